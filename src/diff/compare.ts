/** Compares two dialogues, message by message and element by element. */
import { MessageKind, messageKind } from "../tcap/kinds.js";
import { align, type Step } from "./align.js";
import { likeness } from "./features.js";
import { Mark, type Node, Part } from "./form.js";
import { CHANGED, componentsIn, type Item, linksIn, Side } from "./items.js";
import type { Exchange, Recorded } from "./recording.js";
import { type Forms, keyOf } from "./store.js";

/** A message, or an element of one. */
export interface Spot {
  readonly message: Recorded;
  /** Absent for the whole message. */
  readonly node?: Node;
  /** Whether the side has nothing there, so that this is only the place nearest to it. */
  readonly isAbsent?: boolean;
  /** How many further messages go with it. */
  readonly more?: number;
  /** For an ID: the message of the invoke that it names, with that invoke. */
  readonly names?: Spot;
}

export interface Change {
  /** `link` is an ID that names another invoke, and `order` one thing in two places. */
  readonly kind: "content" | "link" | "order";
  readonly expected: Spot;
  readonly actual: Spot;
}

const FEW = 8;

const isComponent = ({ part }: Node): boolean => part === Part.Invoke || part === Part.Answer;
const isAbort = ({ tag }: Node): boolean => messageKind(tag) === MessageKind.Abort;
const operationsOf = (item: Item): string =>
  componentsIn(item.nodes)
    .map((component) => `${component.tag} ${component.child(Part.Operation)?.text}`)
    .join();

/** Whether two items can be one that has changed. */
function areComparable(a: Item, b: Item): boolean {
  const [x, y] = [a.head, b.head];
  if (x.part !== y.part) return false;
  if (a.node === undefined) {
    if (a.form[0] !== b.form[0]) return false;
    return x.tag === y.tag || (!isAbort(x) && !isAbort(y) && operationsOf(a) === operationsOf(b));
  }
  if (x.part === Part.Invoke) return x.child(Part.Operation)?.text === y.child(Part.Operation)?.text;
  return x.tag === y.tag || (x.part !== Part.Plain && x.part !== Part.TransactionId && x.part !== Part.Id);
}

/** Two changed values cost less than one missing and one extra, and two things with nothing in common do not. */
function costOf(a: Item, b: Item): number {
  if (!areComparable(a, b)) return Infinity;
  if (a.node?.isLeaf) return 0.95;
  return 0.5 + (a.head.tag === b.head.tag ? 0 : 0.09) + 1.4 * (1 - likeness(a.features, b.features));
}

/** Nearly always two lists have the same members, and those that have changed could not be confused. */
function areInStep(expected: readonly Item[], actual: readonly Item[]): boolean {
  if (expected.length !== actual.length) return false;
  const changed: number[] = [];
  for (let i = 0; i < expected.length && changed.length <= FEW; i++)
    if (!expected[i].isLike(actual[i])) changed.push(i);
  return (
    changed.length <= FEW &&
    changed.every((i) => changed.every((j) => areComparable(expected[i], actual[j]) === (i === j)))
  );
}

const spotOf = ({ message, node }: Item): Spot => ({ message, node });
const absentAt = ({ message, node }: Item): Spot => ({ message, node, isAbsent: true });

/** Says whether two elements, each only on its side, are alternatives of one field. */
export type AreAlternatives = (expected: Spot, actual: Spot) => boolean;

class Comparison {
  constructor(
    private readonly areAlternatives: AreAlternatives,
    private readonly report: (change: Change) => void,
  ) {}

  /** `parents` is undefined for the messages of a dialogue. */
  lists(expected: readonly Item[], actual: readonly Item[], parents?: readonly [Item, Item]): void {
    if (areInStep(expected, actual)) {
      for (let i = 0; i < expected.length; i++) this.pair(expected[i], actual[i]);
      return;
    }
    const keys = (items: readonly Item[]): string[] => items.map(({ key }) => key);
    const steps = align(keys(expected), keys(actual), (i, j) => costOf(expected[i], actual[j]));
    const moved = movedIn(steps, expected, actual);
    const arrived = new Set(moved.values());
    let [missing, extra]: Item[][] = [[], []];
    let before: readonly [Item, Item] = [expected[0], actual[0]];
    const closeGap = (): void => {
      if (missing.length + extra.length === 0) return;
      if (parents === undefined) this.messageGap(missing, extra, before);
      else this.elementGap(missing, extra, parents);
      [missing, extra] = [[], []];
    };
    for (const [i, j] of steps) {
      const [a, b] = [expected[i], actual[j]];
      if (i >= 0 && j >= 0) {
        closeGap();
        before = [a, b];
        this.pair(a, b);
      } else if (i < 0) {
        if (!arrived.has(b)) extra.push(b);
      } else if (moved.has(a)) {
        const other = moved.get(a) as Item;
        this.report({ kind: "order", expected: spotOf(a), actual: spotOf(other) });
        this.pair(a, other);
      } else missing.push(a);
    }
    closeGap();
  }

