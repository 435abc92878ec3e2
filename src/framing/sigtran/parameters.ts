/** The tag-length-value parameters that M3UA, M2UA and SUA share: RFC 4666 §3.2. */
import { uint16, uint32 } from "../../ber/octets.js";

export const ABSENT = -1;

/** The position of the value of the first parameter with this tag, if it has at least `least` octets there. */
export function findParameter(bytes: Buffer, start: number, end: number, tag: number, least = 0): number {
  for (let at = start; at + 4 <= end; ) {
    const length = uint16(bytes, at + 2);
    if (length < 4) break;
    if (uint16(bytes, at) === tag) return length - 4 >= least && at + 4 + least <= end ? at + 4 : ABSENT;
    at += (length + 3) & ~3;
  }
  return ABSENT;
}

/** Where the value at `value` ends, or the octets do. */
export const valueEnd = (bytes: Buffer, value: number, end: number): number =>
  Math.min(value - 4 + uint16(bytes, value - 2), end);

/** The value of a parameter that is one 32-bit number. */
export function numberParameter(bytes: Buffer, start: number, end: number, tag: number): number | undefined {
  const value = findParameter(bytes, start, end, tag, 4);
  return value === ABSENT ? undefined : uint32(bytes, value);
}

export const ROUTING_CONTEXT = 0x0006;
