/** Numbers and flags that are packed into an OCTET STRING, and so follow none of BER's rules for an INTEGER. */

import { type Coding, type Names, namedNumberCoding, type Reader } from "../../schema/codings.js";
import { harmlessUpTo } from "../../schema/privacy.js";

export const readUnsigned: Reader<number> = (bytes, start, end) =>
  end > start && end - start <= 6 ? bytes.readUIntBE(start, end - start) : undefined;

/** ASCII with no control but LF and CR. */
export const readPrintable: Reader<string> = (bytes, start, end) => {
  for (let at = start; at < end; at++) {
    const octet = bytes[at];
    if (octet > 0x7e || (octet < 0x20 && octet !== 10 && octet !== 13)) return undefined;
  }
  return bytes.toString("latin1", start, end);
};

export const unsignedCoding: Coding = { value: readUnsigned };

export const nameOr = (names: Names, number: number): string | number => names[number] ?? number;

export const namedUnsignedCoding = (names: Names): Coding => namedNumberCoding(readUnsigned, names);

/** The list of flags that are set. Each argument names an octet's bits from the least significant up. */
export function flagsCoding(...octets: readonly Names[]): Coding {
  const value: Reader<string[]> = (bytes, start, end) => {
    if (start === end) return undefined;
    const set: string[] = [];
    for (let octet = 0; octet < end - start; octet++) {
      for (let bit = 0; bit < 8; bit++) {
        if (bytes[start + octet] & (1 << bit)) set.push(octets[octet]?.[bit] ?? `bit${8 * octet + bit}`);
      }
    }
    return set;
  };
  return {
    privacy: harmlessUpTo(4),
    value,
    text(bytes, start, end) {
      const set = value(bytes, start, end);
      return set && `{${set.join(", ")}}`;
    },
  };
}

/** `count` bits as a number, from bit `from` after the octet at `start`. */
export function readBits(bytes: Buffer, start: number, from: number, count: number): number {
  let value = 0;
  for (let bit = from; bit < from + count; bit++)
    value = (value << 1) | ((bytes[start + (bit >> 3)] >> (7 - (bit & 7))) & 1);
  return value;
}

/** `count` such numbers in a row, each of `width` bits. */
export const readFields = (bytes: Buffer, start: number, from: number, width: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => readBits(bytes, start, from + i * width, width));
