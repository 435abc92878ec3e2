/** One fault in a sound message. */
import { Elements } from "../../src/ber/elements.ts";

/** Each changes `bytes` at an element, or returns other octets. */
const DAMAGES = {
  cut: (bytes, _, roll) => bytes.subarray(0, 8 + roll(bytes.length - 8)),
  "a length that is a little off": (bytes, { start }, roll) => {
    bytes[start - 1] = Math.max(0, bytes[start - 1] + [-4, -3, -2, -1, 1, 2, 3, 4][roll(8)]);
  },
  "a shorter length": (bytes, { start }, roll) => {
    bytes[start - 1] = roll(bytes[start - 1] || 1);
  },
  "a length that takes in a neighbour": (bytes, { start, next, end }) => {
    bytes[start - 1] += (next?.end ?? end + 1) - end;
  },
  "any length": (bytes, { tagEnd }, roll) => {
    bytes[tagEnd] = roll(2) ? roll(256) : [0x80, 0x81, 0x82, 0x84, 0x88, 0xff][roll(6)];
  },
  "a flipped form": (bytes, { offset }) => {
    bytes[offset] ^= 0x20;
  },
  "another tag": (bytes, { offset }, roll) => {
    bytes[offset] = roll(2) ? roll(256) : bytes[offset] | 0x1f;
  },
  "a lost octet": (bytes, _, roll) => {
    const at = 8 + roll(bytes.length - 8);
    return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1)]);
  },
  "trailing octets": (bytes) => Buffer.concat([bytes, bytes.subarray(8)]),
};

export function damage(hex, roll) {
  const bytes = Buffer.from(hex, "hex");
  const elements = new Elements();
  elements.parse(bytes, 0, bytes.length);
  const [kind, change] = Object.entries(DAMAGES)[roll(Object.keys(DAMAGES).length)];
  return { kind, hex: (change(bytes, elements.rows[1 + roll(elements.count - 1)], roll) ?? bytes).toString("hex") };
}
