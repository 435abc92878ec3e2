import type { Dialogue } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Filter } from "./filter.js";

/** A test of whole dialogues that one which is over may yet come to pass, as a subscriber's does on a pipe. */
export interface Hindsight {
  /** Goes up whenever more dialogues may pass. */
  readonly revision: number;
  owns(dialogue: Dialogue): boolean;
}

/** Which messages are wanted. */
export class Selection {
  /** A second way to pass the first of `ofDialogue`. */
  hindsight: Hindsight | undefined = undefined;
  private readonly everyBit: number;

  constructor(
    /** Each message must pass this itself. */
    readonly ofMessage: Filter | undefined,
    /** For each of these, some message of its dialogue must pass. */
    readonly ofDialogue: readonly Filter[],
  ) {
    this.everyBit = (1 << ofDialogue.length) - 1;
  }

  get takesAll(): boolean {
    return this.ofMessage === undefined && this.ofDialogue.length === 0;
  }

  /** The same, but selecting a dialogue by any one of its messages. */
  widened(): Selection {
    if (this.ofMessage === undefined) return this;
    const widened = new Selection(undefined, [...this.ofDialogue, this.ofMessage]);
    widened.hindsight = this.hindsight;
    return widened;
  }

  /** Tests a message on behalf of its dialogue, and returns whether that is selected by now. */
  consider(dissection: Dissection): boolean {
    const { dialogue } = dissection;
    let matched = dialogue?.matched ?? 0;
    for (let i = 0; i < this.ofDialogue.length; i++)
      if (!(matched & (1 << i)) && this.ofDialogue[i](dissection)) matched |= 1 << i;
    if (dialogue === undefined) return matched === this.everyBit;
    dialogue.matched = matched;
    return this.has(dialogue);
  }

  has(dialogue: Dialogue): boolean {
    if (this.hindsight !== undefined && !(dialogue.matched & 1) && this.hindsight.owns(dialogue)) dialogue.matched |= 1;
    return dialogue.matched === this.everyBit;
  }
}
