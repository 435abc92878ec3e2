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
  invokes: (Invoke | undefined)[] = [];

  copy(): Placement {
    const copy = new Placement();
    copy.sender = this.sender;
    copy.duplicate = this.duplicate;
    copy.late = this.late;
    copy.time = this.time;
    copy.invokes = this.invokes.slice();
    return copy;
  }
}
