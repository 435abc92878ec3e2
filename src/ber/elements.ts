import { MAX_TAG_CODE } from "./tag.js";
import { Flag, longLength, Tlv } from "./tlv.js";

/** The deepest nesting that is taken apart. The deepest MAP parameters reach about 15. */
export const MAX_DEPTH = 64;

/** The most elements of a message that are taken apart, which bounds its cost. SCCP has no room for 2,000. */
export const MAX_ELEMENTS = 10_000;

/** Stands for no position in the octets. */
const NOWHERE = -1;

/**
 * The BER elements of one message. Parsing never fails, and a child never reaches past its parent. The table and its
 * rows are reused from message to message, so parsing allocates nothing, and they only borrow `bytes`.
 */
export class Elements<Slot = unknown> {
  bytes: Buffer = Buffer.alloc(0);
  /** Where the message starts and ends in `bytes`. */
  base = 0;
  limit = 0;
  readonly root = new Tlv<Slot>(this, 0);
  /** The first `count` are this message's. */
  readonly rows = [this.root];
  count = 0;
  /** The union of every element's faults. */
  allFaults = 0;
  /** The constructor whose contents were skipped, if any. */
  skipped: Tlv<Slot> | undefined = undefined;
  private skipAt = NOWHERE;

  /**
   * Reads the one element that starts at `start`. Octets after it are left for the caller: see `root.end`. A
   * constructor of definite length at the position `skipAt` is not taken apart.
   */
  parse(bytes: Buffer, start: number, end: number, skipAt = NOWHERE): void {
    this.skipAt = skipAt;
    this.skipped = undefined;
    this.bytes = bytes;
    this.base = start;
    this.limit = end;
    this.count = 0;
    this.allFaults = 0;
    this.readElements(undefined, start, end, 0, false);
  }

  /** Like `parse`, for whoever wants only the root's extent: it is taken apart only if its length is indefinite. */
  skim(bytes: Buffer, start: number, end: number): void {
    this.bytes = bytes;
    this.root.offset = start;
    this.readHeader(this.root, end, false);
    if (this.root.flags & Flag.Indefinite) this.parse(bytes, start, end);
  }

  /** Takes apart a primitive whose type says that it holds BER, or the constructor that was skipped. */
  unwrap(element: Tlv<Slot>): void {
    let depth = 1;
    for (let above = element.parent; above !== undefined; above = above.parent) depth++;
    this.readElements(element, element.start, element.end, depth, false);
  }

  /** Undoes every `unwrap` since the table had `count` elements. */
  rewind(count: number): void {
    for (let index = count; index < this.count; index++) {
      const { parent } = this.rows[index];
      if (parent !== undefined && parent.index < count) parent.first = undefined;
    }
    this.count = count;
    if (this.allFaults !== 0) this.allFaults = this.list().reduce((all, { flags }) => all | (flags & Flag.Faulty), 0);
  }

  /** This message's elements, in the order of their rows. */
  list(): Tlv<Slot>[] {
    return this.rows.slice(0, this.count);
  }

  /**
   * X.690 §8.1. Appends the children of `top`, or the root, and all inside them, and returns the position after the
   * last. Definite lengths are entered in this one loop; only an indefinite length calls it again.
   */
  private readElements(
    top: Tlv<Slot> | undefined,
    from: number,
    topLimit: number,
    topDepth: number,
    indefinite: boolean,
  ): number {
    const { bytes, rows, skipAt } = this;
    let container = top;
    let previous: Tlv<Slot> | undefined;
    let limit = topLimit | 0;
    let depth = topDepth | 0;
    let at = from | 0;
    for (;;) {
      if (at >= limit) {
        if (container === top || container === undefined) return at;
        previous = container;
        container = container.parent;
        if (container === undefined) return at;
        limit = container === top ? topLimit | 0 : container.end;
        depth--;
        continue;
      }
      const index = this.count++;
      if (index === rows.length) rows.push(new Tlv(this, index));
      const element = rows[index];
      element.offset = at;
      element.parent = container;
      element.first = undefined;
      element.next = undefined;
      element.slot = undefined;
      if (previous !== undefined) previous.next = element;
      else if (container !== undefined) container.first = element;
      previous = element;

      const identifier = bytes[at];
      const length = at + 1 < limit ? bytes[at + 1] : 0xff;
      if (index >= MAX_ELEMENTS) {
        this.leaveUnread(element, limit);
        at = limit;
        continue;
      }
      if ((identifier & 0x1f) !== 0x1f && identifier !== 0 && length < 0x80 && at + 2 + length <= limit) {
        // Nearly every element has a tag of one octet and a length in the short form.
        element.tag = ((identifier & 0x1f) << 2) | (identifier >> 6);
        element.flags = (identifier >> 5) & Flag.Constructed;
        element.start = at + 2;
        element.end = at + 2 + length;
      } else {
        this.readHeader(element, limit, indefinite && container === top);
        if (element.flags & Flag.EndOfContents) return element.end;
      }

      // §8.1.4, §8.1.5: contents and end-of-contents
      if (identifier & 0x20) {
        if (depth >= MAX_DEPTH && element.start < element.end) this.flag(element, Flag.TooDeep);
        else if (element.flags & Flag.Indefinite) this.readIndefinite(element, limit, depth + 1);
        else if (at === skipAt) this.skipped = element;
        else {
          container = element;
          previous = undefined;
          at = element.start;
          limit = element.end;
          depth++;
          continue;
        }
      }
      at = element.end;
      if (container === undefined) return at;
    }
  }

