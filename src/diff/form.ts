/**
 * A message's form: what is left of it without its IDs, its length forms and whatever is ignored. It is a string with a
 * character an octet, in which each element is a mark, a tag, a size and contents. Equal forms are equal messages. No
 * name goes into a form, so it does not matter which application each side was taken for.
 */

/** What an element is to the comparison. */
export const enum Part {
  Plain,
  Message,
  TransactionId,
  DialoguePortion,
  Components,
  Invoke,
  /** Any other component. */
  Answer,
  /** An operation code. */
  Operation,
  ErrorCode,
  /** An invoke ID. Which invoke it names is kept beside the form, as a `Link`. */
  Id,
  /** No element: SCCP has returned the message, for the cause in the contents. */
  Returned,
  /** No element: octets after the message. */
  Trailing,
}

/** The mark is these bits, with the `Part` above them. */
export const enum Mark {
  HasChildren = 1,
  Constructed = 2,
  Broken = 4,
}

export const PART_SHIFT = 3;
/** A tag is one character, or this and four more. */
export const LONG_TAG = 0xff;
export const SIZE_WIDTH = 3;

/** The first character of a form says who sent the message. */
export const enum Sender {
  Originator,
  Responder,
}

/** An element of a form. */
export class Node {
  readonly mark: number;
  readonly tag: number;
  /** Of the contents. */
  readonly start: number;
  readonly end: number;

  constructor(
    readonly form: string,
    readonly offset: number,
  ) {
    let at = offset;
    this.mark = form.charCodeAt(at++);
    let tag = form.charCodeAt(at++);
    if (tag === LONG_TAG) {
      tag = numberAt(form, at, 4);
      at += 4;
    }
    this.tag = tag;
    this.start = at + SIZE_WIDTH;
    this.end = this.start + numberAt(form, at, SIZE_WIDTH);
  }

  get part(): Part {
    return this.mark >> PART_SHIFT;
  }

  get isLeaf(): boolean {
    return !(this.mark & Mark.HasChildren);
  }

  /** All of the element. */
  get text(): string {
    return this.form.slice(this.offset, this.end);
  }

  equals(other: Node): boolean {
    return this.end - this.offset === other.end - other.offset && this.text === other.text;
  }

  /** They are made anew each time, so that a long dialogue does not hold the trees of all its messages. */
  get children(): readonly Node[] {
    return this.isLeaf ? [] : nodesIn(this.form, this.start, this.end);
  }

  child(part: Part): Node | undefined {
    return this.children.find((child) => child.part === part);
  }
}

function numberAt(form: string, at: number, width: number): number {
  let number = 0;
  for (let i = 0; i < width; i++) number = (number << 8) | form.charCodeAt(at + i);
  return number;
}

function nodesIn(form: string, start: number, end: number): Node[] {
  const nodes: Node[] = [];
  for (let at = start; at < end; at = nodes[nodes.length - 1].end) nodes.push(new Node(form, at));
  return nodes;
}

/** The message itself, with what stands before and after it. */
export const topNodes = (form: string): Node[] => nodesIn(form, 1, form.length);
