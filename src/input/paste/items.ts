/** What every shape of pasted text shares: the test of fit, and the way out for items and refusals. */
import { Frame, type FrameListener, MAX_FRAME } from "../frames.js";

/** Whether octets are exactly one item of some layer, the start of one whose lengths ask for more, or neither. */
export type Fit = "whole" | "partial" | "none";

/** Something wrong in a line. `at` counts from 0. */
export interface Fault {
  at: number;
  reason: string;
}

export const TOO_LARGE = `an item of more than ${MAX_FRAME} octets`;
export const ODD = "an odd number of hex digits";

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

export class Items {
  private readonly frame = new Frame();

  constructor(
    private readonly listener: FrameListener,
    private readonly test: (bytes: Buffer) => Fit,
  ) {}

  fit(bytes: Buffer): Fit {
    return bytes.length === 0 || bytes.length > MAX_FRAME ? "none" : this.test(bytes);
  }

  /** The readings that fit best, in the order given. */
  best(readings: Buffer[]): Buffer[] {
    const ranks = readings.map((bytes) => RANK[this.fit(bytes)]);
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

  /** Whether the octets are a message, be it whole, cut short or followed by more. */
  resemblesMessage(bytes: Buffer): boolean {
    return this.fit(bytes) !== "none" || this.overruns(bytes);
  }

  deliver(bytes: Buffer, line: number): void {
    if (bytes.length > MAX_FRAME) {
      this.refuse(line, { at: 0, reason: TOO_LARGE });
      return;
    }
    const { frame } = this;
    frame.number++;
    frame.line = line;
    frame.bytes = bytes;
    frame.start = 0;
    frame.end = frame.originalLength = bytes.length;
    this.listener.frame(frame);
  }

  refuse(line: number, fault: Fault): void {
    this.listener.refusal(`line ${line}, column ${fault.at + 1}: ${fault.reason}`);
  }
}
