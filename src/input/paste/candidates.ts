/**
 * Everything in a line of words that could be octets is a candidate, and the judge says which are a message. Nothing
 * here knows the format of any log.
 */
import { type Fault, type Items, ODD, quoteWord, SPOILED } from "./items.js";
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
  fault?: Fault;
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
/** Groups of any size, as where each element is set apart. */
const IRREGULAR_RUN = new RegExp(String.raw`(?<![\w:.])(?:${H}{2})+(?: (?:${H}{2})+\b){1,${MANY}}`, "gi");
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

/** They last until the next call. */
function octetsOf(digits: string): Buffer {
  const bytes = SCRATCH[digits.length >> 1] ?? Buffer.allocUnsafe(digits.length >> 1);
  bytes.write(digits, "hex");
  return bytes;
}

export function judged(candidate: Candidate, { judge }: Items): Candidate {
  if (candidate.fault) return candidate;
  const bytes = octetsOf(candidate.digits);
  const location = judge.locate(bytes);
  candidate.sure = location !== undefined;
  candidate.whole = location?.end === candidate.digits.length / 2;
  return candidate;
}

/** The runs of hex and base64 that are sure, and a last one that may be the first row of a message. */
export function runsIn(text: string, signs: Signs, items: Items): Candidate[] {
  const runs: Candidate[] = [];
  RUN.lastIndex = Math.max(signs.firstRun, 0);
  while (RUN.lastIndex < signs.lastRun) {
    const found = RUN.exec(text);
    if (!found) break;
    const run = hexRun(text, found.index, found[0], items);
    if (run) runs.push(run);
  }
  if (runs.some(({ whole }) => whole) && runs.every(({ whole, sure }) => whole || !sure)) return runs;
  if (runs.some(({ fault }) => fault && fault.reason !== SPOILED)) return runs;
  const others = runs.some(({ sure }) => sure) ? IRREGULAR_RUN : BASE64;
  if (others === BASE64 && !signs.base64) return runs;
  const wholes: Candidate[] = [];
  others.lastIndex = 0;
  for (let found = others.exec(text); found; found = others.exec(text)) {
    const bytes = others === BASE64 ? Buffer.from(found[0], "base64") : octetsOf(found[0].replaceAll(" ", ""));
    const location = items.judge.locate(bytes);
    const whole = location?.end === bytes.length;
    if (location && (whole || others === BASE64))
      wholes.push({
        kind: "run",
        start: found.index,
        end: others.lastIndex,
        digits: bytes.toString("hex"),
        sure: true,
        whole,
      });
  }
  if (wholes.length === 0) return runs;
  // Few lines have more than one of either.
  const outside = runs.filter(
    (run) => run.sure && (runs.length > 16 || !wholes.some(({ start, end }) => run.start < end && run.end > start)),
  );
  return [...outside, ...wholes].sort((a, b) => a.start - b.start);
}

function hexRun(text: string, start: number, written: string, items: Items): Candidate | undefined {
  const isUnbroken = /^[0-9a-f]{10}/i.test(written);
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
  return run;
}

function slipAt(text: string, pattern: RegExp, from: number, to: number): Fault | undefined {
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
