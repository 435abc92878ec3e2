/** What the text around an item says about it: a log's time, or the heading of a frame that Wireshark exported. */
import { findStamp, nanosecondsOf, type Stamp } from "./stamps.js";

export interface ExportedFrame {
  readonly number: number;
  stamp: Stamp | undefined;
  readonly originalLength?: number;
  readonly capturedLength?: number;
  linkType?: number;
  /** The size of a field that the details may show as a dump. */
  fieldLength?: number;
  /** Of its summary, heading and details. */
  lines: number;
  /** Whether its octets have come. */
  done?: boolean;
}

/** Where an item starts. */
export interface Place {
  readonly line: number;
  readonly stamp?: Stamp;
  readonly exported?: ExportedFrame;
}

/** From Wireshark's encapsulation types to link types. A dump shows no pseudo-header. */
const LINK_TYPES: Readonly<Record<string, number>> = {
  1: 1,
  7: 101,
  15: 0,
  25: 113,
  42: 140,
  43: 141,
  75: 140,
  101: 142,
  155: 252,
  210: 276,
};

const FRAME = /^(\s*)Frame (\d{1,10})(?:: (?:Packet, )?| \()(\d+) bytes? on wire[^,]{0,40}, (\d+) bytes? captured/;
const SUMMARY = /^\s*(\d{1,10})\s+(\*REF\*|[\d/-]{0,10} ?[\d:]+[.,]\d+Z?)\s/;
const TCPDUMP = /^(?:.{0,40} IP6? |\s*[\w.:-]+ > [\w.:-]+: |\s*\d+\) \[[A-Z])/;
/** The time of a mail is not that of the messages in it. */
const MAIL = /^\s*(?:Date|Sent): \w+,| wrote:$/;
const END_OF_OBJECT = /^\s*\},?(?: ?\{)?$/;
const COLUMN_NAMES = /^\ufeff?"?[a-z@_][\w .()/-]*"?(?:, ?"?[a-z@_][\w .()/-]*"?)+$/i;

/** How far above an item its time may stand, and how far into such a line. */
const MAX_LINES = 64;
const MAX_WIDTH = 1024;
/** How far into its own line, where it may follow the octets. */
const MAX_OWN_WIDTH = 1 << 15;

/** The commas of a longer line are not counted. */
const MAX_ROW = 1 << 18;

const commasIn = (text: string): number => text.replace(/"[^"]*"|[^,"]+/g, "").length;

export class Headings {
  /** The line being read. */
  line = 0;
  text = "";
  /** Whether any line has been words. */
  afterWords = false;
  /** The lines without a message since the last item. They are looked at only when another comes. */
  private above: string[] = [];
  private lastAbove = 0;
  private tcpdumpLine = -1;
  private examined = 0;
  private pending: Stamp | undefined;
  private stamped = false;
  private columnCommas = -1;
  private exported: ExportedFrame | undefined;
  private indent = 0;
  private inDetails = false;

  /** Whether the text has shown itself to be a log, by a time on some line. */
  get isLog(): boolean {
    if (!this.stamped) this.examine();
    return this.stamped;
  }

  /** Like `isLog`, by the lines that have been looked at. */
  get isKnownLog(): boolean {
    return this.stamped;
  }

  /** Whether the line being read has as many columns as the first line has names. */
  get isRow(): boolean {
    const { text, columnCommas } = this;
    return columnCommas > 0 && text.length <= MAX_ROW && commasIn(text) === columnCommas;
  }

  get hasExports(): boolean {
    return this.exported !== undefined;
  }

  /** The time on the line being read, before a column. */
  stamp(before = this.text.length): Stamp | undefined {
    const { text } = this;
    if (before === 0) return undefined;
    const stamp = findStamp(text.slice(0, Math.min(before, MAX_OWN_WIDTH)), this.isRow);
    this.stamped ||= stamp !== undefined;
    return stamp;
  }

  /** Takes note that the line being read holds no message. */
  remember(): void {
    const { text, above } = this;
    if (this.line === 1 && text.length <= MAX_WIDTH && COLUMN_NAMES.test(text)) this.columnCommas = commasIn(text);
    if (above.length === 2 * MAX_LINES) {
      this.above = above.slice(MAX_LINES);
      this.examined = Math.max(this.examined - MAX_LINES, 0);
      this.pending = undefined;
    }
    // A slice would keep a long line alive.
    this.above.push(text.length > MAX_WIDTH ? Buffer.from(text.slice(0, MAX_WIDTH)).toString() : text);
    this.lastAbove = this.line;
  }

