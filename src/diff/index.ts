/** `tcap-dump diff`: takes the messages of two runs, and then reports how they differ. */
import type { Dictionary } from "../apps/dictionary.js";
import { plural } from "../common/plural.js";
import type { Dialogue } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import type { AccountRow } from "../framing/account.js";
import { findingEntry } from "../output/findings/check-text.js";
import type { Entry, ReportFormat } from "../output/findings/report-text.js";
import type { Field } from "../query/field.js";
import { type Kind, Tally } from "../report/tally.js";
import { noTcap } from "../report/verdict.js";
import { RULES } from "../schema/rules.js";
import { type Finding, findingText } from "../tcap/findings.js";
import { DIFFERENCES, type Difference, findDifferences } from "./differences.js";
import { IgnoredFields } from "./fields.js";
import { FormWriter } from "./form-writer.js";
import { Ignored } from "./ignored.js";
import { type Exchange, type Recorded, Recording } from "./recording.js";
import { Forms } from "./store.js";

export { TooLarge } from "./recording.js";

/** Differences past this many kinds are counted by their rule alone. */
const MAX_KINDS = 200;

class Side {
  input = "";
  /** Of TCAP, selected or not. */
  messages = 0;
  rows: readonly AccountRow[] | undefined = undefined;

  constructor(readonly recording: Recording) {}
}

const positionOf = ({ frame, line }: Recorded): string => `frame ${frame}${line === 0 ? "" : ` (line ${line})`}`;

const ignoring = (fields: readonly string[]): string => fields.map((field) => `--ignore ${field}`).join(" ");

/** Counts in how many dialogues of each operation a field differs. */
class Suspects {
  private readonly byField = new Map<string, Map<string, { count: number; last: Exchange }>>();

  add({ fields, dialogue, rule }: Difference): void {
    if (rule !== "changed-value") return;
    for (const field of fields) {
      const byOperation = this.byField.get(field) ?? new Map();
      const seen = byOperation.get(dialogue.operation) ?? { count: 1, last: dialogue };
      if (seen.last !== dialogue) seen.count++;
      seen.last = dialogue;
      this.byField.set(field, byOperation.set(dialogue.operation, seen));
    }
  }

  /** Those that differ in most of the paired dialogues that start with some operation. */
  common(dialogues: readonly Exchange[]): string[] {
    const totals = new Map<string, number>();
    for (const { operation, partner } of dialogues)
      if (partner) totals.set(operation, (totals.get(operation) ?? 0) + 1);
    const fields = [...this.byField].flatMap(([field, byOperation]) =>
      [...byOperation].some(([operation, { count }]) => 2 * count > (totals.get(operation) ?? 0)) ? field : [],
    );
    return fields.filter((field) => !fields.some((whole) => field.startsWith(`${whole}.`)));
  }
}

export class Diff {
  readonly tally: Tally;
  private readonly forms = new Forms();
  private readonly fields: IgnoredFields;
  private readonly sides: readonly [Side, Side];
  /** The side that is being read. */
  private reading = 0;
  private loaded: Dictionary | undefined = undefined;

  /** Throws QueryError for a field that cannot be ignored. */
  constructor(ignored: readonly Field[], examples: number, limits?: { messages: number; octets: number }) {
    this.tally = new Tally(examples);
    this.fields = new IgnoredFields(ignored);
    const side = (): Side =>
      new Side(new Recording(new FormWriter(new Ignored(this.fields.finders)), this.forms, limits));
    this.sides = [side(), side()];
  }

  /** Throws TooLarge. */
  message(dissection: Dissection): void {
    this.loaded = dissection.catalogue.loaded;
    this.sides[this.reading].recording.add(dissection);
  }

  closed(dialogue: Dialogue): void {
    this.sides[this.reading].recording.closed(dialogue);
  }

  accounted(rows: readonly AccountRow[]): void {
    this.sides[this.reading].rows = rows;
  }

  /** The expected run is read first. */
  inputEnded(input: string, messages: number): void {
    const side = this.sides[this.reading++];
    side.input = input;
    side.messages = messages;
    side.recording.finish();
  }

