/** Compares two dialogues, message by message and element by element. */
import { MessageKind, messageKind } from "../tcap/kinds.js";
import { align, type Step } from "./align.js";
import { addFeatures, likeness, Mark, Node, Part, topNodes } from "./form.js";
import { type Exchange, keyOf, type Link, type Recorded, type Texts } from "./recording.js";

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

/** Stands for an invoke that the other side does not have as it is. That is a difference already. */
const CHANGED = "?";

/** A message of one side, or an element of it. */
class Item {
  private sorted: Int32Array | undefined = undefined;

  constructor(
    readonly side: Side,
    readonly message: Recorded,
    readonly node: Node | undefined,
    /** Equal for equal items. */
    readonly key: string,
  ) {}

  get form(): string {
    return this.side.formOf(this.message);
  }

  get nodes(): readonly Node[] {
    return this.node === undefined ? topNodes(this.form) : this.node.children;
  }

  /** The node itself, or the outermost of a message. */
  get head(): Node {
    return this.node ?? new Node(this.form, 1);
  }

  get features(): Int32Array {
    if (this.sorted === undefined) {
      const features: number[] = [];
      for (const node of this.nodes) addFeatures(node, 0, features);
      this.sorted = new Int32Array(features).sort();
    }
    return this.sorted;
  }

  get children(): Item[] {
    return this.nodes.map((node) => this.side.item(this.message, node));
  }
}

function componentsIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.part === Part.Message || node.part === Part.Components) return componentsIn(node.children);
    return node.part === Part.Invoke || node.part === Part.Answer ? node : [];
  });
}

class Side {
  other: Side = this;
  /** The invokes and dialogue portions that have been reported as only on this side. */
  readonly lone = new Set<string>();
  private invokes: Set<string> | undefined = undefined;

  constructor(
    readonly exchange: Exchange,
    private readonly texts: Texts,
  ) {}

  formOf(message: Recorded): string {
    return this.texts.all[message.form];
  }

  item(message: Recorded, node?: Node): Item {
    let key = node === undefined ? this.formOf(message) : node.text;
    if (message.links !== undefined)
      for (const link of linksIn(message, node)) key += `${link.offset - (node?.offset ?? 0)}>${this.meaningOf(link)}`;
    return new Item(this, message, node, keyOf(key));
  }

  target({ message, invoke }: Link): Required<Pick<Spot, "message" | "node">> {
    const recorded = this.exchange.messages[message];
    return { message: recorded, node: new Node(this.formOf(recorded), invoke) };
  }

  /** An ID means the invoke that it names, whatever its number. */
  meaningOf(link: Link): string {
    const { text } = this.target(link).node;
    return this.other.hasInvoke(text) ? text : CHANGED;
  }

  private hasInvoke(text: string): boolean {
    if (this.invokes === undefined) {
      this.invokes = new Set();
      for (const message of this.exchange.messages)
        for (const node of componentsIn(topNodes(this.formOf(message))))
          if (node.part === Part.Invoke) this.invokes.add(keyOf(node.text));
    }
    return this.invokes.has(keyOf(text));
  }
}

/** The links are in the order of their offsets. */
function linksIn({ links = [] }: Recorded, node: Node | undefined): readonly Link[] {
  if (node === undefined) return links;
  let [low, high] = [0, links.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (links[middle].offset < node.offset) low = middle + 1;
    else high = middle;
  }
  while (high < links.length && links[high].offset < node.end) high++;
  return links.slice(low, high);
}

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

function stepsOf(expected: readonly Item[], actual: readonly Item[]): Step[] {
  // Nearly always the two have the same members, of which no two could be confused.
  const isPlain =
    expected.length === actual.length &&
    expected.length <= 32 &&
    expected.every(
      (a, i) => a.key === actual[i].key || (areComparable(a, actual[i]) && isSingular(expected, actual, i)),
    );
  if (isPlain) return expected.map((_, i) => [i, i]);
  const keys = (items: readonly Item[]): string[] => items.map(({ key }) => key);
  return align(keys(expected), keys(actual), (i, j) => costOf(expected[i], actual[j]));
}

const isSingular = (expected: readonly Item[], actual: readonly Item[], i: number): boolean =>
  actual.every((other, j) => j === i || !areComparable(expected[i], other));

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
    const steps = stepsOf(expected, actual);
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
        if (a.key !== b.key) this.pair(a, b);
      } else if (i < 0) {
        if (!arrived.has(b)) extra.push(b);
      } else if (moved.has(a))
        this.report({ kind: "order", expected: spotOf(a), actual: spotOf(moved.get(a) as Item) });
      else missing.push(a);
    }
    closeGap();
  }

  private pair(a: Item, b: Item): void {
    const [x, y] = [a.node, b.node];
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
  texts: Texts,
  areAlternatives: AreAlternatives,
  report: (change: Change) => void,
): void {
  const [a, b] = [new Side(expected, texts), new Side(actual, texts)];
  [a.other, b.other] = [b, a];
  const items = (side: Side): Item[] => side.exchange.messages.map((message) => side.item(message));
  new Comparison(areAlternatives, report).lists(items(a), items(b));
}
