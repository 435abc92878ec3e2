/** Reads text. A line is a row of a dump, nothing but octets, or words among which there may be some. */
import type { FrameListener, FrameReader } from "../frames.js";
import {
  BlockComments,
  dataSourceOf,
  isComment,
  normalise,
  unfolded,
  unquote,
  withoutSignExtension,
} from "./decoration.js";
import { Dumps } from "./dump.js";
import { slipIn } from "./hex-text.js";
import { Items } from "./items.js";
import type { Judge } from "./judge.js";
import { LineSplitter, MAX_LINE } from "./lines.js";
import { Plain } from "./plain.js";
import { sift } from "./sieve.js";
import { Timeline } from "./timeline.js";
import { Worded } from "./worded.js";
import { Wrapping } from "./wrapping.js";

/** Longer lines take the general path. */
const SCRATCH = 1 << 13;
/** A word of two letters or more that hex, numbers and their casts do not have. Before a comment, it rules them out. */
const WORDS = /^(?:[^#%;/(-]|-(?!-)){0,200}?[g-wyz][a-f]*[g-wyz]/i;

/**
 * The opening of most lines of a log: a time, and soon a word. It starts no row of a dump, base64, comment or heading of
 * a frame. `WORDS` holds for it, and `STARTS_AS_HEX` does not.
 */
const LOG_ENTRY =
  /^(?:\[?\d{4}-\d\d-\d\d[ T]|[A-Z][a-z]{2} +\d\d? |\[?)\d\d:\d\d:\d\d[\d.,:+Z\]]{0,20} [ [\da-fA-F]{0,20}[g-wyzG-WYZ][a-fA-F]*[g-wyzG-WYZ]/;

const STARTS_AS_HEX = /^(?:0x)?[0-9a-f]{2}(?:,? (?:0x)?\w\w\b|\w+$)/i;

export class PasteReader implements FrameReader {
  private readonly lines = new LineSplitter({
    line: (text, ascii) => this.read(text, ascii),
    overlong: () => this.refuseOverlong(),
  });
  private readonly comments = new BlockComments();
  private readonly scratch = Buffer.allocUnsafe(SCRATCH);
  private readonly items: Items;
  private readonly hex: Wrapping;
  private readonly base64: Wrapping;
  private readonly dumps: Dumps;
  private readonly worded: Worded;
  private readonly plain: Plain;
  private line = 0;
  /** Refusals wait here while the input may still turn out to be binary, which gets a single error. */
  private readonly withheld: string[] = [];
  /** Which of the dumps that tshark -x prints for one packet comes next. */
  private source: "frame" | "derived" | undefined;
  /** Whether the line that opened a list was quoted as in a mail. */
  private quoted = false;

  constructor(
    private readonly listener: FrameListener,
    judge: Judge,
    near: () => number | undefined = () => undefined,
  ) {
    const gate: Required<FrameListener> = {
      frame: (frame) => {
        this.trust();
        listener.frame(frame);
      },
      refusal: (message) => {
        this.withheld.push(message);
        if (!this.lines.probing) this.trust();
      },
      passedOver: (notes) => listener.passedOver?.(notes),
    };
    this.items = new Items(gate, judge, new Timeline(near));
    this.hex = new Wrapping(this.items, "hex", () => this.dumps.flush());
    this.base64 = new Wrapping(this.items, "base64", () => this.dumps.flush());
    this.dumps = new Dumps(this.items);
    this.worded = new Worded(this.items, this.hex);
    this.plain = new Plain(this.items, this.hex, this.base64);
  }

  push(chunk: Buffer): void {
    this.lines.push(chunk);
  }

  end(): void {
    this.lines.end();
    this.flush();
    const { open } = this.comments;
    if (open) this.items.refuse(open.line, { at: open.at, reason: "the comment is never closed" });
    this.trust();
    this.items.finish();
  }

  private trust(): void {
    this.lines.trust();
    if (this.withheld.length > 0) for (const message of this.withheld.splice(0)) this.listener.refusal(message);
  }

  private refuseOverlong(): void {
    this.flush();
    this.items.refuse(++this.line, { at: MAX_LINE, reason: `a line of more than ${MAX_LINE} characters` });
  }

  private flush(): void {
    this.dumps.flush();
    this.hex.flush();
    this.base64.flush();
    this.worded.flush();
  }

  private read(raw: string, ascii: boolean): void {
    const { headings } = this.items;
    headings.line = ++this.line;
    if (ascii && this.idle && (headings.afterWords ? this.readLogEntry(raw) : this.readWholeMessage(raw))) return;
    const normal = withoutSignExtension(normalise(raw, ascii)).trimEnd();
    // In a list that was not quoted, ">" is the closing bracket.
    const text = this.worded.idle || this.quoted ? unquote(normal) : normal;
    if (this.worded.idle) this.quoted = text !== normal;
    const lines = this.comments.open || isComment(text) ? undefined : unfolded(text);
    if (lines) this.readUnfolded(text, lines);
    else this.readText(text);
  }

  private readUnfolded(whole: string, lines: readonly string[]): void {
    this.flush();
    this.items.asOneLine(() => {
      // The time may stand after the rows.
      this.items.headings.text = whole;
      this.passOver(false);
      for (const line of lines) this.readText(line.trimEnd());
      this.flush();
    });
  }

  private readText(text: string): void {
    this.items.headings.text = text;
    if (text.trim() === "") this.readBlank();
    else if (this.comments.open || !this.readVerbatim(text)) this.readUncommented(this.comments.blank(text, this.line));
  }

  /** Whether nothing is waiting for a further line. */
  private get idle(): boolean {
    return this.hex.idle && this.base64.idle && this.dumps.idle && this.worded.idle && !this.comments.open;
  }

  /** The common case in a log: a line that can be nothing but words goes straight to them. */
  private readLogEntry(raw: string): boolean {
    const { headings } = this.items;
    if (headings.hasExports || this.plain.followsTextRow(this.line) || !LOG_ENTRY.test(raw)) return false;
    const text = raw.trimEnd();
    const signs = sift(text);
    if (signs.decorated || text.endsWith("):") || this.worded.withoutPrefix(text) !== text) return false;
    headings.text = text;
    this.quoted = false;
    this.source = undefined;
    this.base64.flush();
    if (this.worded.read(text, signs)) return true;
    this.hex.flush();
    this.passOver(false);
    return true;
  }

  /** The common case in plain hex: an unbroken line that is one message. */
  private readWholeMessage(text: string): boolean {
    const { items } = this;
    const size = this.scratch.write(text, "hex");
    if (size * 2 !== text.length) return false;
    const bytes = this.scratch.subarray(0, size);
    if (items.fit(bytes) !== "whole") return false;
    items.deliver(bytes, items.headings.place(0), 1);
    return true;
  }

  private readBlank(): void {
    this.source = undefined;
    this.items.headings.pause();
    this.dumps.pause();
    this.hex.flush();
    this.base64.flush();
  }

  /** Takes the shapes in which the signs of a comment are data: rows with a text column, details, and base64. */
  private readVerbatim(text: string): boolean {
    if (this.dumps.continueWith(text, this.line)) return true;
    if (this.items.headings.isDetail(text)) {
      this.flush();
      this.passOver(false);
      return true;
    }
    const row = this.dumps.firstRow(text, this.hex.expecting);
    if (row) {
      this.flush();
      this.dumps.start(row, this.line, this.source === "derived");
      return true;
    }
    if (!this.worded.idle || (isComment(text.trim()) && this.base64.idle)) return false;
    return this.plain.readTextRow(text, this.line) || this.plain.readBase64(text);
  }

  private readUncommented(uncommented: string): void {
    const text = this.worded.withoutPrefix(uncommented);
    const trimmed = text.trim();
    if (trimmed === "" || isComment(trimmed)) {
      this.hex.separate();
      this.passOver(true);
      return;
    }
    if (this.worded.continueWith(text)) return;
    this.base64.flush();
    const source = trimmed.endsWith("):") ? dataSourceOf(trimmed) : undefined;
    // What tshark reassembled or unpacked from a frame would show its messages a second time.
    if (source === "Frame" || source === "Packet") this.source = "frame";
    else this.source = source && this.source ? "derived" : undefined;
    const hasWords = WORDS.test(text);
    if (!hasWords && !isRuler(trimmed) && this.plain.read(text, this.line, text !== uncommented)) return;
    if (this.worded.read(text)) {
      this.dumps.flush();
      this.items.headings.afterWords ||= hasWords || this.items.headings.isLog;
      return;
    }
    this.hex.flush();
    this.dumps.interrupt(this.line);
    const slip = (hasWords ? STARTS_AS_HEX.test(trimmed) : !isRuler(trimmed)) ? slipIn(text) : undefined;
    if (slip && !this.items.headings.stamp()) this.items.refuse(this.line, slip);
    else if (source && this.source) this.items.count(1, true);
    else this.passOver(!hasWords && !/\w/.test(trimmed));
  }

  private passOver(isAside: boolean): void {
    const { headings } = this.items;
    this.items.count(1, isAside);
    headings.remember();
    headings.afterWords ||= !isAside;
  }
}

/** The column numbers above a dump. */
const isRuler = (text: string) =>
  /^\|?\s*0?0 +0?1 +0?2 +0?3 +0?4 +0?5 +0?6 +0?7 +0?8 +0?9 +0?a +0?b +0?c +0?d +0?e +0?f(?![ ,]+\w\w\b)/i.test(text);
