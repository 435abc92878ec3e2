import type { Element } from "../schema/types.js";
import type { Cipher } from "./cipher.js";

/**
 * Writes what takes the place of `from` into `to`, which has the same size and starts as zeros, so that an octet gets
 * out only by being copied. Returns false where the octets are not of its form, and they are then blanked.
 */
export type Rewriter = (from: Buffer, to: Buffer, cipher: Cipher, element: Element) => boolean;

/** Copies the first octets, as far as they are there. */
export function keep(from: Buffer, to: Buffer, count: number): void {
  from.copy(to, 0, 0, count);
}
