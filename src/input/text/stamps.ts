/** Finds the time stamp of a line: first a time of day, then whatever date and zone stand beside it. */
import { MONTHS, monthNumber } from "./months.js";

export interface CivilDate {
  /** Undefined in syslog's form. */
  readonly year?: number;
  readonly month: number;
  readonly day: number;
}

export interface Stamp {
  /** Since midnight in UTC, which may lie outside the day, or since `origin`. */
  readonly seconds: number;
  readonly nanoseconds: number;
  /** For a plain count of seconds. */
  readonly origin?: "epoch" | "start";
  /** One for each order that its numbers may be in: day, month or year first. */
  readonly dates?: readonly CivilDate[];
  /** Whether the zone's name is used in several parts of the world. */
  readonly zoneUnknown?: boolean;
}

/** In hours east of UTC. NaN where the name is ambiguous. */
const ZONES = new Map<string, number>(
  (
    [
      [0, "Z UT UTC GMT WET"],
      [1, "CET MET WEST WAT"],
      [2, "CEST MEST EET SAST"],
      [3, "EEST MSK"],
      [8, "HKT SGT AWST"],
      [9, "JST KST"],
      [10, "AEST"],
      [11, "AEDT"],
      [12, "NZST"],
      [13, "NZDT"],
      [-3, "BRT"],
      [-4, "EDT"],
      [-5, "EST CDT"],
      [-6, "MDT"],
      [-7, "MST PDT"],
      [-8, "PST"],
      [Number.NaN, "AST BST CST GST IST"],
    ] as const
  ).flatMap(([hours, names]) => names.split(" ").map((name) => [name, hours] as const)),
);

