/** The short messages of CDMA: subparameters whose fields are not aligned with octets (C.S0015 §4.5). */
import { readFields } from "../apps/codings/packed.js";
import type { Cipher } from "./cipher.js";
import { rewriteCharacters } from "./digits.js";
import { numberStandIn } from "./numbers.js";
import type { Rewriter } from "./rewriter.js";
import { rewriteRuns } from "./runs.js";
import { letters, rewriteUserData } from "./texts.js";

function writeFields(to: Buffer, first: number, width: number, fields: ArrayLike<number>): void {
  for (let i = 0; i < fields.length * width; i++) {
    const bit = (fields[Math.floor(i / width)] >> (width - 1 - (i % width))) & 1;
    to[(first + i) >> 3] |= bit << (7 - ((first + i) & 7));
  }
}

/** Bits to a character, by encoding: octets, ASCII, IA5, Unicode, two kinds of Latin, and GSM's. */
const WIDTHS: Readonly<Record<number, number | undefined>> = { 0: 8, 2: 7, 3: 7, 4: 16, 7: 8, 8: 8, 9: 7 };
const GSM_7_BIT = 9;
/** Five bits of encoding and eight of count. */
const TEXT_START = 13;

/** §4.5.2. A header is counted in characters, and filled to the end of one. */
function userData(from: Buffer, to: Buffer, cipher: Cipher, hasHeader: boolean): boolean {
  const [encoding] = readFields(from, 0, 0, 5, 1);
  const [count] = readFields(from, 0, 5, 8, 1);
  const width = WIDTHS[encoding] ?? 0;
  const bits = encoding === GSM_7_BIT ? 8 * Math.ceil((7 * count) / 8) : count * width;
  if (width === 0 || (TEXT_START + bits + 7) >> 3 !== from.length) return false;
  writeFields(to, 0, TEXT_START, [(encoding << 8) | count]);
  const data = Buffer.from(readFields(from, 0, TEXT_START, 8, bits >> 3));
  const replaced = Buffer.alloc(data.length);
  rewriteUserData(data, replaced, cipher, encoding === GSM_7_BIT ? "GSM 7-bit" : "8-bit", hasHeader, count);
  const header = hasHeader ? 1 + (replaced[0] ?? 0) : 0;
  writeFields(to, TEXT_START, 8, encoding === GSM_7_BIT ? replaced : replaced.subarray(0, header));
  const first = Math.ceil((8 * header) / width);
  if (encoding !== GSM_7_BIT) writeFields(to, TEXT_START + first * width, width, letters(cipher, from, count - first));
  return true;
}

/** §4.5.15: keys of four bits, where 10 is the zero, or a type and plan and then characters. */
const callBackNumber: Rewriter = (from, to, cipher) => {
  const [first, width] = from[0] & 0x80 ? [16, 8] : [9, 4];
  const [count] = readFields(from, 0, first - 8, 8, 1);
  if ((first + count * width + 7) >> 3 !== from.length) return false;
  writeFields(to, 0, first, readFields(from, 0, 0, first, 1));
  const isInternational = ((from[0] >> 4) & 7) === 1;
  if (width === 8)
    return rewriteCharacters(from.subarray(2), to.subarray(2), cipher, isInternational ? "international" : "unknown");
  const keys = "a1234567890bcdef";
  const signals = readFields(from, 0, first, width, count).map((key) => keys[key]);
  const standIn = numberStandIn(cipher, signals.join(""), "unknown");
  writeFields(
    to,
    first,
    width,
    Array.from(standIn, (signal) => keys.indexOf(signal)),
  );
  return true;
};

/** By identifier, the size of those that are the message's type and number, codes, times or options. */
const HARMLESS = { 0: 3, 2: 1, 3: 6, 4: 6, 5: 1, 6: 6, 7: 1, 8: 1, 9: 1, 10: 1, 11: 1, 12: 1, 13: 1, 15: 1, 20: 1 };
const HAS_HEADER = 8;

/** The octets do not say which teleservice they are for, so they must start with CDMA's message identifier. */
export const bearerData: Rewriter = (octets, replaced, cipher, element) => {
  if (octets[0] !== 0 || octets[1] !== 3) return false;
  const text: Rewriter = (from, to) => userData(from, to, cipher, (octets[4] & HAS_HEADER) !== 0);
  return rewriteRuns({ ...HARMLESS, 1: text, 14: callBackNumber }, false)(octets, replaced, cipher, element);
};
