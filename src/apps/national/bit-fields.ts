/** A notation for octets that the North American specifications draw as a figure of bit fields. */
import type { Names, Reader, Value } from "../../schema/codings.js";
import { octets } from "../../schema/notation.js";
import type { Type } from "../../schema/types.js";
import { type Parts, partsText, type Units } from "../codings/readings.js";

type Meaning = Names | ((number: number) => Value | undefined);

/** Its first octet, counted from 0; its bits there and in as many further octets as the mask is long; what they mean. */
type BitField = readonly [octet: number, mask: number, meaning?: Meaning];

/** The meaning of a single bit. */
export const FLAG = (bit: number): boolean => bit === 1;

/** Undefined where the contents end before the field. */
export function bitField(...[octet, mask, meaning = {}]: BitField): Reader<Value> {
  const size = Math.ceil(mask.toString(16).length / 2);
  const shift = 31 - Math.clz32(mask & -mask);
  return (bytes, start, end) => {
    if (start + octet + size > end) return undefined;
    const number = (bytes.readUIntBE(start + octet, size) & mask) >>> shift;
    return typeof meaning === "function" ? meaning(number) : (meaning[number] ?? number);
  };
}

/** The fields that are there. Later revisions lengthen a parameter, so octets may be missing or left over. */
export function bitFields(fields: Readonly<Record<string, BitField | Reader<Value>>>): Reader<Parts> {
  const readers = Object.entries(fields).map(
    ([name, field]) => [name, typeof field === "function" ? field : bitField(...field)] as const,
  );
  return (bytes, start, end) => {
    let parts: Parts | undefined;
    for (const [name, read] of readers) {
      const value = read(bytes, start, end);
      if (value === undefined) continue;
      parts ??= {};
      parts[name] = value;
    }
    return parts;
  };
}

/** A list of records of `size` octets each. */
export function records(size: number, read: Reader<Value>): Reader<Value[]> {
  return (bytes, start, end) => {
    if (start === end || (end - start) % size !== 0) return undefined;
    return Array.from({ length: (end - start) / size }, (_, i) => {
      const at = start + i * size;
      return read(bytes, at, at + size) ?? null;
    });
  };
}

/** An OCTET STRING whose value is its parts. */
export function parted(read: Reader<Parts>, units?: Units): Type {
  return octets({
    value: read,
    text(bytes, start, end) {
      const parts = read(bytes, start, end);
      return parts && partsText(parts, units);
    },
  });
}
