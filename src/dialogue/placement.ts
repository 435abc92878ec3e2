import type { History, Invoke, Side } from "./dialogue.js";

const NO_INVOKES: readonly Invoke[] = [];

/** Where a message belongs. */
export class Placement {
  /** The side that sent it, or that it was returned to. Undefined for a message too broken to place. */
  sender: Side | undefined = undefined;
  /** A relayed or retransmitted copy of an earlier message. */
  duplicate = false;
  /** A message that arrives, or comes back, after its dialogue has closed. */
  late = false;
  time = 0.5;
  /** Its dialogue's, up to this message. Only where a `dialogue.` field is asked for. */
  history: History | undefined = undefined;
  /** By component: the invoke that it answers. */
  invokes: readonly (Invoke | undefined)[] = NO_INVOKES;
}
