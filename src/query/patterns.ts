/** Wireshark's patterns, which are PCRE2's, as JavaScript's. What JavaScript would read in another sense is refused. */
import type { Test } from "./comparisons.js";
import { mistake, type Token } from "./tokens.js";

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\0-\x7f",
  blank: "\t-\t - ",
  cntrl: "\0-\x1f\x7f-\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@[-`{-~",
  space: "\t-\r - ",
  upper: "A-Z",
  word: "0-9A-Z_-_a-z",
  xdigit: "0-9A-Fa-f",
};

/** The escapes that both read alike, or that only JavaScript has. */
const SHARED = "bBcdDfknrsStuvwW";
const CHARACTERS: Readonly<Record<string, string>> = { a: "\\x07", e: "\\x1b" };
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  A: "(?<![^])",
  z: "(?![^])",
  Z: "(?=\\n?(?![^]))",
  h: "[ \\t]",
  H: "[^ \\t]",
  N: "[^\\n]",
  R: "(?:\\r\\n|[\\n-\\r])",
};

const ESCAPE = String.raw`\\Q[^]*?(?:\\E|$)|\\x\{[\da-fA-F]+\}|\\x[\da-fA-F]{1,2}|\\[0-3][0-7]{2}|\\[^]`;
const POSIX = String.raw`\[:\^?\w*:\]`;
/** A bracket straight after the opening one is a member of the class. */
const CLASS = String.raw`\[\^?\]?(?:${POSIX}|\\[^]|[^\]\\])*\]`;
const PART = new RegExp(String.raw`${ESCAPE}|${CLASS}|\(\?#[^)]*\)|\(\?P<|\(\?P=\w+\)|[^]`, "g");
const MEMBER = new RegExp(`${ESCAPE}|${POSIX}|[^]`, "g");

/** Octets above 127 stand in the private use area, where no letter has another case. */
const PRIVATE_USE = 0xe000;

const unit = (code: number): string => `\\u${code.toString(16).padStart(4, "0")}`;

class Translation {
  constructor(
    private readonly isOfOctets: boolean,
    private readonly flags: string,
  ) {}

  pattern(source: string): string {
    return source.replace(PART, (part) => {
      if (part.startsWith("\\")) return OUTSIDE_CLASS[part[1]] ?? this.escape(part);
      if (part.startsWith("[") && part.length > 1) return this.characterClass(part);
      if (part.startsWith("(?#")) return "";
      if (part.startsWith("(?P")) return part === "(?P<" ? "(?<" : `\\k<${part.slice(4, -1)}>`;
      return part === "." && !this.flags.includes("s") ? "[^\\n]" : this.plain(part);
    });
  }

  private characterClass(part: string): string {
    if (new RegExp(`^${POSIX}$`).test(part)) throw new Error(`${part} goes inside brackets, as in [${part}]`);
    const opening = part.startsWith("[^") ? "[^" : "[";
    const members = part.slice(opening.length, -1).replace(MEMBER, (member) => {
      if (member.startsWith("\\")) return member === "\\h" ? " \\t" : this.escape(member);
      if (member.length > 1) return posixClass(member);
      return member === "]" ? "\\]" : this.plain(member);
    });
    return `${opening}${members}]`;
  }

  private escape(part: string): string {
    const letter = part[1];
    if (letter === "Q") return part.replace(/^\\Q|\\E$/g, "").replace(/./gs, (one) => this.code(one.charCodeAt(0)));
    if (letter === "x" && part.length > 2) return this.code(Number.parseInt(part.replace(/[\\x{}]/g, ""), 16));
    if (part.length > 2) return this.code(Number.parseInt(part.slice(1), 8));
    if (letter in CHARACTERS) return CHARACTERS[letter];
    if (/[a-z]/i.test(letter) && !SHARED.includes(letter)) throw new Error(`${part} is not supported`);
    return part;
  }

  private plain(character: string): string {
    const code = character.charCodeAt(0);
    if (!this.isOfOctets || code < 0x80) return character;
    return (code > 0xff ? [...Buffer.from(character)] : [code]).map((octet) => this.code(octet)).join("");
  }

  private code(code: number): string {
    if (code > (this.isOfOctets ? 0xff : 0xffff)) throw new Error(`the code ${code.toString(16)} is too large`);
    return unit(this.isOfOctets && code > 0x7f ? PRIVATE_USE + code : code);
  }
}

function posixClass(member: string): string {
  const name = member.replace(/\W/g, "");
  if (!Object.hasOwn(POSIX_CLASSES, name)) throw new Error(`${member} is no POSIX class`);
  let ranges = (POSIX_CLASSES[name].match(/.-./gs) as string[]).map((one) => [one.charCodeAt(0), one.charCodeAt(2)]);
  if (member[2] === "^") {
    const starts = [0, ...ranges.map(([, last]) => last + 1)];
    ranges = starts
      .map((start, i) => [start, (ranges[i]?.[0] ?? 0x10000) - 1])
      .filter(([first, last]) => first <= last);
  }
  return ranges.map(([first, last]) => `${unit(first)}-${unit(last)}`).join("");
}

const asOctetText = (hex: string): string =>
  Buffer.from(hex, "hex")
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (octet) => String.fromCharCode(PRIVATE_USE + octet.charCodeAt(0)));

/** As in Wireshark, case is ignored unless the pattern starts with (?-i). With `isOfOctets`, the values are in hex. */
export function matching(token: Token, isOfOctets: boolean): Test {
  const flags = new Set("i");
  const source = token.text.replace(/\(\?([ims]*)(?:-([ims]+))?\)/gy, (_, set: string, unset = "") => {
    for (const flag of set) flags.add(flag);
    for (const flag of unset) flags.delete(flag);
    return "";
  });
  try {
    const letters = [...flags].join("");
    const pattern = new RegExp(new Translation(isOfOctets, letters).pattern(source), letters);
    return (value) => pattern.test(isOfOctets ? asOctetText(String(value)) : String(value));
  } catch (error) {
    const { message } = error as Error;
    const reason = error instanceof SyntaxError ? message.split(": ").at(-1)?.toLowerCase() : message;
    throw mistake(`a faulty pattern: ${reason}`, token);
  }
}
