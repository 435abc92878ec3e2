/**
 * One quick pass over a line that says where candidates could be. Most lines of a log have none, and the patterns
 * that find them cost ten times as much.
 */

export interface Signs {
  /** Where the first run of hex may start, and where the last may. `firstRun` is -1 where there is none. */
  firstRun: number;
  lastRun: number;
  /** Whether a run may be in groups. Otherwise all are unbroken. */
  grouped: boolean;
  base64: boolean;
  /** A row of octets with anything between them. */
  pairs: boolean;
  /** A long row of numbers of up to three digits. */
  numbers: boolean;
  /** A list or a string. */
  literal: boolean;
  /** A colour, an escape, a C comment, an extended sign, or the first offset of a dump. */
  decorated: boolean;
}

const enum Kind {
  Hex = 1,
  Capital = 2,
  Base64 = 4,
  Bracket = 8,
  Quote = 16,
  Backslash = 32,
  /** A letter that starts no list. */
  Word = 64,
  /** A colour, a C comment or syslog's line break has one. */
  Mark = 128,
}

const KINDS = new Uint8Array(256);
for (const [kind, pattern] of [
  [Kind.Hex, /[0-9a-f]/i],
  [Kind.Capital, /[A-Z]/],
  [Kind.Base64, /[\w+/-]/],
  [Kind.Bracket, /[{[(<]/],
  [Kind.Quote, /["'`]/],
  [Kind.Backslash, /\\/],
  [Kind.Word, /[g-z]/i],
  [Kind.Mark, /[*#]|[^\t -~]/],
] as const)
  for (let code = 0; code < KINDS.length; code++) if (pattern.test(String.fromCharCode(code))) KINDS[code] |= kind;

const SPACE = 0x20;
const COMMA = 0x2c;
const ZERO = 0x30;
const LETTER_F = 0x66;
const MIN_NUMBERS = 7;
const MIN_PAIRS = 8;
const MIN_UNBROKEN = 10;
const MIN_BASE64 = 11;
const MANY_CAPITALS = 8;
/** By the digits in a group: how many such groups a row has before its last. */
const MIN_GROUPS = [0, 0, 4, 0, 2, 0, 0, 0, 1, 0];

/** Octets are read several times faster than the characters of a string. */
const octets = Buffer.alloc(1 << 14);

const nothing = (): Signs => ({
  firstRun: -1,
  lastRun: -1,
  grouped: false,
  base64: false,
  pairs: false,
  numbers: false,
  literal: false,
  decorated: false,
});

const everything = ({ length }: string): Signs => ({
  firstRun: 0,
  lastRun: length,
  grouped: true,
  base64: true,
  pairs: true,
  numbers: true,
  literal: true,
  decorated: true,
});

/** For the digits that end at `at`: 0000 or longer, or ffffffa1. */
const mayBeOffset = (at: number, digits: number): boolean =>
  digits <= 8 && octets[at - 1] === ZERO && octets[at - 2] === ZERO && octets[at - 3] === ZERO;
const mayBeExtended = (at: number, digits: number): boolean =>
  digits % 8 === 0 && (octets[at - 3] | 0x20) === LETTER_F && (octets[at - 4] | 0x20) === LETTER_F;

export function sift(text: string): Signs {
  if (3 * text.length + 2 > octets.length) return everything(text);
  const size = octets.write(text);
  octets[size] = octets[size + 1] = SPACE;
  const signs = nothing();
  let digits = 0;
  let numbers = 0;
  let pairs = 0;
  let characters = 0;
  let capitals = 0;
  // Groups of one size with one separator after them.
  let groups = 0;
  let groupForm = 0;
  let rowStart = 0;
  for (let at = 0; at <= size; at++) {
    const kind = KINDS[octets[at]];
    if (kind & Kind.Hex) digits++;
    else if (digits > 0) {
      if (digits >= 4 && digits <= 16) signs.decorated ||= mayBeOffset(at, digits) || mayBeExtended(at, digits);
      numbers = digits <= 3 && (octets[at] === SPACE || octets[at] === COMMA) ? numbers + 1 : 0;
      if (numbers === MIN_NUMBERS) signs.numbers = true;
      pairs = digits === 2 ? pairs + 1 : 0;
      if (pairs === MIN_PAIRS) signs.pairs = true;
      let start = digits >= MIN_UNBROKEN ? at - digits : -1;
      if (start < 0 && MIN_GROUPS[digits] > 0 && !(kind & Kind.Word) && at < size) {
        const form = 16 * Math.max(octets[at], SPACE) + digits;
        if (form !== groupForm) {
          groupForm = form;
          groups = 0;
          rowStart = at - digits;
        }
        if (++groups >= MIN_GROUPS[digits]) start = rowStart;
        // Only pairs may have another separator than a space.
        if (start >= 0 && (digits === 2 || octets[at] === SPACE)) signs.grouped = true;
      }
      // 0x may stand before it, and characters of several octets.
      if (start >= 0 && signs.firstRun < 0) signs.firstRun = Math.max(start - 2 - (size - text.length), 0);
      if (start >= 0) signs.lastRun = at;
      digits = 0;
    }
    if (kind & Kind.Base64) {
      characters++;
      if (kind & Kind.Capital) capitals++;
      continue;
    }
    // Two in five characters of base64 are capitals, and far fewer of a name.
    if (characters >= MIN_BASE64 && capitals >= Math.min(characters / 5, MANY_CAPITALS)) signs.base64 = true;
    characters = capitals = 0;
    if (kind === 0) continue;
    if (kind & Kind.Backslash) return everything(text);
    if (kind & Kind.Mark) signs.decorated = true;
    if (kind & Kind.Quote || (kind & Kind.Bracket && !(KINDS[octets[at + 1]] & Kind.Word))) signs.literal = true;
  }
  return signs;
}
