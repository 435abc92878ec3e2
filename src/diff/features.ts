/** A feature is a hash of a value with its path. Features only guide the choice of what is compared with what. */
import { mix } from "../ber/octets.js";
import { MessageKind, messageKind } from "../tcap/kinds.js";
import { Node, Part } from "./form.js";

/** Sorted, and 52 bits wide, so that those of 100,000 dialogues are not confused. */
export type Features = Float64Array;

const LOW = 2 ** 30;

/** The part of a feature that is a small integer, for use as an index. */
export const lowBits = (feature: number): number => feature & (LOW - 1);

export function addFeatures(node: Node, path: number, features: number[]): void {
  const { form, start, end, part } = node;
  // A component is as alike in an End as in a Continue.
  let low = part === Part.Message ? path : mix(path, node.tag + 1);
  // Of a Begin that breaks off early, nothing else may be left.
  if (part === Part.Message && messageKind(node.tag) === MessageKind.Begin) features.push(0);
  if (!node.isLeaf && start < end) {
    for (let at = start; at < end; ) {
      const child = new Node(form, at);
      addFeatures(child, low, features);
      at = child.end;
    }
  } else if (part !== Part.TransactionId) {
    let high = end - start;
    for (let at = start; at < end; at++) {
      low = mix(low, form.charCodeAt(at));
      high = mix(high + at - start, form.charCodeAt(at) << 8);
    }
    features.push((low >>> 2) + (high >>> 10) * LOW);
  }
}

const POOL = 1 << 13;
let pool = new Float64Array(0);
let used = 0;

/** Small typed arrays are slow to make, so they share their memory. */
export function sorted(features: readonly number[]): Features {
  if (used + features.length > pool.length) {
    pool = new Float64Array(Math.max(POOL, features.length));
    used = 0;
  }
  pool.set(features, used);
  used += features.length;
  return pool.subarray(used - features.length, used).sort();
}

/** From 0 to 1: the share that two lists have in common. */
export function likeness(a: Features, b: Features): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const order = a[i] - b[j];
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return shared === 0 ? 0 : (2 * shared) / (a.length + b.length);
}
