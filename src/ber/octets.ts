const HEX = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, "0"));

/** Lower-case hex. Short runs are quicker from a table than through Buffer's native call. */
export function hex(bytes: Buffer, start: number, end: number): string {
  if (end - start > 6) return bytes.toString("hex", start, end);
  let text = "";
  for (let at = start; at < end; at++) text += HEX[bytes[at]];
  return text;
}

export const hexOctet = (octet: number): string => HEX[octet];

/** Big-endian, for callers that have checked the bounds. */
export const uint16 = (bytes: Buffer, at: number): number => (bytes[at] << 8) | bytes[at + 1];
export const int32 = (bytes: Buffer, at: number): number =>
  (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
export const uint32 = (bytes: Buffer, at: number): number => int32(bytes, at) >>> 0;

/** Folds one more 32-bit word into a hash. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

let viewed: Buffer | undefined;
let view: DataView = new DataView(new ArrayBuffer(0));

/** For reading four octets at a time. Successive calls nearly always ask for the same buffer. */
export function viewOf(bytes: Buffer): DataView {
  if (bytes !== viewed) {
    viewed = bytes;
    view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  return view;
}
