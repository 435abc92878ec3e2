/** Texts become letters that follow from the key, as many as there were characters, in the same alphabet. */
import { type Alphabet, readGsm7, septetAt } from "../apps/codings/gsm7.js";
import { ussdForm } from "../apps/codings/ussd.js";
import type { Cipher } from "./cipher.js";
import { keep, type Rewriter } from "./rewriter.js";

/** From a to z, which have the same codes in ASCII, in UCS-2 and in the GSM alphabet. */
export const letters = (cipher: Cipher, original: Buffer | string, count: number, salt = cipher.salt): number[] =>
  Array.from(cipher.noise(original, Math.max(0, count), salt), (octet) => 0x61 + (octet % 26));

export const noiseDigits = (cipher: Cipher, original: string): string =>
  Array.from(cipher.noise(original, original.length), (octet) => octet % 10).join("");

/** TS 23.038 §6.1.2.1, into octets that are zero there. */
export function writeSeptets(to: Buffer, first: number, septets: readonly number[]): void {
  for (const [i, septet] of septets.entries()) {
    const bit = 7 * (first + i);
    to[bit >> 3] |= septet << (bit & 7);
    if ((bit & 7) > 1) to[(bit >> 3) + 1] |= septet >> (8 - (bit & 7));
  }
}

export function replaceText(from: Buffer, to: Buffer, cipher: Cipher): true {
  to.set(letters(cipher, from, from.length));
  return true;
}

/** A sender's name of `count` septets. It goes by the text, so the fill bits of its coding make no difference. */
export function replaceName(from: Buffer, to: Buffer, cipher: Cipher, count: number): true {
  if (count > 0) writeSeptets(to, 0, letters(cipher, readGsm7(from, 0, 0, count), count, ""));
  return true;
}

export const password: Rewriter = (from, to, cipher) => {
  to.write(noiseDigits(cipher, from.toString("latin1")), "latin1");
  return true;
};

/** TS 23.040 §9.2.3.24.1 and .8: by identifier, the size of an element that numbers the parts of a long message. */
const CONCATENATIONS: Readonly<Record<number, number | undefined>> = { 0: 3, 8: 4 };

/** Keeps the lengths and identifiers of a header whose elements fill it, and the concatenation. Returns its size. */
function rewriteHeader(from: Buffer, to: Buffer): number {
  const size = 1 + from[0];
  // Too long a header is the fault itself. Its length may be a character, so it only stays too long.
  to[0] = size > from.length ? 0xff : from[0];
  if (size > from.length) return from.length;
  const starts: number[] = [];
  let at = 1;
  for (; at + 2 <= size; at += 2 + from[at + 1]) starts.push(at);
  if (at !== size) return size;
  for (const start of starts) {
    const length = from[start + 1];
    from.copy(to, start, start, start + 2 + (CONCATENATIONS[from[start]] === length ? length : 0));
  }
  return size;
}

/** A text, after its header if it has one. For the GSM alphabet, `septets` counts both. Fill bits stay zero. */
export function rewriteUserData(
  from: Buffer,
  to: Buffer,
  cipher: Cipher,
  alphabet: Alphabet,
  hasHeader: boolean,
  septets = Infinity,
): void {
  const header = hasHeader && from.length > 0 ? rewriteHeader(from, to) : 0;
  if (alphabet === "GSM 7-bit") {
    const first = Math.ceil((8 * header) / 7);
    const count = Math.min(septets, Math.floor((8 * from.length) / 7));
    writeSeptets(to, first, letters(cipher, from, count - first));
  } else if (alphabet === "UCS-2") {
    const text = letters(cipher, from, (from.length - header) >> 1);
    for (const [i, letter] of text.entries()) to[header + 2 * i + 1] = letter;
  } else to.set(letters(cipher, from, from.length - header), header);
}

const CARRIAGE_RETURN = 13;
/** "en", packed. Which language it was is a fact about the subscriber. */
const LANGUAGE = [0x65, 0x6e];

/** TS 23.038 §5. The scheme is the first field beside the string, or the type would not have been chosen. */
export const ussd: Rewriter = (from, to, cipher, { eldest }) => {
  const form = ussdForm(eldest.bytes[eldest.start]);
  const hasLanguage = form.endsWith("language");
  if (!form.startsWith("GSM")) {
    const skipped = hasLanguage ? 2 : 0;
    if (hasLanguage) writeSeptets(to, 0, LANGUAGE);
    const alphabet = form.startsWith("UCS-2") ? "UCS-2" : "8-bit";
    rewriteUserData(from.subarray(skipped), to.subarray(skipped), cipher, alphabet, form.endsWith("header"));
    return true;
  }
  const room = Math.floor((8 * from.length) / 7);
  const isPadded = room % 8 === 0 && septetAt(from, 0, room - 1) === CARRIAGE_RETURN;
  const count = room - Number(isPadded);
  if (hasLanguage) {
    writeSeptets(to, 0, [...LANGUAGE, CARRIAGE_RETURN, ...letters(cipher, from, count - 3)].slice(0, count));
  } else rewriteUserData(from, to, cipher, "GSM 7-bit", form.endsWith("header"), count);
  if (isPadded) writeSeptets(to, count, [CARRIAGE_RETURN]);
  return true;
};

const ISO_10646 = 5;

/** ANSI-41's display: pieces, each with `header` octets that end in its tag and length. */
function displayWith(header: number): Rewriter {
  return (from, to, cipher) => {
    let at = 0;
    while (at + header <= from.length) {
      const [start, end] = [at + header, at + header + from[at + header - 1]];
      keep(from.subarray(at), to.subarray(at), header);
      const alphabet = header > 2 && from[at] === ISO_10646 ? "UCS-2" : "8-bit";
      rewriteUserData(from.subarray(start, end), to.subarray(start, end), cipher, alphabet, false);
      at = end;
    }
    return at === from.length;
  };
}

export const display = displayWith(2);
export const wideDisplay = displayWith(4);
