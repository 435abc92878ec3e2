import type { Invoke, Side } from "./dialogue.js";

/** Where a message belongs. */
export class Placement {
  /** The side that sent it, or that it was returned to. Undefined for a message too broken to place. */
  sender: Side | undefined = undefined;
  /** A relayed or retransmitted copy of an earlier message. */
  duplicate = false;
  /** A message that arrives, or comes back, after its dialogue has closed. */
  late = false;
  time = 0.5;
  /** By component: the invoke that it answers. */
  readonly invokes: (Invoke | undefined)[] = [];
}