  /** Throws QueryError for an ignored name that neither run and no dictionary has. */
  report(format: ReportFormat): void {
    const { tally, sides } = this;
    const [expected, actual] = sides;
    const isComparable = sides.every(({ messages }) => messages > 0);
    const [ours, theirs] = sides.map(({ recording }) => recording.exchanges);
    if (ours.length + theirs.length > 0) this.fields.checkNames(this.loaded);
    const { counters } = tally.of(actual.input);
    const suspects = new Suspects();
    let count = 0;
    for (const { input, messages, rows } of sides)
      if (messages === 0 && !tally.inputs.get(input)?.problems.length) this.nothing(format, input, noTcap(rows));
    if (isComparable && ours.length + theirs.length === 0)
      this.nothing(format, actual.input, { ...noTcap(undefined), found: "none that is selected, in either run" });
    else if (isComparable) {
      findDifferences(expected.recording, actual.recording, this.forms, (difference) => {
        const { rule, operation, path } = difference;
        let name = `${rule}${operation && ` in ${operation}`}${path && `: ${path}`}`;
        if (counters.size >= MAX_KINDS && !counters.has(name)) name = `${rule} elsewhere`;
        count++;
        suspects.add(difference);
        const kind = (): Kind => ({ rule, noun: "difference", summary: DIFFERENCES[rule], fails: true });
        if (tally.count(actual.input, name, kind)) format.entry(this.entryOf(difference, name));
      });
    }
    const common = suspects.common(ours);
    const { failed, unread } = tally;
    const word = failed ? "failed" : unread > 0 ? "incomplete" : "passed";
    const compared = `${plural(count, "difference")} between ${ours.length} expected and ${plural(theirs.length, "actual dialogue")}`;
    const hidden = (total: number): string => (total > tally.examples ? ` (${tally.examples} shown)` : "");
    const kinds = [...counters].filter(([, { rule }]) => rule !== "no-tcap");
    const isListed = count > 1 || tally.examples === 0;
    format.end({
      title: "tcap-dump diff",
      passed: "same",
      tally,
      list: isListed ? kinds.map(([name, one]) => `${String(one.count).padStart(6)} ${name}${hidden(one.count)}`) : [],
      advice:
        common.length > 0 && count > 1
          ? `To ignore what differs in most dialogues of its kind, add: ${ignoring(common)}`
          : undefined,
      conclusion: `${word}: ${isComparable && ours.length + theirs.length > 0 ? compared : "nothing to compare"}${unread > 0 ? `, ${plural(unread, "input")} not read whole` : ""}`,
    });
  }

  private nothing(format: ReportFormat, input: string, finding: Finding): void {
    const { rule } = finding;
    const kind = { rule, noun: "finding", summary: RULES[rule].summary, fails: true };
    if (this.tally.count(input, rule, () => kind)) format.entry(findingEntry({ input, name: rule, finding }));
  }

  private entryOf(difference: Difference, name: string): Entry {
    const { rule, operation, path, fields, dialogue, expected: ours, actual: theirs } = difference;
    const [{ input: expectedInput }, { input }] = this.sides;
    const [expected, found] = difference.values();
    const subscriber = dialogue.subscriber || dialogue.partner?.subscriber;
    const text = findingText({ expected, found } as Finding);
    const line = theirs?.line || undefined;
    const about = [operation && `of ${operation}`, subscriber && `for ${subscriber}`].filter(Boolean).join(" ");
    return {
      input,
      line,
      position: theirs === undefined ? "" : positionOf(theirs),
      severity: "error",
      rule,
      name,
      text,
      explanation: [
        `in ${path || "a dialogue"}${about && ` ${about}`}`,
        ...(ours === undefined ? [] : [`compare ${expectedInput}: ${positionOf(ours)}`]),
        ...(fields.length === 0 ? [] : [`if it may differ, add ${ignoring(fields)}`]),
      ],
      record: {
        input,
        frame: theirs?.frame ?? null,
        line,
        expectedInput,
        expectedFrame: ours?.frame ?? null,
        expectedLine: ours?.line || undefined,
        rule,
        severity: "error",
        operation: operation || null,
        subscriber: subscriber || null,
        message: text,
        path,
        expected,
        found,
        ignore: fields,
      },
    };
  }
}