  /** For an item that starts on the line being read, with the text before a column  as its prefix. */
  place(before?: number): Place {
    const { line } = this;
    const own = this.stamp(before);
    const exported = own ? undefined : (this.open ?? this.summary());
    if (!own && !exported) this.examine();
    if (this.above.length > 0) this.above = [];
    this.examined = 0;
    this.pending = exported ? undefined : (own ?? this.pending);
    return { line, stamp: exported ? exported.stamp : this.pending, exported };
  }

  /** Whether the line being read is part of the details that Wireshark or tcpdump prints above a dump. */
  isDetail(text: string): boolean {
    // tcpdump -vv indents the details of a packet by two tabs, and its dump by one.
    if (text.startsWith("\t\t") && this.lastAbove === this.line - 1) {
      if (this.tcpdumpLine === this.lastAbove || TCPDUMP.test(this.above.at(-1) ?? "")) this.tcpdumpLine = this.line;
      if (this.tcpdumpLine === this.line) return true;
    }
    if (this.begin(text)) return true;
    const { open } = this;
    if (open === undefined) return false;
    // A dump may be indented, and a field's bits may look like its first row.
    if (/^\s*(?![01. ]+= )(?:0x)?0{4,8}:?\s+[0-9a-f]{2}/i.test(text)) return false;
    if (text.search(/\S/) <= this.indent && (!this.inDetails || /^\s*[0-9a-f]{2}[0-9a-f :]*$/i.test(text)))
      return false;
    open.lines++;
    if (text.length <= MAX_WIDTH) readDetail(open, text.trim());
    return true;
  }

  /** A blank line ends the details, apart from lines that are indented. */
  pause(): void {
    this.inDetails = false;
  }

  private get open(): ExportedFrame | undefined {
    return this.exported?.done ? undefined : this.exported;
  }

  private begin(text: string): boolean {
    const found = FRAME.exec(text);
    if (!found) return false;
    const [number, originalLength, capturedLength] = found.slice(2).map(Number);
    const summary = this.summary();
    const above = summary?.number === number ? summary : undefined;
    this.exported = { number, originalLength, capturedLength, stamp: above?.stamp, lines: 1 + (above?.lines ?? 0) };
    this.indent = found[1].length;
    this.inDetails = true;
    return true;
  }

  /** A packet's line of the list, if that is the last above. */
  private summary(): ExportedFrame | undefined {
    const last = this.above.at(-1);
    const found = last === undefined ? null : SUMMARY.exec(last);
    if (!found) return undefined;
    const isTitled = /^\s*No\.\s+Time\s/.test(this.above.at(-2) ?? "");
    // A log may start its lines with a number and a time too.
    if (!isTitled && !/ (?:\u2192|->) /.test(found.input) && !/[.,]\d{6}/.test(found[2])) return undefined;
    const time = found[2] === "*REF*" ? "0.0" : found[2].trim();
    const [, seconds, fraction] = /^(\d{1,9})[.,](\d+)$/.exec(time) ?? [];
    const stamp: Stamp | undefined = seconds
      ? { seconds: Number(seconds), nanoseconds: nanosecondsOf(fraction), origin: "start" }
      : findStamp(`${time} `);
    return { number: Number(found[1]), stamp, lines: isTitled ? 2 : 1 };
  }

  private examine(): void {
    const { above } = this;
    const first = Math.max(this.examined, above.length - MAX_LINES);
    this.examined = above.length;
    /** The least indentation at which an object has ended, further down. Its time is not that of the next. */
    let closed = Infinity;
    for (let index = above.length - 1; index >= first; index--) {
      const text = above[index];
      if (END_OF_OBJECT.test(text)) closed = Math.min(closed, text.indexOf("}"));
      const stamp = MAIL.test(text) ? undefined : findStamp(text);
      if (stamp === undefined) continue;
      const member = /^\s+(?=")/.exec(text);
      this.pending = member && member[0].length > closed ? undefined : stamp;
      this.stamped = true;
      return;
    }
  }
}

function readDetail(frame: ExportedFrame, text: string): void {
  const epoch = /^Epoch (?:Arrival )?Time: (\d+)[.,](\d+)/.exec(text);
  if (epoch) frame.stamp = { seconds: Number(epoch[1]), nanoseconds: nanosecondsOf(epoch[2]), origin: "epoch" };
  else if (/^(?:UTC )?Arrival Time: /.test(text)) frame.stamp = findStamp(text) ?? frame.stamp;
  else if (text.startsWith("Encapsulation type: ")) frame.linkType ??= LINK_TYPES[/\((\d+)\)$/.exec(text)?.[1] ?? ""];
  else if (text.startsWith("Data (")) frame.fieldLength = Number.parseInt(text.slice(6), 10);
}
