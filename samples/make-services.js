/** Queries to North American databases, each as its subsystem and its two messages. Every identity in them is made up. */

import { tbcd, tlv } from "../test/support/ber.js";
import { u8 } from "../test/support/hex.js";
import { ansi } from "../test/support/messages.js";

const CALLER = "2025550143";
const text = (characters) => Buffer.from(characters, "latin1").toString("hex");

// AIN

const ainInvoke = (ids, code, ...parameters) => tlv("e9", tlv("cf", ids), tlv("d1", code), tlv("30", ...parameters));

/** A national number of an even count of digits. */
const ainNumber = (tag, digits, indicators = "10") => tlv(tag, "03", indicators, tbcd(digits));

const [INFO_ANALYZED, ANALYZE_ROUTE] = ["6403", "6501"];

/** The number has moved to another switch, so the answer is that switch's location routing number. */
function portability(id) {
  const dialled = "2025550199";
  const query = [
    tlv("bf35", tlv("81", tbcd(CALLER))), // userID
    tlv("8d", "00"), // bearerCapability: speech
    ainNumber("8f", dialled),
    tlv("9f34", "25"), // triggerCriteriaType: numberPortability
    ainNumber("92", CALLER, "13"),
  ];
  const route = [
    ainNumber("8f", "2025550188"),
    tlv("bf6b", tlv("9f50", "c0 03 10", tbcd(dialled))), // genericAddressList: the ported number
    tlv("9f71", "2010"), // forwardCallIndicator: translated
  ];
  return [
    ansi.query(id, ainInvoke("01", INFO_ANALYZED, ...query)),
    ansi.response(id, ainInvoke("0201", ANALYZE_ROUTE, ...route)),
  ];
}

// National operations

const digits = (type, value) => tlv("84", u8(type), "00 11", u8(value.length), tbcd(value, "0"));
const [DIALLED, ANI, ROUTING, LATA, CARRIER, CALLING_DIRECTORY_NUMBER] = [1, 2, 4, 7, 8, 11];

/** From a pay station, to a database that is overloaded and so asks for a gap between such queries. */
function tollFree(id) {
  const dialled = digits(DIALLED, "8005550199");
  const query = [tlv("aa", dialled), digits(ANI, CALLER), digits(LATA, "236"), tlv("df45", "1b"), tlv("df48", "01")];
  const route = [digits(CARRIER, "0110"), digits(ROUTING, "3125550178"), tlv("df41", "4101 0000")];
  return [
    ansi.query(id, ansi.invoke("01", ansi.nationalOperation(3, 1, true), ...query)),
    ansi.response(
      id,
      ansi.invoke("0201", ansi.nationalOperation(4, 1), ...route),
      ansi.invoke("", ansi.nationalOperation(7, 1), digits(DIALLED, "800555"), tlv("df47", "03 08 04")),
    ),
  ];
}

/** A genericName without contents asks for its value. */
function callingName(id) {
  const key = tlv("aa", digits(CALLING_DIRECTORY_NUMBER, CALLER));
  return [
    ansi.query(id, ansi.invoke("01", ansi.nationalOperation(1, 1, true), tlv("97"), key)),
    ansi.response(id, ansi.result("01", tlv("97", "20", text("CORNER SHOP")))),
  ];
}

export const services = [
  { ssn: 247, messages: portability("00005a01") },
  { ssn: 254, messages: tollFree("00005a02") },
  { ssn: 232, messages: callingName("00005a03") },
];
