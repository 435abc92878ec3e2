/** Spares walking a message's parameters where its octets cannot hold any of the digits that are sought. */
import type { Envelope } from "../framing/envelope.js";

/** Three octets of packed digits, from an even or an odd position. */
const LEAST_DIGITS = 7;

const window = (a: number, b: number, c: number): number => (a << 16) | (b << 8) | c;

/** The last three whole octets of the digits in each way that an identity is coded. */
function windowsOf(digits: string): number[] {
  const { length } = digits;
  const lowFirst = (at: number): number => Number(digits[at]) | (Number(digits[at + 1]) << 4);
  const highFirst = (at: number): number => (Number(digits[at]) << 4) | Number(digits[at + 1]);
  const packed = [length - 6, length - 7].flatMap((at) =>
    [lowFirst, highFirst].map((octet) => window(octet(at), octet(at + 2), octet(at + 4))),
  );
  return [
    ...packed,
    window(digits.charCodeAt(length - 3), digits.charCodeAt(length - 2), digits.charCodeAt(length - 1)),
  ];
}

/** It may say yes wrongly, and never no. A test holds every coding of an identity to that. */
export class DigitSearch {
  private readonly windows = new Set<number>();
  private readonly lastOctets = new Uint8Array(256);
  /** Some digits are too few, or not decimal, so that every message has to be walked. */
  private takesAll = false;

  constructor(sought: Iterable<string>) {
    for (const digits of sought) {
      if (digits.length < LEAST_DIGITS || !/^\d+$/.test(digits)) this.takesAll = true;
      else for (const found of windowsOf(digits)) this.windows.add(found);
    }
    for (const found of this.windows) this.lastOctets[found & 0xff] = 1;
  }

  mayBeIn({ bytes, start, end }: Pick<Envelope, "bytes" | "start" | "end">): boolean {
    if (this.takesAll) return true;
    const { lastOctets, windows } = this;
    for (let at = start + 2; at < end; at++) {
      if (lastOctets[bytes[at]] === 1 && windows.has(window(bytes[at - 2], bytes[at - 1], bytes[at]))) return true;
    }
    return false;
  }
}
