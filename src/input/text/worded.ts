/** Reads the lines that have words, of a log or of source code: chooses among their candidates, and follows a list. */
import { type Candidate, judged, MAX_RIVALS, runsIn } from "./candidates.js";
import type { Place } from "./headings.js";
import { readHexText } from "./hex-text.js";
import type { Items, Mistake } from "./items.js";
import { literalsIn } from "./literals.js";
import type { NumberList } from "./number-list.js";
import { sift } from "./sieve.js";
import type { Wrapping } from "./wrapping.js";

interface OpenList {
  readonly list: NumberList;
  readonly meant: boolean;
  /** Set at its first number. */
  place?: Place;
  lines: number;
  /** Set where it has gone wrong, and is read only to find its end. */
  dropped?: "refused" | "counted";
}

/** No logger repeats more than this before each row. */
const MAX_PREFIX = 1 << 12;

/** Source code that leads up to octets. */
const DECLARATION =
  /^[\w\s<>[\]*&.,:]{0,80} :{0,2}= |byte ?\[|\]byte|bytes\(|bytearray|byteArrayOf|\bchar\b|int8|\bu8\b|vec!|hex\w*[(!]|Buffer/i;

export class Worded {
  private open: OpenList | undefined;
  /** The form of what a logger put before the first row of a message that is still incomplete. */
  private prefix = "";
  /** Whether a message has stood among numbers in quotes. */
  private hasQuotedRows = false;

  constructor(
    private readonly items: Items,
    private readonly hex: Wrapping,
  ) {}

  get idle(): boolean {
    return this.open === undefined;
  }

  /** Blanks the prefix of a log, where the line is a further row of the message before. */
  withoutPrefix(text: string): string {
    if (!this.hex.mayGoOn) this.prefix = "";
    const { length } = this.prefix;
    if (length === 0 || formOf(text.slice(0, length)) !== this.prefix) return text;
    const row = " ".repeat(length) + text.slice(length);
    const hex = readHexText(row);
    if (!("digits" in hex) || !hex.regular || hex.commented) return text;
    // A line that is a message by itself is the next entry, unless a message has begun that it may lie inside.
    const bytes = Buffer.from(hex.digits, "hex");
    return !this.hex.expecting && this.items.judge.locate(bytes)?.end === bytes.length ? text : row;
  }

  /** Takes a line that goes on with the open list, and says whether it did. */
  continueWith(text: string): boolean {
    const { open, items } = this;
    if (!open) return false;
    const { list } = open;
    const before = list.count;
    const stop = list.read(text, 0);
    // A bracket also opens blocks and calls, and a list may lack its end: then the line is something else.
    const listLike = list.count > before + 1 || /^\s*(?:\.\.\.|[\w-]{1,6},)/.test(text);
    if ((stop === "foreign" && !listLike) || (stop === "closed" && list.count === 0)) {
      if (before === 0) this.open = undefined;
      this.flush();
      return false;
    }
    open.place ??= items.headings.place(0);
    if (open.dropped === "counted") items.count(1);
    else open.lines++;
    if (stop === "closed") {
      this.open = undefined;
      this.deliver(open, open.place);
      // The next list of a table may start on the same line.
      this.read(" ".repeat(list.at) + text.slice(list.at));
    } else if (stop === "foreign") {
      this.drop(open, items.headings.line, list.foreign(text));
      if (/[}\]>]/.test(text.slice(list.at))) this.open = undefined;
    }
    return true;
  }

  /** Takes a line that holds octets, and says whether it did. */
  read(text: string, signs = sift(text)): boolean {
    const { items } = this;
    if (signs.firstRun < 0 && !signs.base64 && !signs.pairs && !signs.numbers && !signs.literal) return false;
    const { candidates: literals, open, end } = literalsIn(text, signs, items);
    const first = literals[0]?.start ?? open?.start;
    for (const literal of literals) judged(literal, items);
    const meant = first !== undefined && this.isMeant(text, first) && !this.isQuotedRow(text, literals);
    for (const literal of literals) literal.meant = meant;
    // A string after an incomplete one may hold the rest of it, and must not be dropped.
    const kept = literals.filter(
      (literal, index) =>
        literal.sure ||
        (meant &&
          (literal.kind === "list" || !literals[index - 1]?.whole) &&
          (index === 0 || adjoins(literals[index - 1], literal, text))),
    );
    const runs = runsIn(without(kept, text, end), signs, items);
    const all = kept.length === 0 ? runs : [...kept, ...runs].sort((a, b) => a.start - b.start);
    const chosen = choose(all);
    const place = chosen.length > 0 || open?.count ? items.headings.place() : undefined;
    if (open) {
      if (open.count > 0) this.hex.flush();
      this.open = { list: open, meant, place, lines: Number(chosen.length === 0 && open.count > 0) };
    }
    if (place === undefined) return false;
    const fault = chosen.find((candidate) => candidate.fault)?.fault;
    const sound = fault ? chosen.filter(({ whole }) => whole) : chosen;
    if (fault) this.hex.flush();
    this.pass(sound, text, place);
    if (fault) items.refuse(place.line, fault);
    return true;
  }

  flush(): void {
    const { open } = this;
    this.open = undefined;
    if (open?.place) this.drop(open, open.place.line, { at: open.list.start, reason: "the list is never closed" });
  }

  /** Whether a literal is plainly meant as octets: it stands alone, or in source code. */
  private isMeant(text: string, start: number): boolean {
    const before = text.slice(0, start);
    const { headings } = this.items;
    const isAlone = !/\w/.test(before) && !/^\W*\w[^\])}]*[\])}]\s*\w/.test(text.slice(0, 200));
    return (isAlone || DECLARATION.test(before.slice(0, 200))) && !headings.isLog && !headings.stamp(start);
  }

  /** Whether the strings are the columns of CSV, where a number in quotes is no hex. */
  private isQuotedRow(text: string, literals: readonly Candidate[]): boolean {
    const { headings } = this.items;
    if (!/^"[^"]*"[,;\t]\S/.test(text)) return false;
    const isMessageOrNumber = ({ sure, digits }: Candidate): boolean => sure === true || /^\d*$/.test(digits);
    const isPlain = literals.every(isMessageOrNumber);
    this.hasQuotedRows ||= isPlain && literals.some(({ whole }) => whole);
    return (isPlain && this.hasQuotedRows) || headings.isRow || headings.stamp(text.indexOf('"', 1) + 1) !== undefined;
  }

  private drop(open: OpenList, line: number, fault: Mistake): void {
    if (open.dropped) return;
    const isOctets = (open.meant && open.list.count > 1) || open.list.isSure(this.items);
    open.dropped = isOctets ? "refused" : "counted";
    if (isOctets) this.items.refuse(line, fault);
    else this.items.count(open.lines);
  }

  private deliver(open: OpenList, place: Place): void {
    if (open.dropped) return;
    const octets = open.list.octets(this.items);
    this.hex.flush();
    if ("reason" in octets) this.drop(open, place.line, octets);
    else this.items.deliver(octets, place, open.lines, !open.meant);
  }

  /** Strings and runs may go on in the next line, so they are joined like plain hex. */
  private pass(candidates: Candidate[], text: string, place: Place): void {
    for (const [index, { kind, start, end, digits, meant, ended }] of candidates.entries()) {
      const next = candidates[index + 1];
      const after = text.slice(end, next?.start).trim();
      if (index > 0 || kind === "list" || /\w/.test(text.slice(0, start))) this.hex.flush();

      const continued = /^[+\\]$/.test(after);
      this.hex.add({ text: digits, place, at: end - 1, continued, doubtful: !meant });
      const isClosed = kind === "run" ? !continued && (ended || after !== "") : after.startsWith(";");
      if (next || kind === "list" || isClosed) this.hex.flush();
      else if (kind === "run" && after === "") this.prefix = start > MAX_PREFIX ? "" : formOf(text.slice(0, start));
    }
  }
}

/** The time and the counters in a log's prefix change from row to row. */
const formOf = (prefix: string) => prefix.replace(/\d/g, "0");

const adjoins = (before: Candidate, after: Candidate, text: string) => !/\w/.test(text.slice(before.end, after.start));

/** The text up to `end`, with the candidates blanked. */
function without(candidates: Candidate[], text: string, end: number): string {
  let rest = "";
  for (const { start, end } of candidates) rest += text.slice(rest.length, start) + " ".repeat(end - start);
  return rest + text.slice(rest.length, end);
}

/** Every sure candidate, but not the payload of another that a log shows beside it. */
function choose(candidates: Candidate[]): Candidate[] {
  if (candidates.length < 2) return candidates;
  const sure = candidates.filter((candidate) => candidate.sure || candidate.meant);
  if (sure.length === 0) return candidates.slice(-1);
  if (sure.length > MAX_RIVALS) return sure;
  const holds = (outer: Candidate, { digits }: Candidate): boolean =>
    digits !== "" && outer.digits.length > digits.length && outer.digits.toLowerCase().includes(digits.toLowerCase());
  return sure.filter(
    (candidate) => candidate.kind !== "run" || !sure.some((outer) => outer.whole && holds(outer, candidate)),
  );
}
