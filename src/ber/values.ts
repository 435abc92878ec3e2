/** X.690 §8.3. Exact up to 2^53; see `readLargeInteger` for more. */
export function readInteger(bytes: Buffer, start: number, end: number): number {
  let value = (bytes[start] << 24) >> 24;
  for (let at = start + 1; at < end; at++) value = value * 256 + bytes[at];
  return value;
}

/** A number where one is exact, otherwise decimal text. Undefined for no octets or more than 64. */
export function readLargeInteger(bytes: Buffer, start: number, end: number): number | string | undefined {
  if (start === end || end - start > 64) return undefined;
  const value = readInteger(bytes, start, end);
  if (Number.isSafeInteger(value)) return value;
  return BigInt.asIntN(8 * (end - start), BigInt(`0x${bytes.toString("hex", start, end)}`)).toString();
}

/** Seven bits from each octet. A number holds seven octets' worth exactly. */
function readArc(bytes: Buffer, start: number, end: number): number | bigint {
  if (end - start > 7) return bytes.subarray(start, end).reduce((arc, octet) => (arc << 7n) | BigInt(octet & 0x7f), 0n);
  let arc = 0;
  for (let at = start; at < end; at++) arc = arc * 128 + (bytes[at] & 0x7f);
  return arc;
}

/** The first two arcs share one value. */
const topArcs = (value: number | bigint): string =>
  value < 80 ? `${Math.floor(Number(value) / 40)}.${Number(value) % 40}` : `2.${BigInt(value) - 80n}`;

/** X.690 §8.19. The dotted form; undefined where the last arc is unfinished, or for no octets or more than 256. */
export function readOid(bytes: Buffer, start: number, end: number): string | undefined {
  if (start === end || end - start > 256 || bytes[end - 1] & 0x80) return undefined;
  let text = "";
  for (let from = start, at = start; at < end; at++) {
    if (bytes[at] & 0x80) continue;
    const arc = readArc(bytes, from, at + 1);
    text += from === start ? topArcs(arc) : `.${arc}`;
    from = at + 1;
  }
  return text;
}

/** X.690 §8.6. The numbers of the bits that are set, the first bit being 0. */
export function readBits(bytes: Buffer, start: number, end: number): number[] {
  const set: number[] = [];
  const count = 8 * (end - start - 1) - bytes[start];
  for (let bit = 0; bit < count; bit++) if (bytes[start + 1 + (bit >> 3)] & (0x80 >> (bit & 7))) set.push(bit);
  return set;
}
