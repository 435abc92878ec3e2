/** What stands before an element's name in the tree: offset, tag, class, form, code, length and branches. */

import { hex } from "../../ber/octets.js";
import { CLASS_NAMES, classOf } from "../../ber/tag.js";
import { Flag } from "../../ber/tlv.js";
import type { Element } from "../../schema/types.js";
import type { Canvas } from "../format.js";
import type { Palette } from "../text/palette.js";
import { Literal, wordsOf } from "../text/sink.js";

const TITLES = "  Tag   Class        Form         Code  Len  Field";
const BEFORE_FIELD = TITLES.indexOf("Field");
const TABLED = 256;
const MAX_CACHED = 4096;
/** Deeper branches are rare, and too many in kind to keep. */
const MAX_CACHED_DEPTH = 12;

export const formName = (flags: number): "constructor" | "primitive" =>
  flags & Flag.Constructed ? "constructor" : "primitive";

export const lengthText = ({ flags, announcedLength }: Element): string =>
  flags & Flag.Indefinite ? "indef" : String(announcedLength ?? "?");

/** The branch lines at one place in a tree. */
export class Branch {
  readonly literal: Literal;
  private middleChild: Branch | undefined = undefined;
  private lastChild: Branch | undefined = undefined;

  /** `stem` is what continues below this place. */
  constructor(
    private readonly palette: Palette,
    text = "",
    readonly stem = "",
    private readonly depth = 0,
  ) {
    this.literal = new Literal(text && palette.faint(text));
  }

  child(isLast: boolean): Branch {
    return (isLast ? this.lastChild : this.middleChild) ?? this.grow(isLast);
  }

  private grow(isLast: boolean): Branch {
    const { palette, stem, depth } = this;
    const child = new Branch(palette, stem + (isLast ? "└─ " : "├─ "), stem + (isLast ? "   " : "│  "), depth + 1);
    if (depth < MAX_CACHED_DEPTH && isLast) this.lastChild = child;
    else if (depth < MAX_CACHED_DEPTH) this.middleChild = child;
    return child;
  }
}

export class TreeColumns {
  /** By tag and form. */
  private readonly tags: (Literal | undefined)[] = new Array(MAX_CACHED).fill(undefined);
  /** The columns for each offset and length below `TABLED`. */
  private readonly offsets = wordsOf(TABLED, (number) => String(number).padStart(3));
  private readonly lengths = wordsOf(TABLED, (number) => `${String(number).padStart(5)}  `);
  private readonly titles: Literal;
  offsetWidth = 3;

  constructor(private readonly canvas: Canvas) {
    this.titles = new Literal(`${canvas.palette.faint(`Off${TITLES}`)}\n`);
  }

  /** Starts a message of this many octets. */
  writeTitles(size: number): void {
    this.offsetWidth = size <= 1000 ? 3 : String(size - 1).length;
    if (this.offsetWidth > 3) this.canvas.sink.raw(" ".repeat(this.offsetWidth - 3));
    this.canvas.sink.literal(this.titles);
  }

  write(element: Element): void {
    const { sink } = this.canvas;
    const { flags, size } = element;
    const { position } = element;
    if (this.offsetWidth === 3 && position < TABLED) sink.word(this.offsets[position], 3);
    else sink.number(position, this.offsetWidth);

    const key = 2 * element.tag + (flags & Flag.Constructed);
    if (key >= MAX_CACHED || flags & (Flag.LongTag | Flag.HeaderCut)) sink.raw(this.tagText(element));
    else {
      this.tags[key] ??= new Literal(this.tagText(element));
      sink.literal(this.tags[key]);
    }

    if (size < TABLED && !(flags & (Flag.Incomplete | Flag.Indefinite))) sink.word(this.lengths[size], 7);
    else sink.text(` ${lengthText(element).padStart(4)} `.padEnd(7));
  }

  /** The columns of a line that is no element's. */
  blank(offset?: number): string {
    return String(offset ?? "").padStart(this.offsetWidth) + " ".repeat(BEFORE_FIELD);
  }

  private tagText(element: Element): string {
    const { palette } = this.canvas;
    const tagClass = classOf(element.tag);
    const tag = `${hex(element.bytes, element.offset, element.tagEnd)} `.padEnd(6);
    const kind = `${CLASS_NAMES[tagClass].padEnd(Math.max(12, 19 - tag.length))}${formName(element.flags).padEnd(12)}`;
    const code = String(element.code).padStart(36 - tag.length - kind.length);
    return `  ${tag}${palette.classes[tagClass](kind + code)}`;
  }
}
