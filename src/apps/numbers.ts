/** The digit strings of TS 29.002 §17.7.8, which CAP and INAP borrow. */
import { readTbcd } from "../address/digits.js";
import type { Coding } from "../schema/codings.js";
import { named, octets, sized, subscriber } from "../schema/notation.js";

export const tbcdCoding: Coding = { value: readTbcd };

const NATURES = ["unknown", "international", "national", "network-specific", "subscriber", "reserved", "abbreviated"];
const PLANS: Record<number, string> = {
  0: "unknown plan",
  1: "E.164",
  3: "X.121",
  4: "F.69",
  6: "E.212",
  8: "national plan",
  9: "private plan",
};

/** By the first octet of an address string, without its extension bit: " (international, E.164)". */
const ADDRESS_KINDS = Array.from(
  { length: 128 },
  (_, octet) => ` (${NATURES[octet >> 4] ?? "reserved"}, ${PLANS[octet & 15] ?? `plan ${octet & 15}`})`,
);

/** One octet of nature and numbering plan, then TBCD digits. The value is the digits. */
export const addressCoding: Coding = {
  value: (bytes, start, end) => (start < end ? readTbcd(bytes, start + 1, end) : undefined),
  text: (bytes, start, end) =>
    start < end ? readTbcd(bytes, start + 1, end) + ADDRESS_KINDS[bytes[start] & 0x7f] : undefined,
};

export const TBCD_STRING = named("TBCD-STRING", octets(tbcdCoding));
export const IMSI = named("IMSI", subscriber("imsi", sized(TBCD_STRING, 3, 8)));
export const IMEI = named("IMEI", sized(TBCD_STRING, 8));
export const AddressString = named("AddressString", sized(octets(addressCoding), 1, 20));
export const ISDN_AddressString = named("ISDN-AddressString", sized(AddressString, 1, 9));

/** An ISDN-AddressString that is the subscriber's own number. */
export const MSISDN = subscriber("msisdn", ISDN_AddressString);
