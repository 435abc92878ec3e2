/** The codings of numbers. Each keeps its indicators, and gives its digits to numbers.ts. */
import { BCD, COUNTED_HEADER } from "../address/digits.js";
import { septetAt } from "../apps/codings/gsm7.js";
import type { Cipher } from "./cipher.js";
import { permuteIp } from "./hosts.js";
import { imeiStandIn, type Nature, numberStandIn } from "./numbers.js";
import { keep, type Rewriter } from "./rewriter.js";
import { noiseDigits, replaceName, replaceText, writeSeptets } from "./texts.js";

export const FILLER = 0xf0;

/** Rewrites the first `count` half octets. A half octet after them stays only if it is a filler. */
export function rewriteSignals(from: Buffer, to: Buffer, count: number, replace: (signals: string) => string): void {
  const present = Math.max(0, Math.min(count, 2 * from.length));
  const signals = replace(BCD.read(from, 0, present));
  for (let i = 0; i < present; i++) to[i >> 1] |= Number.parseInt(signals[i], 16) << (i & 1 ? 4 : 0);
  if (present & 1 && from[present >> 1] >= FILLER) to[present >> 1] |= FILLER;
}

/** `header` octets that stay, and then digits: `count` of them, or as many as there is room for. */
function rewriteNumber(from: Buffer, to: Buffer, cipher: Cipher, nature: Nature, header = 0, count = Infinity): true {
  keep(from, to, header);
  rewriteSignals(from.subarray(header), to.subarray(header), count, (signals) =>
    numberStandIn(cipher, signals, nature),
  );
  return true;
}

