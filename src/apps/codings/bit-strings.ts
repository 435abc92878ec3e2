/** The SIZE of a BIT STRING, which counts bits. */
import { readBits } from "../../ber/values.js";
import { plural } from "../../common/plural.js";
import type { Names } from "../../schema/codings.js";
import { bits, checked } from "../../schema/notation.js";
import { fault } from "../../schema/rules.js";
import type { Type } from "../../schema/types.js";

const countBits = (bytes: Buffer, start: number, end: number): number => 8 * (end - start - 1) - bytes[start];

/** `BIT STRING (SIZE (least..most))` */
export function sizedBits(type: Type, least: number, most = least): Type {
  const expected =
    least === most
      ? plural(most, "bit")
      : most === Infinity
        ? `at least ${plural(least, "bit")}`
        : `${least} to ${plural(most, "bit")}`;
  return checked(type, ({ bytes, start, end }) => {
    const count = countBits(bytes, start, end);
    return count < least || count > most ? fault("bad-size", expected, String(count)) : undefined;
  });
}

/** Where bits have names, a sender may add or drop zeros at the end (X.680 §22.7), so only a set bit can be too many. */
export function atMostBits(type: Type, most: number): Type {
  return checked(type, ({ bytes, start, end }) => {
    const count = countBits(bytes, start, end) > most ? (readBits(bytes, start, end).at(-1) ?? -1) + 1 : 0;
    return count > most ? fault("bad-size", `at most ${plural(most, "bit")}`, String(count)) : undefined;
  });
}

/** `BIT STRING { names } (SIZE (..most))` */
export const flags = (most: number, names: Names): Type => atMostBits(bits(names), most);
