/** The counters behind the tables of `stats`. */
import { type Dialogue, OUTCOMES, type Outcome } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import { type Reason, weighedReasonOf, weightier } from "../dissect/reason.js";
import { ComponentKind } from "../tcap/kinds.js";
import { ResponseTimes } from "./distributions.js";
import type { FieldValues } from "./field-values.js";
import type { Count, DialogueFigures, NamedFigures, OperationFigures } from "./figures.js";
import { clipped, nodeOf, travelsForward } from "./summaries.js";

/** Names past this many in one table are counted together. */
export const MAX_ROWS = 2000;
const OTHERS = "(others)";

export class Rows<T> extends Map<string, T> {
  constructor(private readonly make: () => T) {
    super();
  }

  /** `spare` rows are kept free for names that matter more. */
  at(name: string, spare = 0): T {
    const row = this.get(name);
    if (row !== undefined) return row;
    const key = this.size < MAX_ROWS - spare ? clipped(name) : OTHERS;
    if (!this.has(key)) this.set(key, this.make());
    return this.get(key) as T;
  }
}

/** To four decimals, and 1 only where nothing failed. */
const share = (part: number, whole: number): number | null =>
  whole === 0 ? null : Math.min(Math.round((1e4 * part) / whole), part < whole ? 9999 : 1e4) / 1e4;

export class OperationTally {
  /** By ComponentKind. */
  readonly counts = [0, 0, 0, 0, 0];
  readonly times = new ResponseTimes();

  figures(name: string): OperationFigures {
    const { counts } = this;
    const [results, errors, rejects] = [
      counts[ComponentKind.Result],
      counts[ComponentKind.Error],
      counts[ComponentKind.Reject],
    ];
    const successRate = share(results, results + errors + rejects);
    return {
      name,
      invokes: counts[ComponentKind.Invoke],
      results,
      errors,
      rejects,
      successRate,
      responseMs: this.times.percentiles(),
    };
  }
}

/** What is gathered of a dialogue until it is counted. */
export class Uncounted {
  readonly isTimed: boolean;
  responder: string | undefined;
  /** Whether the responder has spoken, and so given its own address. */
  answered = false;
  reason: Reason | undefined = undefined;
  values: FieldValues | undefined = undefined;

  constructor(
    readonly dialogue: Dialogue,
    dissection: Dissection,
  ) {
    this.isTimed = dissection.envelope.frame.precision > 0;
    this.responder = nodeOf(dissection.envelope, !travelsForward(dissection));
  }

  add(dissection: Dissection): void {
    const { envelope, placement } = dissection;
    if (!this.answered && !placement.late && envelope.returnCause === undefined && !travelsForward(dissection)) {
      this.responder = nodeOf(envelope, true);
      this.answered = true;
    }
    this.reason = weightier(this.reason, weighedReasonOf(dissection));
  }
}

export class DialogueTally {
  private readonly outcomes = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<Outcome, number>;
  private count = 0;
  private failed = 0;
  private readonly times = new ResponseTimes();

  add({ dialogue, isTimed }: Uncounted): void {
    this.count++;
    this.outcomes[dialogue.outcome]++;
    if (dialogue.failed) this.failed++;
    if (dialogue.response !== undefined && isTimed) this.times.add(dialogue.response);
  }

  figures(): DialogueFigures {
    const { count, outcomes, failed } = this;
    const judged = count - outcomes.open - outcomes.unidirectional;
    return {
      count,
      ...outcomes,
      failed,
      successRate: share(judged - failed, judged),
      responseMs: this.times.percentiles(),
    };
  }
}

export const counter = (): Rows<{ count: number }> => new Rows(() => ({ count: 0 }));

export const ranked = <T>(rows: T[], count: (row: T) => number): T[] => rows.sort((a, b) => count(b) - count(a));

export function counts<T extends { count: number }>(rows: Iterable<[string, T]>): (T & Count)[] {
  return ranked(
    Array.from(rows, ([name, row]) => ({ name, ...row })),
    (row) => row.count,
  );
}

export const tallies = (): Rows<DialogueTally> => new Rows(() => new DialogueTally());

export const namedFigures = (rows: Rows<DialogueTally>): NamedFigures[] =>
  counts([...rows].map(([name, tally]): [string, DialogueFigures] => [name, tally.figures()]));