/** Digits as characters. They get the stand-in that they have when packed. */
export function rewriteCharacters(from: Buffer, to: Buffer, cipher: Cipher, nature: Nature): true {
  const text = from.toString("latin1");
  if (!/^\+?[\d*#]*$/.test(text)) return replaceText(from, to, cipher);
  const digits = numberStandIn(cipher, text.replace(/\D/g, ""), text[0] === "+" ? "international" : nature);
  let at = 0;
  // Only a string too long for a number comes back with letters.
  to.write(
    text.replace(/\d/g, () => digits[at++].replace(/\D/, "0")),
    "latin1",
  );
  return true;
}

export const imsi: Rewriter = (from, to, cipher) => rewriteNumber(from, to, cipher, "imsi");
export const digits: Rewriter = (from, to, cipher) => rewriteNumber(from, to, cipher, "unknown");

export const imei: Rewriter = (from, to, cipher) => {
  rewriteSignals(from, to, Infinity, (signals) => imeiStandIn(cipher, signals));
  return true;
};

/** One whose digits are all decimal is an IMEI. */
export const meid: Rewriter = (from, to, cipher) => {
  to.write(imeiStandIn(cipher, from.toString("hex")), "hex");
  return true;
};

const E212 = 6;
const ALPHANUMERIC = 5;
const CARRIAGE_RETURN = 13;

/** By the octet of nature and plan (TS 29.002 §17.7.8, TS 23.040 §9.1.2.5, TS 24.008 §10.5.4.7). */
export function addressNature(octet: number): Nature {
  const nature = (octet >> 4) & 7;
  if ((octet & 15) === E212) return "imsi";
  return nature === 1 ? "international" : nature === 2 || nature === 4 ? "national" : "unknown";
}

function addressWith(isName: (octet: number) => boolean): Rewriter {
  return (from, to, cipher) => {
    if (!isName(from[0])) return rewriteNumber(from, to, cipher, addressNature(from[0]), 1);
    to[0] = from[0];
    const room = Math.floor((8 * (from.length - 1)) / 7);
    const last = room > 0 && room % 8 === 0 ? septetAt(from, 1, room - 1) : undefined;
    const isPadded = last === 0 || last === CARRIAGE_RETURN;
    if (isPadded) writeSeptets(to.subarray(1), room - 1, [last]);
    return replaceName(from.subarray(1), to.subarray(1), cipher, room - Number(isPadded));
  };
}

export const addressString = addressWith((octet) => (octet & 0x7f) === ALPHANUMERIC << 4);
export const smsAddressString = addressWith((octet) => ((octet >> 4) & 7) === ALPHANUMERIC);

/** TS 24.008 §10.5.4.9: a second octet of indicators follows where the first has its top bit clear. */
export const bcdNumber: Rewriter = (from, to, cipher) =>
  rewriteNumber(from, to, cipher, addressNature(from[0]), from[0] & 0x80 ? 1 : 2);

/** TS 23.040 §9.1.2.5: a count of half octets, then an address string. */
export const smsAddress: Rewriter = (from, to, cipher) => {
  if (((from[1] >> 4) & 7) !== ALPHANUMERIC) return rewriteNumber(from, to, cipher, addressNature(from[1]), 2, from[0]);
  keep(from, to, 2);
  const halves = Math.min(from[0], 2 * (from.length - 2));
  return replaceName(from.subarray(2), to.subarray(2), cipher, Math.floor((4 * halves) / 7));
};

/** The natures of address of Q.763 §3.9 and Q.713 §3.4.2.3.1. */
export const isupNature = (code: number | undefined): Nature =>
  code === 4 ? "international" : code === 1 || code === 3 ? "national" : "unknown";

export const isupNumber: Rewriter = (from, to, cipher) =>
  rewriteNumber(from, to, cipher, isupNature(from[0] & 0x7f), 2, 2 * (from.length - 2) - (from[0] >> 7));

/** Q.763 §3.24: BCD of an even or an odd count, IA5, or binary. */
export const genericDigits: Rewriter = (from, to, cipher) => {
  const scheme = from[0] >> 5;
  if (scheme < 2) return rewriteNumber(from, to, cipher, "keyed", 1, 2 * (from.length - 1) - scheme);
  keep(from, to, 1);
  if (scheme === 2) return rewriteCharacters(from.subarray(1), to.subarray(1), cipher, "keyed");
  to.set(cipher.permute(from.subarray(1), 256, "reference"), 1);
  return true;
};

const enum Encoding {
  Bcd = 1,
  Ia5 = 2,
}

/** The third octet, plan and encoding together, of ANSI-41's addresses that have no digits. */
const POINT_CODE = 0xd3;
const IP_ADDRESS = 0xe3;
const ADDRESS_SIZE = 7;
const CALLER_INTERACTION = 3;
/** The types of digits that name a part of the network, in at most four digits: a LATA and a carrier. */
const NETWORK_CODES = [7, 8];
const NETWORK_CODE_SIZE = COUNTED_HEADER + 2;

/** The Digits of T1.114 and ANSI-41. "National" is their default, so it is not believed. */
export const countedDigits: Rewriter = (from, to, cipher) => {
  const [type, indicators, form, count] = from;
  if (from.length === ADDRESS_SIZE && (form === POINT_CODE || form === IP_ADDRESS)) {
    keep(from, to, form === POINT_CODE ? ADDRESS_SIZE : 3);
    if (form === IP_ADDRESS) permuteIp(from.subarray(3), to.subarray(3), cipher);
    return true;
  }
  if (NETWORK_CODES.includes(type) && (form & 15) === Encoding.Bcd && from.length <= NETWORK_CODE_SIZE) {
    from.copy(to);
    return true;
  }
  const stated = type === CALLER_INTERACTION ? "keyed" : indicators & 1 ? "international" : "unknown";
  const nature = form >> 4 === E212 ? "imsi" : stated;
  if ((form & 15) === Encoding.Bcd) return rewriteNumber(from, to, cipher, nature, COUNTED_HEADER, count);
  // Under another encoding, nothing says that the fourth octet is a count.
  keep(from, to, (form & 15) === Encoding.Ia5 || count === from.length - COUNTED_HEADER ? COUNTED_HEADER : 3);
  const [rest, replaced] = [from.subarray(COUNTED_HEADER), to.subarray(COUNTED_HEADER)];
  if ((form & 15) === Encoding.Ia5) return rewriteCharacters(rest, replaced, cipher, nature);
  cipher.blank(replaced);
  return true;
};

/** A PIN in the layout of digits. */
export const countedSecret: Rewriter = (from, to, cipher) => {
  const [rest, replaced] = [from.subarray(COUNTED_HEADER), to.subarray(COUNTED_HEADER)];
  const encoding = from[2] & 15;
  keep(from, to, COUNTED_HEADER);
  if (encoding === Encoding.Bcd) rewriteSignals(rest, replaced, from[3], (pin) => noiseDigits(cipher, pin));
  else replaced.write(noiseDigits(cipher, rest.toString("latin1")), "latin1");
  return encoding === Encoding.Bcd || encoding === Encoding.Ia5;
};