  private readIndefinite(element: Tlv<Slot>, limit: number, depth: number): void {
    element.end = this.readElements(element, element.start, limit, depth, true);
    const last = this.rows[this.count - 1];
    if (last.parent !== element || !(last.flags & Flag.EndOfContents)) this.flag(element, Flag.Unclosed);
  }

  /** All that is left of a container becomes one element, of which only the tag is read. */
  private leaveUnread(element: Tlv<Slot>, limit: number): void {
    this.readHeader(element, limit, false);
    element.start = element.end = limit;
    element.flags = 0;
    this.flag(element, Flag.HeaderCut | Flag.TooMany);
  }

  /** The tag and length of any element. Contents of unknown length get all that is left of the container. */
  private readHeader(element: Tlv<Slot>, limit: number, mayClose: boolean): void {
    const { bytes } = this;
    let at = element.offset;

    // §8.1.2: identifier octets
    const identifier = bytes[at++];
    let flags = (identifier >> 5) & Flag.Constructed;
    let code = identifier & 0x1f;
    if (code === 0x1f) {
      if (at < limit && bytes[at] === 0x80) flags |= Flag.LongTag;
      let octet = 0x80;
      for (code = 0; octet & 0x80 && at < limit; ) {
        octet = bytes[at++];
        code = code > MAX_TAG_CODE >> 7 ? MAX_TAG_CODE : (code << 7) | (octet & 0x7f);
      }
      if (code < 0x1f && !(octet & 0x80)) flags |= Flag.LongTag;
    }
    element.tag = (code << 2) | (identifier >> 6);

    // §8.1.3: length octets
    let end = limit;
    if (at === limit) flags |= Flag.HeaderCut;
    else {
      const form = bytes[at++];
      if (form < 0x80) {
        if (form > limit - at) flags |= Flag.Overrun;
        else end = at + form;
        if (mayClose && identifier === 0 && form === 0) flags |= Flag.EndOfContents;
      } else if (form === 0x80) {
        flags |= flags & Flag.Constructed ? Flag.Indefinite : Flag.Indefinite | Flag.BadLength;
        if (flags & Flag.BadLength) end = afterTwoZeros(bytes, at, limit);
      } else if (form === 0xff) flags |= Flag.BadLength;
      else if (form - 0x80 > limit - at) {
        flags |= Flag.HeaderCut;
        at = limit;
      } else {
        const leading = bytes[at];
        const length = longLength(bytes, at, at + form - 0x80);
        at += form - 0x80;
        if (length > limit - at) flags |= Flag.Overrun;
        else {
          end = at + (length | 0);
          if (leading === 0 || length < 0x80) flags |= Flag.LongLength;
        }
      }
    }
    element.start = at;
    element.end = end;
    element.flags = 0;
    this.flag(element, flags);
  }

  private flag(element: Tlv<Slot>, flags: number): void {
    element.flags |= flags;
    this.allFaults |= flags & Flag.Faulty;
  }
}

/** Where the sender of an indefinite primitive most likely meant it to end. */
function afterTwoZeros(bytes: Buffer, start: number, limit: number): number {
  for (let at = start; at + 1 < limit; at++) if (bytes[at] === 0 && bytes[at + 1] === 0) return at + 2;
  return limit;
}
