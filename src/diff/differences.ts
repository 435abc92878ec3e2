/** From two recordings to their differences. */
import { plural } from "../common/plural.js";
import type { Element } from "../schema/types.js";
import { isLeaf, leafValue } from "../schema/values.js";
import { type Change, compareDialogues, type Spot } from "./compare.js";
import { fieldsFor } from "./fields.js";
import { Part } from "./form.js";
import { pairDialogues } from "./pairing.js";
import type { Exchange, Recorded, Recording } from "./recording.js";
import type { Forms } from "./store.js";
import { Reader } from "./wording.js";

export const DIFFERENCES = {
  "missing-dialogue": "a dialogue that only the expected run has",
  "extra-dialogue": "a dialogue that only the actual run has",
  unanswered: "a dialogue that has lost its answer",
  "missing-message": "a message that only the expected run has",
  "extra-message": "a message that only the actual run has",
  "changed-message": "a message in the place of another",
  "missing-element": "a component or element that only the expected run has",
  "extra-element": "a component or element that only the actual run has",
  "changed-element": "a component or element in the place of another",
  "changed-value": "an element with another value",
  "changed-order": "a message, component or element in another place",
} as const;

export interface Difference {
  readonly rule: keyof typeof DIFFERENCES;
  /** The expected dialogue, or the actual one where there is none. */
  readonly dialogue: Exchange;
  /** Of the component, or else of the dialogue. Empty for none. */
  readonly operation: string;
  /** Empty for a whole dialogue. */
  readonly path: string;
  /** Where a side lacks something, its message is the nearest one. */
  readonly expected: Recorded | undefined;
  readonly actual: Recorded | undefined;
  /** What `--ignore` would need. */
  readonly fields: readonly string[];
  /** The expected value and the actual one. Call it before the next difference. */
  values(): readonly [string, string];
}

/** Forms are made without names where they can be, so a few that differ are equal once they have them. */
function areEqual(a: Element, b: Element): boolean {
  if (a.tag !== b.tag || a.flags !== b.flags) return false;
  if (isLeaf(a) !== isLeaf(b)) return a.bytes.compare(b.bytes, b.start, b.end, a.start, a.end) === 0;
  // X.690 §8.2.2: any octet but zero is TRUE.
  const isTrue = (leaf: Element): boolean => leaf.size === 1 && leaf.bytes[leaf.start] !== 0;
  return isTrue(a) && isTrue(b) && [a, b].some((leaf) => leafValue(leaf) === true);
}

class Differ {
  private readonly ours: Reader;
  private readonly theirs: Reader;

  constructor(
    expected: Recording,
    actual: Recording,
    private readonly forms: Forms,
    private readonly report: (difference: Difference) => void,
  ) {
    this.ours = new Reader(expected);
    this.theirs = new Reader(actual);
  }

  lone(dialogue: Exchange, isMissing: boolean): void {
    const { messages, operation } = dialogue;
    const [message] = messages;
    const text = (): string =>
      `a dialogue of ${plural(messages.length, "message")}, from ${(isMissing ? this.ours : this.theirs).text({ message }, false)}`;
    this.report({
      rule: isMissing ? "missing-dialogue" : "extra-dialogue",
      dialogue,
      operation,
      path: "",
      expected: isMissing ? message : undefined,
      actual: isMissing ? undefined : message,
      fields: [],
      values: () => (isMissing ? [text(), "none"] : ["none", text()]),
    });
  }

  paired(expected: Exchange, actual: Exchange): void {
    compareDialogues(expected, actual, this.forms, this.areAlternatives, (change) =>
      this.change(change, expected, actual),
    );
  }

  private readonly areAlternatives = (expected: Spot, actual: Spot): boolean => {
    const [a, b] = [this.ours.at(expected)[1], this.theirs.at(actual)[1]];
    if (a === undefined || b === undefined) return false;
    const isOnly = (element: Element): boolean => element.eldest === element && element.parent?.last === element;
    if (a.slot === undefined || b.slot === undefined) return isOnly(a) && isOnly(b);
    return a.slot.field === b.slot.field || (a.slot.path.length > 0 && a.slot.path[0] === b.slot.path[0]);
  };

  private change({ kind, expected, actual }: Change, dialogue: Exchange, other: Exchange): void {
    const { ours, theirs } = this;
    const [reader, spot] = expected.isAbsent ? [theirs, actual] : [ours, expected];
    const [dissection, element] = reader.at(spot);
    const [x, y] = [expected.isAbsent ? undefined : expected.node, actual.isAbsent ? undefined : actual.node];
    const isValue = element !== undefined && x?.isLeaf === true && y?.isLeaf === true && x.tag === y.tag;
    const remainder = isValue ? ours.recording.remainderOf(element) : undefined;
    // Most differences are only counted, and for a plain value that takes no second look at the actual message.
    const isPlain = remainder?.hasParts === false && element?.size !== 1;
    const counterpart = x === undefined || y === undefined || isPlain ? undefined : theirs.at(actual)[1];
    if (kind === "content" && element && counterpart && areEqual(element, counterpart)) return;
    const isMessage = spot.node === undefined || spot.node.part === Part.Message || spot.node.part === Part.Returned;

    let rule: Difference["rule"] =
      isValue && !isMessage ? "changed-value" : isMessage ? "changed-message" : "changed-element";
    if (kind === "order") rule = "changed-order";
    else if (expected.isAbsent) rule = isMessage ? "extra-message" : "extra-element";
    else if (actual.isAbsent) rule = isMessage ? "missing-message" : "missing-element";
    const isAnswer = ({ setting }: Recorded): boolean => setting.isResponder;
    if (rule === "missing-message" && isAnswer(expected.message) && !other.messages.some(isAnswer)) rule = "unanswered";

    const values = (): [string, string] => {
      if (kind === "link") return [ours.link(expected), theirs.link(actual)];
      if (kind === "order") return [ours.place(expected, dialogue.messages), theirs.place(actual, other.messages)];
      const a = expected.isAbsent ? "none" : ours.text(expected, isValue);
      const b = actual.isAbsent ? "none" : theirs.text(actual, isValue);
      return a === b ? [a + ours.octets(expected), b + theirs.octets(actual)] : [a, b];
    };
    const remainders = remainder && counterpart && ([remainder, theirs.recording.remainderOf(counterpart)] as const);
    const isIgnorable = kind === "content" && element !== undefined && spot.node?.part !== Part.Id;
    this.report({
      rule,
      dialogue,
      operation: reader.operation(spot) ?? (dialogue.operation || other.operation),
      path: reader.path(spot),
      expected: expected.message,
      actual: actual.message,
      fields: isIgnorable ? fieldsFor(dissection, element, counterpart, remainders) : [],
      values,
    });
  }
}

/** Reports in the order of the expected run, and then the extra dialogues. */
export function findDifferences(
  expected: Recording,
  actual: Recording,
  forms: Forms,
  report: (difference: Difference) => void,
): void {
  const differ = new Differ(expected, actual, forms, report);
  for (const dialogue of pairDialogues(expected.exchanges, actual.exchanges, forms)) {
    if (dialogue.partner === undefined) differ.lone(dialogue, true);
    else differ.paired(dialogue, dialogue.partner);
  }
  for (const dialogue of actual.exchanges) if (dialogue.partner === undefined) differ.lone(dialogue, false);
}
