/** What editors, mail and tools put around the octets. Blanks take its place, so that columns stay true. */

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal colour starts with ESC
const COLOUR = /\x1b\[[0-9;]{0,24}[mK]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const CONTROL = /[\x1b\v\f]/;
const TYPOGRAPHY = [
  [/[\u00ad\u200b-\u200f\u2060\ufeff]/g, ""],
  [/[\u2018\u2019]/g, "'"],
  [/[\u201c\u201d]/g, '"'],
  [/[\u2010-\u2013\u2212]/g, "-"],
] as const;
const SPACE = /[\v\f\u00a0\u2000-\u200a\u2028\u2029\u202f\u3000]/g;

const BATCH = 4096;

/** As `replace`, which keeps two strings for each match until it is done: hundreds of MiB on the longest line. */
function replaced(text: string, pattern: RegExp, by: string): string {
  if (text.length <= BATCH) return text.replace(pattern, by);
  const parts: string[] = [];
  let result = "";
  let at = 0;
  for (const match of text.matchAll(pattern)) {
    if (parts.push(text.slice(at, match.index), by) >= BATCH) result += parts.splice(0).join("");
    at = match.index + match[0].length;
  }
  return result + parts.join("") + text.slice(at);
}

/** Undoes what a terminal or word processor does to text. */
export function normalise(text: string, ascii: boolean): string {
  if (ascii && !CONTROL.test(text)) return text;
  const plain = replaced(replaced(text, COLOUR, ""), SPACE, " ");
  return ascii ? plain : TYPOGRAPHY.reduce((sofar, [pattern, by]) => replaced(sofar, pattern, by), plain);
}

const EXTENDED = /(?<=\b(?:0x)?)(?:f{6}|f{14})(?=[89a-f][0-9a-f]\b)/gi;
const OCTET = "(?:0x)?[0-9a-f]{1,2}[ ,:]+";
/** After 04 it is more likely a value of four octets, as in `48 04 ffffffff`. */
const AMONG_OCTETS = new RegExp(
  String.raw`\b(?!(?:0x)?0?4\b)${OCTET}(?:0x)?${EXTENDED.source}|^\s*(?:0x)?${EXTENDED.source}..[ ,:]+${OCTET}`,
  "i",
);

/** C's `%02x` and Java's `toHexString` print the signed octet a1 as ffffffa1. */
export const withoutSignExtension = (text: string): string =>
  /ffffff/i.test(text) && AMONG_OCTETS.test(text) ? replaced(text, EXTENDED, "") : text;

/** Blanks the `> ` of a quoted mail, but not the `>>.` that closes an Erlang binary. */
export function unquote(text: string): string {
  const margin = /^[ \t]*>[> \t]*/.exec(text)?.[0];
  if (!margin) return text;
  const size = margin.endsWith(">>") && /[.,;)]/.test(text.charAt(margin.length)) ? margin.length - 2 : margin.length;
  return " ".repeat(size) + text.slice(size);
}

const COMMENT = /#|\/\/|--|;|%/y;
/** Logs start lines with a rule, an arrow, Cisco's `%FACILITY-7-NAME` or a counter. */
const NO_COMMENT = /^(?:--[->]|%[A-Z]\w*-|#\d{1,9}:? +(?![0-9a-f]{2}(?: |$)))/;

/** Whether a trimmed line is a comment. */
export const isComment = (text: string) => startsComment(text, 0) && !NO_COMMENT.test(text);

export function startsComment(text: string, at: number): boolean {
  COMMENT.lastIndex = at;
  return COMMENT.test(text);
}

/** The place of the quote that closes the one at `open`, or the end of the line. */
export function closingQuote(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && text[at] !== text[open]) at += text[at] === "\\" ? 2 : 1;
  return Math.min(at, text.length);
}

/** In a log, these signs are part of a path or a pattern. A comment stands apart from words, or after a statement. */
function opensComment(text: string, at: number): boolean {
  if (/^\/\*\s.*\*\//.test(text.slice(at, at + 256))) return true;
  if (/\d:\d\d:\d\d[ .,Z]/.test(text.slice(0, 80))) return false;
  const before = text.slice(Math.max(at - 80, 0), at);
  const follows = /(?:^\s*|[,;{}()[\]"']\s*|\b(?:0x)?[0-9a-f]+\s+|\b[0-9a-f]{2}|\b[0-9a-f]{8,}|= )$/i.test(before);
  const isPattern = /^\/\*(?:$|[./"',;)\]])/.test(text.slice(at, at + 3)) && /[=/\w([]\s*$/.test(before);
  return follows && !isPattern;
}

/** Blanks C comments, which may span lines. */
export class BlockComments {
  /** Where the comment that is still open began. */
  open: { line: number; at: number } | undefined;

  blank(text: string, line: number): string {
    if (!this.open && !text.includes("/*")) return text;
    const marks = /["']|\/\/|#(?!\w)|\/\*/g;
    let result = "";
    for (;;) {
      if (this.open) {
        const close = text.indexOf("*/", marks.lastIndex);
        if (close < 0) return result;
        this.open = undefined;
        marks.lastIndex = close + 2;
        result += " ".repeat(close + 2 - result.length);
      }
      const mark = marks.exec(text);
      if (!mark || mark[0] === "//" || mark[0] === "#") return result + text.slice(result.length);
      if (mark[0] === "/*") {
        if (!opensComment(text, mark.index)) continue;
        result += text.slice(result.length, mark.index);
        this.open = { line, at: mark.index };
      } else marks.lastIndex = closingQuote(text, mark.index) + 1;
    }
  }
}

const ESCAPED_BREAK = /(?:\\r)?\\n|(?:#015)?#012/;
const ESCAPED_ROW =
  /(?:\\n|#012)[ \\t|]{0,16}(?:\w{4,8}:? {1,4})?(?:(?:[0-9a-f]{2,4} ){7}|[0-9a-f]{32,}(?:\\r)?\\n[0-9a-f]{2})/i;

/** What JSON or syslog has put on one line: the entries of an array, or the rows of an entry. */
export function unfolded(text: string): string[] | undefined {
  return text.startsWith('[{"')
    ? text.split(/(?<=\}), ?(?=\{")/).flatMap((entry) => rowsOf(entry) ?? entry)
    : rowsOf(text);
}

function rowsOf(text: string): string[] | undefined {
  if (!(text.includes("\\n") || text.includes("#012")) || !ESCAPED_ROW.test(text)) return undefined;
  const lines = replaced(text, /\\t/g, "\t").split(ESCAPED_BREAK);
  return lines.with(-1, lines[lines.length - 1].replace(/(?<!\\)"[,}].*/, ""));
}

/** The name in a heading of `tshark -x`, such as "Frame (98 bytes):". */
export const dataSourceOf = (text: string) => /^([A-Za-z][^()]{0,80}) \(\d+ bytes?\):$/.exec(text)?.[1];
