import { MAX_TAG_CODE, type Tag } from "./tag.js";

export const enum Flag {
  Constructed = 1,
  Indefinite = 2,
  /** The end-of-contents that closes an indefinite length. */
  EndOfContents = 4,
  /** The tag or the length itself runs past the container. */
  HeaderCut = 8,
  /** The contents run past the container. */
  Overrun = 16,
  /** The reserved length octet, or the indefinite form on a primitive. */
  BadLength = 32,
  Unclosed = 64,
  TooDeep = 128,
  LongLength = 256,
  LongTag = 512,
  /** With HeaderCut: the rest of a container, in a message that has too many elements. */
  TooMany = 1024,
  /** What is in the table may not be all that the element was meant to hold. */
  Incomplete = HeaderCut | Overrun | BadLength | Unclosed | TooDeep,
  Faulty = Incomplete | LongLength | LongTag | TooMany,
}

/** One BER element: a row of `Elements`, which reuses it for the next message. Positions are in `bytes`. */
export class Tlv<Slot = unknown> {
  tag: Tag = 0;
  flags = 0;
  /** The first octet of the tag. */
  offset = 0;
  /** The contents that are present, end-of-contents included. */
  start = 0;
  end = 0;
  parent: Tlv<Slot> | undefined = undefined;
  first: Tlv<Slot> | undefined = undefined;
  next: Tlv<Slot> | undefined = undefined;
  /** What a schema makes of it. Undefined after parsing, and where no schema knows it. */
  slot: Slot | undefined = undefined;

  constructor(
    private readonly table: { readonly bytes: Buffer; readonly base: number },
    /** Its row. A container's is lower than those of all inside it. */
    readonly index: number,
  ) {}

  get bytes(): Buffer {
    return this.table.bytes;
  }

  /** The offset from the start of the message, as users see it. */
  get position(): number {
    return this.offset - this.table.base;
  }

  /** The number of contents octets that are present. */
  get size(): number {
    return this.end - this.start;
  }

  /** The first element of its container, which may be itself. */
  get eldest(): Tlv<Slot> {
    return this.parent?.first ?? this;
  }

  /** The last child, not counting an end-of-contents. */
  get last(): Tlv<Slot> | undefined {
    let last: Tlv<Slot> | undefined;
    for (let child = this.first; child !== undefined; child = child.next) {
      if (!(child.flags & Flag.EndOfContents)) last = child;
    }
    return last;
  }

  /** Where the tag's octets end and the length's begin. */
  get tagEnd(): number {
    const { bytes, start } = this;
    let at = this.offset;
    if ((bytes[at++] & 0x1f) === 0x1f) while (at < start && bytes[at++] & 0x80);
    return at;
  }

  /** The tag's code, also where it is too large for `tag`. */
  get code(): number {
    let code = this.tag >> 2;
    if (code < MAX_TAG_CODE) return code;
    code = 0;
    for (let at = this.offset + 1, end = this.tagEnd; at < end; at++) {
      code = Math.min(code * 128 + (this.bytes[at] & 0x7f), Number.MAX_SAFE_INTEGER);
    }
    return code;
  }

  /** The length that the element announces, or undefined where it announces none. */
  get announcedLength(): number | undefined {
    if (this.flags & (Flag.Indefinite | Flag.HeaderCut | Flag.BadLength)) return undefined;
    if (!(this.flags & Flag.Overrun)) return this.size;
    const { bytes, tagEnd } = this;
    return bytes[tagEnd] < 0x80 ? bytes[tagEnd] : longLength(bytes, tagEnd + 1, this.start);
  }
}

/** Multiplies up, since a shift would wrap at 32 bits. */
export function longLength(bytes: Buffer, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) length = length * 256 + bytes[at];
  return Math.min(length, Number.MAX_SAFE_INTEGER);
}
