import assert from "node:assert/strict";
import { test } from "node:test";
import { dictionary } from "../../src/apps/ansi41/index.js";
import { resolved } from "../../src/schema/types.js";
import { tlv } from "../support/ber.js";
import { walk } from "../support/schema.js";
import { assertStaysInside, codingsOf, decoder } from "./cap-support.js";

const decode = decoder(dictionary);
const walkSet = (...parameters) => decode("LocationRequest", tlv("f2", ...parameters));
const lines = (...parameters) => walkSet(...parameters).lines.slice(1);

test("an operation's code is family 9 and its specifier", () => {
  const nameOf = (code) => dictionary.operations.find((operation) => operation.code === code)?.name;
  assert.deepEqual([0x090d, 0x090f, 0x0940, 0x0956, 0x0929].map(nameOf), [
    "RegistrationNotification",
    "LocationRequest",
    "AnalyzedInformation",
    "TDisconnect",
    undefined,
  ]);
});

test("no two parameters have one identifier", () => {
  const tags = Object.values(dictionary.operations[0].argument.fields).map((type) => resolved(type).tag);
  assert.equal(new Set(tags).size, tags.length);
});

test("the identities of a mobile read as they are written", () => {
  assert.deepEqual(lines(tlv("88", "0252551032"), tlv("89", "8000002a"), tlv("9f8306", "a0000000001234")), [
    "MobileIdentificationNumber = 2025550123",
    "ElectronicSerialNumber = 8000002a (manufacturer 128, serial 42)",
    "MEID = a0000000001234 (manufacturer a0000000, serial 001234)",
  ]);
});

test("the identities of a switch and a call are spelled out", () => {
  assert.deepEqual(lines(tlv("81", "0001 02 000100 03"), tlv("95", "0001 02"), tlv("9f20", "04 030201 06")), [
    "BillingID = marketID 1, switchNumber 2, idNumber 256, segmentCounter 3",
    "MSCID = marketID 1, switchNumber 2",
    "PC_SSN = type HLR, pointCode 1-2-3, ssn 6",
  ]);
});

test("digits may be BCD, IA5, a point code or an IP address", () => {
  const digits = (hex) => lines(tlv("84", hex))[0];
  assert.equal(digits("01 00 21 07 55052103"), "Digits = 5550123 (dialed, national, E.164)");
  assert.equal(digits("01 00 01 03 7d02"), "Digits = *72 (dialed, national, unknown plan)");
  assert.equal(digits("02 03 22 03 353535"), "Digits = 555 (calling party, international, E.164, restricted)");
  assert.equal(digits("00 00 d3 030201 0b"), "Digits = 1-2-3/11 (national, point code and SSN)");
  assert.equal(digits("00 00 e3 c0000201"), "Digits = 192.0.2.1 (national, IP address)");
});

test("miscounted digits are left as octets, and are a fault", () => {
  const { lines, rules } = walk(dictionary.anyParameters, tlv("f2", tlv("84", "01 00 21 09 5505")));
  assert.deepEqual([lines[1], rules], ["Digits = 010021095505", ["bad-size"]]);
});

test("the directory number and the IMSI are the subscriber's, and other numbers are not", () => {
  const number = "00 00 21 07 55052103";
  const { subscriber } = walkSet(tlv("9f5d", number), tlv("9f5e", number), tlv("9f8172", "00010121436587f9"));
  assert.deepEqual(subscriber, ["msisdn 5550123", "imsi 001010123456789"]);
});

test("a parameter without contents asks for its value, and is no fault and no identity", () => {
  const { lines, subscriber } = walkSet("9f5d00", "9f817200", "9500");
  assert.deepEqual(lines.slice(1), ["MobileDirectoryNumber", "IMSI", "MSCID"]);
  assert.deepEqual(subscriber, []);
});

test("constructed parameters nest, and the members of a list repeat", () => {
  const termination = tlv("bf5f", tlv("9f57", "06 00 21 07 55052103"));
  const expected = ["PSTNTermination", "DestinationDigits = 5550123 (destination, national, E.164)"];
  assert.deepEqual(lines(tlv("bf78", termination, termination)), ["TerminationList", ...expected, ...expected]);
});

test("numbers are unsigned and may be padded", () => {
  assert.deepEqual(lines(tlv("9f8235", "000259"), tlv("9f77", "fd"), tlv("9f8213", "fed4")), [
    "TimeOfDay = 601 (00:01:00.1)",
    "TerminationAccessType = 253 (landToMobile)",
    "TimeDateOffset = -300 (UTC-05:00)",
  ]);
});

test("capabilities and features are listed by name", () => {
  assert.deepEqual(lines(tlv("9f7b", "0510"), tlv("99", "0e0c")), [
    "TransactionCapability = {PROF, ANN, TL}, terminations 0",
    "CallingFeaturesIndicator = CFU deactivated, CFB activated, CD activated",
  ]);
});

test("a CDMA short message shows its text, and keeps the subparameters that it does not know as octets", () => {
  const bearer = (...subparameters) => lines(tlv("9f69", tlv("00", "1002a0"), ...subparameters))[0];
  assert.equal(
    bearer(tlv("01", "10148d20"), "080140", "6301aa"),
    'SMS_BearerData = deliver, message 42, "Hi", priority interactive, more 6301aa',
  );
  assert.equal(bearer(tlv("01", "201020a02180")), 'SMS_BearerData = deliver, message 42, "Да"');
});

test("bearer data of another teleservice is left as octets", () => {
  assert.deepEqual(lines(tlv("9f69", "00031002a0 0109")), ["SMS_BearerData = 00031002a00109"]);
});

test("an error names the parameter at fault", () => {
  assert.equal(decode("ParameterError", tlv("f2", tlv("9a", "9f8172"))).lines[1], "FaultyParameter = IMSI");
  assert.equal(decode("MissingParameter", tlv("f2", tlv("9a", "95"))).lines[1], "FaultyParameter = MSCID");
});

test("a vendor's parameter stays visible and is no fault", () => {
  assert.deepEqual(lines(tlv("9fff7e", "01"), tlv("96", "04")), ["? = 01", "SystemMyTypeCode = 4 (Ericsson)"]);
});

test("no ANSI-41 coding throws or looks outside its octets", () => {
  const codings = codingsOf(dictionary);
  assert.ok(codings.length > 20);
  for (const coding of codings) assertStaysInside(coding);
});

test("call states, location restrictions and response times have names", () => {
  assert.deepEqual(lines("94010c", "9f82360101", "9f82710104", "9f82780102"), [
    "AccessDeniedReason = 12 (positionDeterminationNotSupported)",
    "CallStatus = 1 (callSetupInProgress)",
    "LIRMode = 4 (unrestricted)",
    "PQOS_ResponseTime = 2 (lowDelay)",
  ]);
});
