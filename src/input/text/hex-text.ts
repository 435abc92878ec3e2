/** Hex digits in groups: `6254`, `62 54`, `62:54`, `0x62, 0x54`, `\x62\x54`, `'6254'H`. */
import { startsComment } from "./decoration.js";
import { type Mistake, ODD, quoteWord } from "./items.js";

export interface HexText {
  /** Their number may be odd, since a line may be wrapped in the middle of an octet. */
  digits: string;
  /** The first few thousand. */
  groups: string[];
  /** The place of the last digit. */
  last: number;
  /** Whether the groups have one size and one separator, which a time stamp before a message does not. */
  regular: boolean;
  /** Whether punctuation separates some groups and not others. */
  mixed: boolean;
  /** Whether the line ends in a sign that the next goes on with it. */
  continued: boolean;
  commented: boolean;
  /** Whether the octets lack their leading zeros. */
  unpadded: boolean;
}

/** K12 text starts a frame with `|0   |`. */
const OPENING = /[ \t]*\|0 +\||[ \t"'`:,+-]*/y;
const GROUP = /(0[xX]|\\x)?([0-9a-fA-F]+)/y;
const SEPARATOR = /[ \t]*(?:([:,.|]|-(?!-)|(?<=\w);(?=[0-9a-fA-F]{2}(?:;|$)))[ \t]*)?/y;
const CLOSING = /(?:["'`]+[hH]?[ \t,;.)\]}+]*)?\\?[ \t]*/y;

function match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function notHex(text: string, at: number): Mistake {
  const bad = at + (match(/(?:0[xX])?[0-9a-fA-F]*/y, text, at)?.[0].length ?? 0);
  const place = bad < text.length ? bad : at;
  return { at: place, reason: `${quoteWord(text, place - at > 8 ? place : at)} is not hex` };
}

const BATCH = 4096;

/** The groups of a line. They are joined in batches, since a million short strings would fill the memory. */
class Groups {
  readonly first: string[] = [];
  /** Whether each could be an octet without its leading zero. */
  mayBeUnpadded = true;
  /** Whether they have one size, but for a shorter last one. */
  even = true;
  private batch: string[] = [];
  private plain = "";
  private padded = "";
  private lastSize = 0;

  add(digits: string): void {
    const size = this.first[0]?.length;
    this.even &&= size === undefined || (this.lastSize === size && digits.length <= size);
    this.lastSize = digits.length;
    this.mayBeUnpadded &&= digits.length === 1 || (digits.length === 2 && digits[0] !== "0");
    if (this.first.length < BATCH) this.first.push(digits);
    if (this.batch.push(digits) === BATCH) this.join();
  }

  digits(padded: boolean): string {
    this.join();
    return padded ? this.padded : this.plain;
  }

  private join(): void {
    this.plain += this.batch.join("");
    if (this.mayBeUnpadded) this.padded += this.batch.map(pad).join("");
    this.batch = [];
  }
}

const pad = (group: string): string => group.padStart(2, "0");

/** `afterUnpadded` says that the line before lacked leading zeros, which a short line cannot show by itself. */
export function readHexText(text: string, afterUnpadded = false): HexText | Mistake {
  const groups = new Groups();
  const { first } = groups;
  const separators = new Set<string>();
  // A line end explains an odd group at either end of the line, and no other.
  let firstOdd = -1;
  let oddBefore = -1;
  let separator = "";
  let last = 0;
  let at = match(OPENING, text, 0)?.[0].length ?? 0;
  for (let group = nextGroup(text, at); group; group = nextGroup(text, at)) {
    const digits = group[1] && group[2].length === 1 ? `0${group[2]}` : group[2];
    if (first.length > 0) separators.add(separator);
    if (firstOdd < 0) firstOdd = oddBefore;
    if (digits.length % 2 === 1 && first.length > 0) oddBefore = at;
    groups.add(digits);
    last = at + group[0].length - 1;
    const gap = match(SEPARATOR, text, last + 1);
    separator = gap?.[1] ?? "";
    at = last + 1 + (gap?.[0].length ?? 0);
  }
  if (first.length === 0) return notHex(text, at < text.length ? at : 0);
  const closing = match(CLOSING, text, at)?.[0] ?? "";
  const end = at + closing.length;
  const commented = end < text.length;
  if (commented && !startsComment(text, end)) return notHex(text, end);

  const unpadded = (firstOdd >= 0 || afterUnpadded) && groups.mayBeUnpadded;
  if (firstOdd >= 0 && !unpadded) return { at: firstOdd, reason: `${ODD} in ${quoteWord(text, firstOdd)}` };
  const mixed = separators.size > 1;
  return {
    digits: groups.digits(unpadded),
    groups: unpadded ? first.map(pad) : first,
    last,
    regular: (unpadded || groups.even) && !mixed,
    mixed,
    continued: /[+\\]/.test(closing),
    commented,
    unpadded,
  };
}

/** Digits that run into a letter are part of a word. */
function nextGroup(text: string, at: number): RegExpExecArray | undefined {
  const group = match(GROUP, text, at);
  return group && !/\w/.test(text.charAt(at + group[0].length)) ? group : undefined;
}

/** What is wrong with a line that is plainly meant as hex: its words are hex but for a slip here and there. */
export function slipIn(text: string): Mistake | undefined {
  const words = text
    .slice(0, 4096)
    .replace(/\s(?:#|\/\/|--).*/, "")
    .replace(/\b0x|\\x/gi, "")
    .match(/[^\s,:"'-]+/g);
  if (!words || !/^(?:\d|[0-9a-f]{2}|.\d)/i.test(words[0]) || words.some((word) => /[^0-9a-z?]/i.test(word)))
    return undefined;
  const foreign = words.map((word) => word.replace(/[0-9a-f]/gi, "").length);
  const size = words.join("").length;
  if (
    foreign.some((count, index) => count > (words[index].length === 2 ? 2 : Math.min(1 + words[index].length / 12, 4)))
  )
    return undefined;
  const slips = foreign.reduce((sum, count) => sum + count);
  const inPairs = words.filter(({ length }) => length === 2 || length === 4).length * 4 >= words.length * 3;
  const isLong = words.length === 1 ? size >= 8 && /[a-z]/i.test(words[0]) : size >= 32 && slips > 0;
  if (slips * 4 > size || !(isLong || (inPairs && words.length >= 3))) return undefined;
  const hex = readHexText(text);
  return "reason" in hex ? hex : undefined;
}

/** Either alphabet of RFC 4648. */
export const isBase64 = (text: string) => /^[\w+/-]*={0,2}$/.test(text);

export const isHex = (text: string) => /^[0-9a-fA-F]+$/.test(text);