const YEAR = String.raw`(?<year>(?:19|20)\d\d)`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const NAME = `(?<name>${MONTHS.join("|")})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?`;
const DATES = [
  String.raw`${YEAR}[-/.](?<month>\d\d?)[-/.]${DAY}`,
  String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)`,
  // Chinese, Japanese and Korean
  String.raw`${YEAR}[\u5e74\ub144] ?(?<month>\d\d?)[\u6708\uc6d4] ?${DAY}[\u65e5\uc77c]`,
  // With points, the day comes first wherever this form is used.
  String.raw`${DAY}\.(?<month>\d\d?)\.${YEAR}`,
  String.raw`(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.](?<third>(?:19|20)?\d\d)`,
  `${YEAR}[-/ ]${NAME}[-/ ]+${DAY}`,
  `${NAME}[-/ ]+${DAY},?[-/ ]+${YEAR}`,
  `${DAY}[-/. ]*${NAME}[-/, ]*${YEAR}`,
  String.raw`(?<first>\d\d?)[-/]${NAME}[-/](?<third>\d\d)`,
  `${NAME}[-/ ]+${DAY}`,
  `${DAY}[-/ ]${NAME}`,
];
/** Between a date and its time, which may be two columns or two members of an object. */
const JOINT = String.raw`(?:[T_\s,;|:@/"'=[\]-]|at|time){1,14}`;
const DATES_BEFORE = DATES.map((date) => new RegExp(String.raw`(?<!\d)${date}${JOINT}$`, "i"));
const DATES_AFTER = DATES.slice(0, -2).map((date) => new RegExp(String.raw`^${JOINT}${date}(?![\w:])`, "i"));
const YEAR_AFTER = new RegExp(String.raw`^ ${YEAR}\b`);

/** Wireshark's K12 text has two commas. Octets between colons are no time. */
const CLOCK = String.raw`(?<!\d|(?<![\w/-])[0-9a-f]{2}:)(?<hour>[01]?\d|2[0-3]):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d|60)(?<fraction>,\d{3},\d{3}(?= )|\.\d{1,12}|[,:]\d{3}(?:\d{3}){0,2}(?![\da-f])|,\d\d?(?= ))?)?(?!\d|:[0-9a-f]{2}(?![\w]))`;
const COMPACT = String.raw`(?<![\w.])${YEAR}[-/.]?(?<month>0[1-9]|1[0-2])[-/.]?(?<day>[0-3]\d)[T_ .-]?(?<hour>[01]\d|2[0-3])[.-]?(?<minute>[0-5]\d)[.-]?(?<second>[0-5]\d)(?<fraction>\.\d{1,9}|[,_]?\d{3}(?:\d{3})?)?(?![\da-f])`;
const COMPACT_CLOCK = String.raw`^\W{0,2}(?<hour>[01]\d|2[0-3])(?<minute>[0-5]\d)(?<second>[0-5]\d)(?<fraction>\.\d{3})\b`;
const CLOCKS = [CLOCK, COMPACT, COMPACT_CLOCK].map((clock) => new RegExp(clock, "gi"));
const ZONE =
  /^(?: ?(?<half>[AP]M|[ap]m)\b)?(?: ?(?<zone>[A-Z]{1,4})\b)?(?:(?<offset> ?[+-](?:0\d|1[0-4]):?(?:00|30|45)|[+-](?:0?\d|1[0-4]))(?![\w.-]))?/;

/** Seconds, or thousandths, millionths or billionths of them. Some JSON writers use an exponent. */
const EPOCH = String.raw`(?<whole>[12]\d{9})(?:\.(?<point>\d{1,9})|(?<rest>(?:\d{3}){1,3})(?:\.\d+)?)?(?![\w.])|(?<mantissa>[12]\.\d+)e\+?0?9\b`;
const EPOCHS = [
  String.raw`(?:time|stamp|epoch|date|\bts\b|\bt\b)\w{0,12}["']? ?[:=] ?["']?`,
  String.raw`^\W{0,2}(?=1[\d.]+[^\d.])`,
].map((before) => new RegExp(`${before}(?:${EPOCH})`, "gi"));
/** A telephone number may look like these, so they count only on a line without another time. */
const LESSER_EPOCH = new RegExp(String.raw`(?:[,;|\t[(<]"?(?=1)|\s(?=1\d{9}\.\d))(?:${EPOCH})`);
const RELATIVE = /^[\s[<(]*(\d{1,9})\.(\d{6,9})(?![\w.])/;
const TIME_KEY = /"(?:@?timestamp|(?:asc|date|event|log)?_?time|ts)" ?:/i;

type Groups = Record<string, string | undefined>;

export const nanosecondsOf = (digits: string): number => Number(digits.padEnd(9, "0").slice(0, 9));

/** `commasSeparate` says that the line is a row in which every comma outside quotes ends a column. */
export function findStamp(line: string, commasSeparate = false): Stamp | undefined {
  const text = commasSeparate ? line.replace(/"[^"]*"|,/g, (found) => (found === "," ? ";" : found)) : line;
  const key = text.search(TIME_KEY);
  const stamp = (key > 0 ? firstStamp(text, key) : undefined) ?? firstStamp(text, 0);
  if (stamp !== undefined) return stamp;
  const epoch = LESSER_EPOCH.exec(text)?.groups;
  if (epoch !== undefined) return epochStamp(epoch);
  const relative = RELATIVE.exec(text);
  return relative
    ? { seconds: Number(relative[1]), nanoseconds: nanosecondsOf(relative[2]), origin: "start" }
    : undefined;
}

function firstStamp(text: string, from: number): Stamp | undefined {
  let first: Stamp | undefined;
  let limit = text.length;
  for (const pattern of [...CLOCKS, ...EPOCHS]) {
    pattern.lastIndex = from;
    for (let found = pattern.exec(text); found && found.index < limit; found = pattern.exec(text)) {
      const groups = found.groups as Groups;
      const stamp = groups.hour ? clockStamp(groups, text, found.index, pattern.lastIndex) : epochStamp(groups);
      if (stamp === undefined) continue;
      [first, limit] = [stamp, found.index];
      break;
    }
    // Room for a date before the time, and none for another stamp.
    if (first !== undefined && limit <= from + 12) break;
  }
  return first;
}

function epochStamp({ whole, point, rest, mantissa }: Groups): Stamp {
  const digits = mantissa?.replace(".", "").padEnd(10, "0") ?? `${whole}${point ?? rest ?? ""}`;
  return { seconds: Number(digits.slice(0, 10)), nanoseconds: nanosecondsOf(digits.slice(10)), origin: "epoch" };
}

function clockStamp(clock: Groups, text: string, start: number, end: number): Stamp | undefined {
  const after = text.slice(end, end + 48);
  const suffix = ZONE.exec(after) as RegExpExecArray;
  const { half, zone = "", offset } = suffix.groups as Groups;
  const isWord = zone !== "" && !ZONES.has(zone);
  const rest = isWord ? after : after.slice(suffix[0].length);
  const date = clock.year
    ? clock
    : (matchOf(DATES_BEFORE, text.slice(Math.max(start - 48, 0), start)) ?? matchOf(DATES_AFTER, rest));
  // Hours and minutes alone may be a ratio or a slot and port.
  if (clock.second === undefined && date === undefined) return undefined;
  const hour = half ? (Number(clock.hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(clock.hour);
  const east = offset && !isWord ? offsetHours(offset.trim()) : (ZONES.get(zone) ?? 0);
  return {
    seconds: 3600 * (hour - (east || 0)) + 60 * Number(clock.minute) + Number(clock.second ?? 0),
    nanoseconds: nanosecondsOf(clock.fraction?.replace(/\D/g, "") ?? ""),
    dates: date && datesOf(date, YEAR_AFTER.exec(rest)?.[1]),
    zoneUnknown: Number.isNaN(east),
  };
}

function matchOf(patterns: readonly RegExp[], text: string): Groups | undefined {
  for (const pattern of patterns) {
    const found = pattern.exec(text);
    if (found) return found.groups;
  }
  return undefined;
}

function offsetHours(offset: string): number {
  const digits = offset.replace(/\D/g, "");
  const hours = Number(digits.slice(0, 2)) + Number(digits.slice(2)) / 60;
  return offset[0] === "-" ? -hours : hours;
}

function datesOf({ year, month, name, day, first, second, third }: Groups, laterYear: string | undefined): CivilDate[] {
  const middle = name ? monthNumber(name) : Number(month ?? second);
  if (third === undefined) return [{ year: Number(year ?? laterYear) || undefined, month: middle, day: Number(day) }];
  const [a, c] = [Number(first), Number(third)];
  const last = c < 100 ? 2000 + c : c;
  return [
    { year: last, month: middle, day: a },
    { year: last, month: name ? 0 : a, day: middle },
    { year: 2000 + a, month: middle, day: c },
  ];
}
