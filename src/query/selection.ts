import type { Dialogue } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Filter } from "./filter.js";
import type { Foresight } from "./subscriber/foresight.js";

/** A test of whole dialogues that one which is over may yet come to pass, as a subscriber's does on a pipe. */
export interface Hindsight {
  /** Goes up whenever more dialogues may pass. */
  readonly revision: number;
  owns(dialogue: Dialogue): boolean;
}

/** Which messages are wanted. */
export class Selection {
  /** Whether each of `ofDialogue` reads only the TCAP message, so that a copy of one passes no more than it did. */
  ignoresCopies = false;
  /** A second way to pass the first of `ofDialogue`. */
  hindsight: Hindsight | undefined = undefined;
  /** Where an earlier reading knows whether a dialogue passes the first of `ofDialogue`, it says so. */
  foresight: Foresight | undefined = undefined;

  constructor(
    /** Each message must pass this itself. */
    public ofMessage: Filter | undefined,
    /** For each of these, some message of its dialogue must pass. */
    public ofDialogue: readonly Filter[],
  ) {}

  private get everyBit(): number {
    return (1 << this.ofDialogue.length) - 1;
  }

  get takesAll(): boolean {
    return this.ofMessage === undefined && this.ofDialogue.length === 0;
  }

  /** From now on it selects a dialogue by any one of its messages. */
  widened(): this {
    if (this.ofMessage === undefined) return this;
    this.ofDialogue = [...this.ofDialogue, this.ofMessage];
    this.ignoresCopies = false;
    this.ofMessage = undefined;
    return this;
  }

  /** Tests a message on behalf of its dialogue, and returns whether that is selected by now. */
  consider(dissection: Dissection): boolean {
    const { dialogue } = dissection;
    let matched = dialogue?.matched ?? 0;
    if (this.foresight !== undefined && dialogue !== undefined && !(matched & 1)) {
      const isOwned = this.foresight.owns(dialogue);
      if (isOwned === false) return false;
      if (isOwned) matched |= 1;
    }
    for (let i = 0; i < this.ofDialogue.length; i++)
      if (!(matched & (1 << i)) && this.ofDialogue[i](dissection)) matched |= 1 << i;
    if (dialogue === undefined) return matched === this.everyBit;
    dialogue.matched = matched;
    return this.has(dialogue);
  }

  /** Whether it is sure never to be selected, so that nothing of it need be kept. */
  excludes(dialogue: Dialogue): boolean {
    if (this.foresight?.owns(dialogue) === false) return true;
    // No message can cross the end of a dialogue that had no Continue. A copy could be read as another application's,
    // unless a context has settled that.
    const basis = dialogue.book?.basis;
    const isFinal = dialogue.closed && !dialogue.established && (basis === "context" || basis === "dialogue");
    return isFinal && this.ignoresCopies && !this.has(dialogue);
  }

  has(dialogue: Dialogue): boolean {
    if (this.hindsight !== undefined && !(dialogue.matched & 1) && this.hindsight.owns(dialogue)) dialogue.matched |= 1;
    return dialogue.matched === this.everyBit;
  }
}
