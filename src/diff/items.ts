/** The messages and elements of a dialogue, as they are lined up with those of another. */
import { addFeatures, type Features, sorted } from "./features.js";
import { Node, Part, topNodes } from "./form.js";
import type { Exchange, Link, Recorded } from "./recording.js";
import { type Forms, keyOf } from "./store.js";

/** Stands for an invoke that the other side does not have as it is. That is a difference already. */
export const CHANGED = "?";

const NO_LINKS: readonly Link[] = [];

/** The links are in the order of their offsets. */
export function linksIn({ links = NO_LINKS }: Recorded, node: Node | undefined): readonly Link[] {
  if (node === undefined || links.length === 0) return links;
  let low = 0;
  let high = links.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (links[middle].offset < node.offset) low = middle + 1;
    else high = middle;
  }
  while (high < links.length && links[high].offset < node.end) high++;
  return low === high ? NO_LINKS : links.slice(low, high);
}

export function componentsIn(nodes: readonly Node[], found: Node[] = []): Node[] {
  for (const node of nodes) {
    const { part } = node;
    if (part === Part.Message || part === Part.Components) componentsIn(node.children, found);
    else if (part === Part.Invoke || part === Part.Answer) found.push(node);
  }
  return found;
}

/** A message of one side, or an element of it. */
export class Item {
  private text: string | undefined = undefined;
  private sorted: Features | undefined = undefined;

  constructor(
    readonly side: Side,
    readonly message: Recorded,
    /** Undefined for a message. */
    readonly node: Node | undefined,
    private readonly top: readonly Node[],
  ) {}

  get form(): string {
    return this.top[0].form;
  }

  get nodes(): readonly Node[] {
    return this.node === undefined ? this.top : this.node.children;
  }

  /** The node itself, or the outermost of a message. */
  get head(): Node {
    return this.node ?? this.top[0];
  }

  get children(): Item[] {
    return this.nodes.map((node) => new Item(this.side, this.message, node, this.top));
  }

  /** Equal for equal elements, and for messages that are equal but for a dialogue portion. */
  get key(): string {
    if (this.text === undefined) {
      const { node, message, side } = this;
      let key = node === undefined ? `${this.form[0]}${this.head.tag} ` : "";
      for (const part of node === undefined ? this.body() : [node]) {
        key += part.text;
        for (const link of linksIn(message, part)) key += `${link.offset - part.offset}>${side.meaningOf(link)}`;
      }
      this.text = keyOf(key);
    }
    return this.text;
  }

  /** Whether the keys are equal. Most pairs are told without making them. */
  isLike(other: Item): boolean {
    const { node, message } = this;
    const isSameText = node === undefined ? this.form === other.form : node.equals(other.node as Node);
    if (!isSameText) return node === undefined && this.hasBodyOf(other) && this.key === other.key;
    const hasLinks = linksIn(message, node).length + linksIn(other.message, other.node).length > 0;
    return !hasLinks || this.key === other.key;
  }

  private hasBodyOf(other: Item): boolean {
    const [ours, theirs] = [this.body(), other.body()];
    return ours.length === theirs.length && ours.every((node, i) => node.equals(theirs[i]));
  }

  get features(): Features {
    if (this.sorted === undefined) {
      const features: number[] = [];
      for (const node of this.node === undefined ? this.body() : this.nodes) addFeatures(node, 0, features);
      this.sorted = sorted(features);
    }
    return this.sorted;
  }

  /** A dialogue portion goes with whichever answer is the first, so it does not say which message this is. */
  private body(): readonly Node[] {
    const { head, top } = this;
    if (head.part !== Part.Message || head.isLeaf || top.length > 1) return top;
    return head.children.filter(({ part }) => part !== Part.DialoguePortion);
  }
}

export class Side {
  other: Side = this;
  private readonly tops: readonly Node[][];
  private reported: Set<string> | undefined = undefined;
  private invokes: Set<string> | undefined = undefined;

  constructor(
    private readonly exchange: Exchange,
    forms: Forms,
  ) {
    this.tops = exchange.messages.map(({ form }) => topNodes(forms.text(form)));
  }

  /** The invokes and dialogue portions that have been reported as only on this side. */
  get lone(): Set<string> {
    this.reported ??= new Set();
    return this.reported;
  }

  messages(): Item[] {
    return this.exchange.messages.map((message, i) => new Item(this, message, undefined, this.tops[i]));
  }

  target({ message, invoke }: Link): { message: Recorded; node: Node } {
    return { message: this.exchange.messages[message], node: new Node(this.tops[message][0].form, invoke) };
  }

  /** An ID means the invoke that it names, whatever its number. */
  meaningOf(link: Link): string {
    const key = keyOf(this.target(link).node.text);
    return this.other.hasInvoke(key) ? key : CHANGED;
  }

  private hasInvoke(key: string): boolean {
    if (this.invokes === undefined) {
      this.invokes = new Set();
      for (const top of this.tops)
        for (const node of componentsIn(top)) if (node.part === Part.Invoke) this.invokes.add(keyOf(node.text));
    }
    return this.invokes.has(key);
  }
}
