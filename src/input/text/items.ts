/** The three ways out for a line of text, whatever its shape: in an item, refused, or counted. */
import { plural } from "../../common/plural.js";
import { Frame, type FrameListener, MAX_FRAME, PASTED } from "../frames.js";
import { Headings, type Place } from "./headings.js";
import type { Fit, Judge, Location } from "./judge.js";
import type { Stamp } from "./stamps.js";
import type { Timeline } from "./timeline.js";

/** Something wrong in a line. `at` counts from 0. */
export interface Mistake {
  at: number;
  reason: string;
}

export const TOO_LARGE = `an item of more than ${MAX_FRAME} octets`;
export const ODD = "an odd number of hex digits";
export const SPOILED = "these octets hold parts of a message, but not its start";

/** The most octets after a message that are looked past to recognise it. */
const MAX_TRAILING = 32;
const MAX_QUOTED = 20;
const RANK = { none: 0, partial: 1, whole: 2 };

/** The word at a place, short and safe to print on a terminal. */
export function quoteWord(text: string, at: number): string {
  const [word] = text.slice(at, at + MAX_QUOTED + 1).split(/(?<=.)[ ,]/s);
  const escaped = word.slice(0, MAX_QUOTED).replace(/[^ -~]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code.padStart(4, "0")}` : `\\x${code.padStart(2, "0")}`;
  });
  return `"${escaped}${word.length > MAX_QUOTED ? "..." : ""}"`;
}

/** Counts the octets that were skipped on one side of messages. */
class Skipped {
  private messages = 0;
  private least = Number.POSITIVE_INFINITY;
  private most = 0;
  private line = 0;

  add(octets: number, line: number): void {
    if (octets <= 0) return;
    this.messages++;
    this.least = Math.min(this.least, octets);
    this.most = Math.max(this.most, octets);
    this.line ||= line;
  }

  /** `words` makes the sentence from "12 octets" and "3 messages". */
  note(words: (octets: string, messages: string) => string): string[] {
    const { messages, least, most, line } = this;
    if (messages === 0) return [];
    const octets = `${least < most ? `${least} to ` : ""}${plural(most, "octet")}`;
    return [`${words(octets, plural(messages, "message"))} (${messages > 1 ? "first in " : ""}line ${line})`];
  }
}

export class Items {
  readonly headings = new Headings();
  private readonly frame = new Frame();
  private readonly before = new Skipped();
  private readonly after = new Skipped();
  private readonly untyped = new Skipped();
  private counted = 0;
  /** Those of the counted lines that are comments or punctuation, which by themselves are worth no note. */
  private asides = 0;
  /** How many items and refusals there have been. */
  private answers = 0;
  private stamp: Stamp | undefined;

  constructor(
    private readonly listener: Required<FrameListener>,
    readonly judge: Judge,
    private readonly timeline: Timeline,
  ) {}

  fit(bytes: Buffer): Fit {
    return bytes.length === 0 || bytes.length > MAX_FRAME ? "none" : this.judge.fit(bytes);
  }

  /** Past a header, and of a piece too. */
  widerFit(bytes: Buffer): Fit {
    const fit = this.fit(bytes);
    return fit === "whole" || bytes.length === 0 || bytes.length > MAX_FRAME ? fit : this.judge.widerFit(bytes);
  }

  /** The readings that fit best, in the order given. */
  best(readings: Buffer[]): Buffer[] {
    const ranks = readings.map((bytes) => RANK[this.widerFit(bytes)] + (this.judge.locate(bytes) ? 3 : 0));
    const top = Math.max(...ranks);
    return readings.filter((_, index) => ranks[index] === top);
  }

  /** Whether the octets are a whole message with a few more after it. */
  overruns(bytes: Buffer): boolean {
    for (let end = bytes.length - 1; end >= Math.max(4, bytes.length - MAX_TRAILING); end--) {
      if (this.fit(bytes.subarray(0, end)) === "whole") return true;
    }
    return false;
  }

  /** Takes the octets of so many `lines`. `doubtful` ones may be an identifier, and must prove to be more. */
  deliver(bytes: Buffer, place: Place, lines: number, doubtful = false): void {
    const { judge } = this;
    const { exported, line } = place;
    if (bytes.length > MAX_FRAME) {
      this.refuse(line, { at: 0, reason: TOO_LARGE });
      return;
    }
    if (exported && bytes.length === exported.capturedLength && exported.linkType !== undefined) {
      this.emit(bytes, place, exported.linkType);
      return;
    }
    if (exported && bytes.length === exported.fieldLength && bytes.length !== exported.capturedLength) {
      this.count(lines);
      return;
    }
    const location = judge.locate(bytes);
    if (location) this.deliverLocated(bytes, location, place);
    else if (!doubtful && (judge.isReadable(bytes) || !(exported || this.headings.isLog))) this.emit(bytes, place);
    else if (judge.holdsRemains(bytes)) this.refuse(line, { at: 0, reason: SPOILED });
    else this.count(lines);
    if (exported) exported.done = true;
  }

  refuse(line: number, fault: Mistake): void {
    this.answers++;
    this.listener.refusal(`line ${line}, column ${fault.at + 1}: ${fault.reason}`);
  }

  /** For lines without a message. */
  count(lines: number, areAsides = false): void {
    this.counted += lines;
    if (areAsides) this.asides += lines;
  }

  /** Whatever `read` does, it is for one line. */
  asOneLine(read: () => void): void {
    const { counted, asides, answers } = this;
    read();
    this.counted = counted + Number(this.answers === answers);
    this.asides = asides;
  }

  /** For octets after a message that are no part of it. */
  skip(octets: number, line: number): void {
    this.after.add(octets, line);
  }

  /** Says what was passed over. */
  finish(): void {
    const lines = plural(this.counted, "line");
    const hasWords = this.counted > this.asides;
    if (hasWords && this.answers === 0) {
      const hint = this.headings.hasExports ? "; export the packet bytes too, as tshark -x does" : "";
      this.listener.refusal(`no message in ${lines} of text${hint}`);
      return;
    }
    this.listener.passedOver([
      ...(hasWords ? [`${lines} without a message passed over`] : []),
      ...this.before.note((octets, messages) => `${octets} skipped before ${messages}`),
      ...this.after.note((octets, messages) => `${octets} skipped after ${messages}`),
      ...this.untyped.note((_, messages) => `${messages} read as SCCP without its type octet`),
    ]);
  }

  /** What follows a message that has no header is the sender's fault, and stays with it to be reported. */
  private deliverLocated(bytes: Buffer, first: Location, place: Place): void {
    let rest = bytes;
    for (let location: Location | undefined = first; location; location = this.judge.locate(rest)) {
      const { start, end, sccpType } = location;
      if (rest === bytes && start === 0 && sccpType === undefined) {
        this.emit(bytes, place);
        return;
      }
      const message = rest.subarray(start, end);
      this.before.add(start, place.line);
      if (sccpType !== undefined) this.untyped.add(1, place.line);
      this.emit(sccpType === undefined ? message : Buffer.concat([Buffer.of(sccpType), message]), place);
      rest = rest.subarray(end);
    }
    this.skip(rest.length, place.line);
  }

  private emit(bytes: Buffer, { line, stamp, exported }: Place, linkType = PASTED): void {
    const { frame } = this;
    this.answers++;
    frame.number = exported?.number ?? frame.number + 1;
    frame.linkType = linkType;
    frame.bytes = bytes;
    frame.end = bytes.length;
    frame.originalLength = (bytes.length === exported?.capturedLength && exported.originalLength) || bytes.length;
    frame.cut = frame.originalLength > bytes.length;
    // A time above several items is known to be true of the first alone.
    this.timeline.set(frame, stamp === this.stamp && line !== frame.line ? undefined : stamp);
    this.stamp = stamp;
    frame.line = line;
    if (exported && !exported.done) {
      // Its heading and details were counted, and now prove to belong to a frame.
      this.counted -= exported.lines;
      exported.done = true;
    }
    this.listener.frame(frame);
  }
}
