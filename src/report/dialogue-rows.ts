import { Queue } from "../common/queue.js";
import { ByDialogue } from "../dialogue/by-dialogue.js";
import type { Dialogue } from "../dialogue/dialogue.js";
import { RELAY_MS } from "../dialogue/recent.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Field } from "../query/field.js";
import type { Selection } from "../query/selection.js";
import type { Consumer } from "../query/selector.js";
import { Allowance } from "./allowance.js";
import { type Arrow, arrowOf, costOfArrow, MAX_ARROWS } from "./arrows.js";
import { FieldValues } from "./field-values.js";
import { DialogueSummary } from "./summaries.js";

const MAX_WAITING = 8192;

/** What a format shows of a dialogue. */
export interface Needs {
  /** Whether it shows no transaction IDs, and only the IMSI of a subscriber who has one. */
  readonly isBrief?: boolean;
  readonly arrows?: boolean;
  readonly fields?: readonly Field[];
}

export class DialogueRow extends DialogueSummary {
  /** Of its first messages, where they are asked for. */
  arrows: Arrow[] | undefined = undefined;
  values: FieldValues | undefined = undefined;
  /** What its arrows have taken from the allowance. */
  cost = 0;
  /** Whether it has let later dialogues go before it. */
  isOvertaken = false;
}

/**
 * Hands on the row of each selected dialogue, in order of their starts. One that lasts longer than the patience
 * does not hold up the others, and comes when it is over.
 */
export class DialogueRows implements Consumer {
  readonly selects = true;
  private readonly rows = new ByDialogue<DialogueRow>();
  private readonly waiting = new Queue<DialogueRow>();
  /** Overtaken dialogues that have closed. They wait for a copy or a return of their last message, as the others do. */
  private readonly closing = new Queue<DialogueRow>();
  /** Rows that hindsight may yet select. */
  private readonly unselected = new Set<DialogueRow>();
  private revision = 0;
  private readonly allowance = new Allowance();
  /** The number of the newest dialogue. */
  private newest = 0;
  private messages = 0;

  constructor(
    private readonly selection: Selection,
    private readonly patienceMs: number,
    private readonly needs: Needs,
    private readonly output: (row: DialogueRow) => void,
  ) {}

  message(dissection: Dissection): void {
    const { dialogue, placement } = dissection;
    if (dialogue === undefined) return;
    const isSelected = this.selection.consider(dissection);
    if (placement.duplicate) return;
    let row = dialogue.id > this.newest ? undefined : this.rows.get(dialogue);
    if (this.selection.excludes(dialogue)) {
      this.release(placement.time);
      return;
    }
    if (row === undefined) {
      if (dialogue.id <= this.newest) return;
      row = new DialogueRow(dialogue, dissection);
      this.rows.add(row);
      this.waiting.push(row);
      this.newest = dialogue.id;
    }
    row.add(dissection);
    // Each search walks the parameters.
    if (!this.needs.isBrief || row.imsi === undefined) row.addSubscriber(dissection);
    if (!this.needs.isBrief) row.addTransactionIds(dissection);
    if (this.needs.arrows) this.addArrow(row, dissection, isSelected);
    if (this.needs.fields !== undefined) {
      row.values ??= new FieldValues(this.needs.fields);
      row.values.add(dissection, this.allowance, isSelected);
    }
    this.reconsider();
    this.release(placement.time);
  }

  closed(dialogue: Dialogue): void {
    const row = this.rows.get(dialogue);
    if (row?.isOvertaken) this.closing.push(row);
  }

  /** At the end of a capture. */
  flush(): void {
    this.reconsider();
    this.release(Infinity);
    this.newest = 0;
  }

  private addArrow(row: DialogueRow, dissection: Dissection, isSelected: boolean): void {
    row.arrows ??= [];
    // After one is left out the rest are too, so that a chart has no gap.
    if (row.arrows.length === MAX_ARROWS || row.arrows.length < row.dialogue.messages - 1) return;
    const arrow = arrowOf(dissection, this.messages++);
    const cost = costOfArrow(arrow);
    if (!this.allowance.take(cost, isSelected)) return;
    row.arrows.push(arrow);
    row.cost += cost;
  }

  private release(now: number): void {
    const { waiting, closing } = this;
    for (let row = closing.first; row !== undefined; row = closing.first) {
      if (Math.abs(now - row.dialogue.last) <= RELAY_MS && closing.size <= MAX_WAITING) break;
      closing.dropFirst();
      this.complete(row);
    }
    for (let row = waiting.first; row !== undefined; row = waiting.first) {
      const { dialogue } = row;
      // A copy or a return of its last message may yet follow.
      const waited = dialogue.closed ? now - dialogue.last > RELAY_MS : now - dialogue.start > this.patienceMs;
      if ((!waited || this.mayYetBeSelected(dialogue, now)) && waiting.size <= MAX_WAITING) return;
      waiting.dropFirst();
      if (dialogue.closed) this.complete(row);
      else row.isOvertaken = true;
    }
  }

  private mayYetBeSelected(dialogue: Dialogue, now: number): boolean {
    const { selection } = this;
    return selection.hindsight !== undefined && now - dialogue.start <= this.patienceMs && !selection.has(dialogue);
  }

  private complete(row: DialogueRow): void {
    const { selection, unselected } = this;
    this.rows.delete(row);
    if (selection.has(row.dialogue)) this.output(row);
    else if (selection.hindsight !== undefined) {
      unselected.add(row);
      // Making room for many at once spares a search for the oldest at every row.
      if (unselected.size < 2 * MAX_WAITING) return;
      for (const oldest of [...unselected].slice(0, MAX_WAITING / 4)) this.forget(oldest);
      return;
    }
    this.giveBack(row);
  }

  private reconsider(): void {
    const { selection } = this;
    if (selection.hindsight === undefined || selection.hindsight.revision === this.revision) return;
    this.revision = selection.hindsight.revision;
    for (const row of this.unselected) {
      if (!selection.has(row.dialogue)) continue;
      this.output(row);
      this.forget(row);
    }
  }

  private forget(row: DialogueRow): void {
    this.unselected.delete(row);
    this.giveBack(row);
  }

  private giveBack({ cost, values }: DialogueRow): void {
    this.allowance.giveBack(cost + (values?.cost ?? 0));
  }
}