  private pair(a: Item, b: Item): void {
    const [x, y] = [a.node, b.node];
    if (a.isLike(b) && (x !== undefined || a.form === b.form)) return;
    if (x === undefined || y === undefined) {
      this.lists(a.children, b.children, [a, b]);
      return;
    }
    const hasOtherType = x.tag !== y.tag;
    if (x.part === Part.Id && x.text === y.text) this.links(a, b);
    else if (x.isLeaf || x.mark !== y.mark || hasOtherType) this.changed(spotOf(a), spotOf(b));
    if (x.isLeaf || x.mark !== y.mark || (hasOtherType && x.part !== Part.Message)) return;
    // Each type of message has its own transaction IDs.
    const inside = ({ children }: Item): Item[] =>
      hasOtherType ? children.filter(({ head }) => head.part !== Part.TransactionId) : children;
    this.lists(inside(a), inside(b), [a, b]);
  }

  private changed(expected: Spot, actual: Spot): void {
    this.report({ kind: "content", expected, actual });
  }

  private links(a: Item, b: Item): void {
    const spots = [a, b].map(({ side, message, node }) => {
      const [link] = linksIn(message, node);
      return link && side.meaningOf(link) === CHANGED ? undefined : { message, node, names: link && side.target(link) };
    });
    if (spots[0] && spots[1]) this.report({ kind: "link", expected: spots[0], actual: spots[1] });
  }

  /** Messages in a row are one difference, since the first that goes astray takes the rest with it. */
  private messageGap(missing: Item[], extra: Item[], before: readonly [Item, Item]): void {
    const isNews = [...missing, ...extra].map((item) => isNew(item)).includes(true);
    if (!isNews) return;
    const run = (items: Item[], near: Item): Spot =>
      items.length === 0 ? absentAt(near) : { message: items[0].message, more: items.length - 1 };
    this.changed(run(missing, before[0]), run(extra, before[1]));
  }

  private elementGap(allMissing: Item[], allExtra: Item[], parents: readonly [Item, Item]): void {
    const opened = (items: Item[]): Item[] =>
      items.flatMap((item) => (item.head.part === Part.Components && item.nodes.length > 0 ? item.children : item));
    const [missing, extra] = [opened(allMissing).filter(isNew), opened(allExtra).filter(isNew)];
    let next = 0;
    for (const a of missing) {
      const b = extra[next];
      const isReplaced =
        b !== undefined && ((isComponent(a.head) && isComponent(b.head)) || this.areAlternatives(spotOf(a), spotOf(b)));
      this.changed(spotOf(a), isReplaced ? spotOf(extra[next++]) : absentAt(parents[1]));
    }
    for (const b of extra.slice(next)) this.changed(absentAt(parents[0]), spotOf(b));
  }
}

/**
 * For an item that only one side has: whether that is more than follows from an earlier difference. An answer goes with
 * its invoke, and a dialogue portion moves on to the next message where the first answer is missing.
 */
function isNew(item: Item): boolean {
  const { side, message, node, head } = item;
  if (node?.part === Part.DialoguePortion) return !side.other.lone.delete(keyOf(node.text));
  const components = componentsIn(node === undefined ? item.nodes : [node]);
  const portion = node === undefined ? head.child(Part.DialoguePortion) : undefined;
  const follows = (component: Node): boolean =>
    component.part === Part.Answer &&
    !(component.mark & Mark.Broken) &&
    linksIn(message, component).some((link) => side.lone.has(keyOf(side.target(link).node.text)));
  const isNews =
    components.length === 0 ||
    !components.every(follows) ||
    (node === undefined && messageKind(head.tag) !== MessageKind.Continue);
  for (const { part, text } of components) if (part === Part.Invoke) side.lone.add(keyOf(text));
  if (portion !== undefined) side.lone.add(keyOf(portion.text));
  return isNews;
}

const NONE_MOVED: ReadonlyMap<Item, Item> = new Map();

/** For each expected item that is unpaired, an equal actual one that is unpaired too. */
function movedIn(steps: readonly Step[], expected: readonly Item[], actual: readonly Item[]): ReadonlyMap<Item, Item> {
  if (steps.length === Math.max(expected.length, actual.length)) return NONE_MOVED;
  const extra = new Map<string, Item[]>();
  for (const [i, j] of steps.toReversed()) {
    if (i >= 0) continue;
    const equal = extra.get(actual[j].key) ?? [];
    equal.push(actual[j]);
    extra.set(actual[j].key, equal);
  }
  const moved = new Map<Item, Item>();
  for (const [i, j] of steps) {
    const other = j < 0 ? extra.get(expected[i].key)?.pop() : undefined;
    if (other !== undefined) moved.set(expected[i], other);
  }
  return moved;
}

/** Reports the changes in the order of the messages. */
export function compareDialogues(
  expected: Exchange,
  actual: Exchange,
  forms: Forms,
  areAlternatives: AreAlternatives,
  report: (change: Change) => void,
): void {
  const [a, b] = [new Side(expected, forms), new Side(actual, forms)];
  [a.other, b.other] = [b, a];
  new Comparison(areAlternatives, report).lists(a.messages(), b.messages());
}
