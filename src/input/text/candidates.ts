/**
 * Everything in a line of words that could be octets is a candidate, and the judge says which are a message. Nothing
 * here knows the format of any log.
 */
import { type Items, type Mistake, ODD, quoteWord, SPOILED } from "./items.js";
import { NumberList } from "./number-list.js";
import type { Signs } from "./sieve.js";

export interface Candidate {
  readonly kind: "list" | "string" | "run";
  readonly start: number;
  end: number;
  digits: string;
  /** Whether it is beyond doubt a message, a piece or the remains of one. */
  sure?: boolean;
  /** Whether its notation or its label says that it is octets, so that a faulty message is taken too. */
  meant?: boolean;
  /** Whether a message ends exactly where it does. */
  whole?: boolean;
  /** Whether it ends before, so that no further line can belong to it. */
  ended?: boolean;
  fault?: Mistake;
}

const H = "[0-9a-f]";
const PAIR = `(?:0x)?${H}{2}(?![0-9a-z])`;
/** Keeps the matcher's stack small. No log has a line of more octets. */
const MANY = 70000;
/** Five octets or more, unbroken or in groups of one size with one separator. The end of a time is no first group. */
const RUN = new RegExp(
  String.raw`(?<!${H})(?:${H}{10,}|(?<!\d:\d\d[:.,])(?:${[
    String.raw`${PAIR}(?:[ \t]{1,4}(?:- )?${PAIR}){4,${MANY}}`,
    String.raw`${PAIR}([:,.;|-] ?)${PAIR}(?:\1${PAIR}){3,${MANY}}`,
    String.raw`${H}{4}(?: {1,2}${H}{4}\b){2,${MANY}}(?: ${H}{2}\b(?! ${H}{2}\b))?`,
    String.raw`${H}{8}(?: {1,2}${H}{8}\b){1,${MANY}}(?: (?:${H}{2}){1,3}\b(?! ${H}{2}\b))?`,
    String.raw`(?:\\x${H}{2}){5,${MANY}}`,
  ].join("|")}))`,
  "gi",
);
/** The first alternative of `RUN`, which is found several times faster by itself. */
const UNBROKEN_RUN = /[0-9a-fA-F]{10,}/g;
/** Groups of any size, as where each element is set apart. */
const IRREGULAR_RUN = new RegExp(String.raw`(?<![\w:.])(?:${H}{2})+(?: (?:${H}{2})+\b){1,${MANY}}`, "gi");
/** Decimal numbers without brackets, or hex without leading zeros. */
const NUMBERS = new RegExp(String.raw`(?<![\w.-]|\d:\d\d[:,])(?:-?${H}{1,3}(?:, ?| )){7,${MANY}}-?${H}{1,3}\b`, "gi");
/** Octets with the same few characters between them, whatever those are: `%62%06`, `62h 06h`, `[62][06]`, `16#62,16#06`. */
const PAIRS = new RegExp(String.raw`(?<!${H})${H}{2}(, ?16#|[^0-9a-f]{1,4})${H}{2}(?:\1${H}{2}){6,${MANY}}`, "gi");
/** All the messages of a line are held at once. */
const MAX_RUNS = 1 << 15;
const TOO_MANY = `more than ${MAX_RUNS} messages in one line`;
/** So many candidates of a line are compared with each other. */
export const MAX_RIVALS = 8;
/** JSON may escape the slashes and the padding. The alphabet for URLs is looked for only in a string. */
const BASE64 =
  /(?<![A-Za-z0-9+/])(?:(?<=["'])[\w-]{11,}(?==*["'])|[A-Za-z0-9+/]{11,}|[A-Za-z0-9+]+(?=\\\/))(?:\\\/[A-Za-z0-9+]*){0,999}/g;

/** A mistyped digit ends a run, so what stands beside one tells a slip from a natural end. */
const SLIP = String.raw`(?!${H}{2}\b|[rt]x|in)(?:\w|[\w?*]{2}|${H}{3,5})`;
const BETWEEN = "[ :,-] ?";
/** In each, the group `slip` is the place. */
const SLIPS = {
  unbroken: {
    before: new RegExp(String.raw`(?<=${H}{4}|${H}\d|\d${H})(?<slip>(?!(?<=\b0)x)[g-z])$`, "di"),
    after: new RegExp(String.raw`^(?<slip>[g-z]|[^\s"',;|\\./:&)\]]{1,2}${H}{6})`, "di"),
  },
  grouped: {
    before: new RegExp(String.raw`\b${H}{2}(${BETWEEN})(?:${H}{2}\1){2}(?<slip>${SLIP})\1$`, "di"),
    after: new RegExp(String.raw`^${BETWEEN}(?<slip>${SLIP}${BETWEEN}${H}{2}\b|(?:${H}|\d[g-z]|[g-z]\d)$)`, "di"),
  },
};

const LABEL = /(?:data|payload|pdu|tcap|hex|octets|bytes|\b[rt]x)\W{1,4}$/i;

/** By their size, buffers for as many octets as an identifier has. */
const SCRATCH = Array.from({ length: 65 }, (_, size) => Buffer.alloc(size));

const valueOfDigit = (code: number): number => (code & 15) + 9 * (code >> 6);

/** They last until the next call. */
function octetsOf(digits: string): Buffer {
  const bytes = SCRATCH[digits.length >> 1];
  if (bytes === undefined) return Buffer.from(digits, "hex");
  // For so few, this takes half the time of a call into Node.js.
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = 16 * valueOfDigit(digits.charCodeAt(2 * at)) + valueOfDigit(digits.charCodeAt(2 * at + 1));
  return bytes;
}

export function judged(candidate: Candidate, { judge }: Items): Candidate {
  if (candidate.fault || candidate.digits === "") return candidate;
  const bytes = octetsOf(candidate.digits);
  const location = judge.locate(bytes);
  candidate.sure = location !== undefined;
  candidate.whole = location?.end === candidate.digits.length / 2;
  return candidate;
}

/** The runs of hex and base64 that are sure, and a last one that may be the first row of a message. */
export function runsIn(text: string, signs: Signs, items: Items): Candidate[] {
  const runs: Candidate[] = [];
  const pattern = signs.grouped || signs.decorated ? RUN : UNBROKEN_RUN;
  pattern.lastIndex = Math.max(signs.firstRun, 0);
  while (pattern.lastIndex < signs.lastRun) {
    const found = pattern.exec(text);
    if (!found) break;
    const run = hexRun(text, found.index, found[0], pattern === UNBROKEN_RUN, items);
    if (!run) continue;
    if (runs.length === MAX_RUNS)
      return [...runs, { ...run, whole: false, fault: { at: run.start, reason: TOO_MANY }, sure: true }];
    runs.push(run);
  }
  if (runs.length === 0 && !signs.numbers && !signs.pairs && !signs.base64) return runs;
  const sure = runs.filter((run) => run.sure);
  if ((sure.length > 0 && sure.every(({ whole }) => whole)) || sure.length > MAX_RIVALS) return runs;
  const hasSlip = sure.some(({ fault }) => fault && fault.reason !== SPOILED);
  const others = [
    ...(signs.numbers ? spelledAs(NUMBERS, text, numbersOf, items) : []),
    ...(sure.length > 0 && !hasSlip && text.length < MANY ? spelledAs(IRREGULAR_RUN, text, groupsOf, items) : []),
    ...(sure.length === 0 && signs.pairs ? spelledAs(PAIRS, text, pairsOf, items) : []),
    ...(sure.length === 0 && signs.base64 ? spelledAs(BASE64, text, base64Of, items) : []),
  ];
  if (others.length === 0) return runs;
  const chosen =
    others.length > MAX_RIVALS
      ? others
      : others.filter((other, index) => !others.slice(0, index).some((first) => overlap(first, other)));
  return [...sure.filter((run) => !chosen.some((other) => overlap(run, other))), ...chosen].sort(
    (a, b) => a.start - b.start,
  );
}

const overlap = (a: Candidate, b: Candidate): boolean => a.start < b.end && a.end > b.start;

const groupsOf = (written: string): Buffer[] => [octetsOf(written.replaceAll(" ", ""))];
const pairsOf = (written: string): Buffer[] => [octetsOf(written.replace(/16#|[^0-9a-f]/gi, ""))];
const base64Of = (written: string): Buffer[] => [Buffer.from(written, "base64")];

function numbersOf(written: string): Buffer[] {
  const list = new NumberList(0);
  // Beside octets with a leading zero, a single digit is a slip.
  return !/\b0\w/.test(written) && list.read(written, 0) === "line end" ? list.readings() : [];
}

/** The rarer spellings count only where a message fits exactly, but base64 may be cut short as hex may. */
function spelledAs(pattern: RegExp, text: string, read: (written: string) => Buffer[], items: Items): Candidate[] {
  const found: Candidate[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    for (const bytes of read(match[0])) {
      const location = items.judge.locate(bytes);
      const whole = location?.end === bytes.length;
      if (!location || !(whole || pattern === BASE64)) continue;
      found.push({
        kind: "run",
        start: match.index,
        end: pattern.lastIndex,
        digits: bytes.toString("hex"),
        sure: true,
        whole,
      });
    }
  }
  return found;
}

function hexRun(
  text: string,
  start: number,
  written: string,
  isKnownUnbroken: boolean,
  items: Items,
): Candidate | undefined {
  const isUnbroken = isKnownUnbroken || /^[0-9a-f]{10}/i.test(written);
  const digits = isUnbroken ? written : written.replace(/0x|[^0-9a-f]/gi, "");
  const end = start + written.length;
  const run: Candidate = { kind: "run", start, end, digits };
  // The letter that a vendor glues to the front may be a hex digit.
  if (digits.length % 2 === 1 && digits[0] > "9" && judged({ ...run, digits: digits.slice(1) }, items).whole)
    run.digits = digits.slice(1);
  const bytes = octetsOf(run.digits);
  const location = items.judge.locate(bytes);
  const after = text.slice(end, end + 12);
  run.meant = !location && items.judge.opensMessage(bytes) && LABEL.test(text.slice(Math.max(start - 16, 0), start));
  if (!location && !run.meant && !holdsAny(digits, bytes, items)) {
    if (digits.length < 16 || !/^\s*\\?$/.test(after)) return undefined;
    if (!isUnbroken) return run;
    // One identifier in ten starts like TCAP or IP, and the first row of TCAP would have shown more.
    return !/^(?!4500|0100)(?:[46ef]|\d+$)/i.test(digits) && items.fit(octetsOf(digits)) === "partial"
      ? run
      : undefined;
  }
  run.sure = true;
  // Groups between the message and a word are a number, as in "12 ms".
  if (location && !isUnbroken && /^ [a-z]{2}(?! [0-9a-f]{2}\b)/i.test(after))
    run.digits = digits.slice(0, 2 * location.end);
  const isWhole = location?.end === run.digits.length / 2;
  const slips = isUnbroken ? SLIPS.unbroken : SLIPS.grouped;
  run.fault = slipAt(text, slips.before, Math.max(start - 20, 0), start);
  if (!isWhole) run.fault ??= slipAt(text, slips.after, end, end + 12);
  // The next line may bring the other half of an octet.
  if (run.digits.length % 2 === 1 && (after !== "" || !location)) run.fault ??= { at: end - 1, reason: ODD };
  if (!location && !run.meant) run.fault ??= { at: start, reason: SPOILED };
  run.whole = isWhole && !run.fault;
  run.ended = location !== undefined && location.end < bytes.length;
  return run;
}

function slipAt(text: string, pattern: RegExp, from: number, to: number): Mistake | undefined {
  const place = pattern.exec(text.slice(from, to))?.indices?.groups?.slip;
  if (place === undefined) return undefined;
  const at = from + place[0];
  const word = quoteWord(text, at);
  return { at, reason: /^"[0-9a-f](?:[0-9a-f]{2})*"$/i.test(word) ? `${ODD} in ${word}` : `${word} is not hex` };
}

/** Whether something of a message is in the digits, also where one that is lost or added has shifted the rest. */
function holdsAny(digits: string, bytes: Buffer, { judge }: Items): boolean {
  if (digits.length < 20) return false;
  if (judge.holdsRemains(bytes)) return true;
  if (digits.length % 2 === 0) return false;
  const shifted = octetsOf(digits.slice(1));
  return judge.locate(shifted) !== undefined || judge.holdsRemains(shifted);
}
