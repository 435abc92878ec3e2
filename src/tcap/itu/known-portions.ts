/**
 * A capture has only a few different dialogue portions without user information, yet they hold over a third of its
 * elements. One that has been decoded and found faultless is recognised by its octets from then on.
 */
import { OctetCache } from "../../ber/octet-cache.js";

const BEGIN = 0x62;
const END = 0x64;
const CONTINUE = 0x65;
const DIALOGUE_PORTION = 0x6b;
/** A longer message might reach the limit on elements with the portion's, and not without them. */
const LONGEST_MESSAGE = 4096;

/** One run of octets in one type of message. */
interface KnownPortion {
  /** Its application context, once it has proved to be faultless and to say nothing else. */
  context: string | undefined;
}

const unproved = (): KnownPortion => ({ context: undefined });

export class KnownPortions {
  /** Where the portion of the last message starts. */
  position = 0;
  private readonly cache = new OctetCache(256, () => [unproved(), unproved(), unproved()]);

  /** Undefined unless the message has a short dialogue portion right after its transaction IDs. */
  find(bytes: Buffer, start: number, end: number): KnownPortion | undefined {
    const type = bytes[start];
    if ((type !== BEGIN && type !== END && type !== CONTINUE) || start + 2 > end || end - start > LONGEST_MESSAGE)
      return undefined;
    let at = start + 2 + (bytes[start + 1] > 0x80 ? bytes[start + 1] & 0x7f : 0);
    for (let ids = type === CONTINUE ? 2 : 1; ids > 0 && at + 2 <= end; ids--) at += 2 + bytes[at + 1];
    if (at + 2 > end || bytes[at] !== DIALOGUE_PORTION) return undefined;
    const length = bytes[at + 1];
    if (length > OctetCache.LONGEST || at + 2 + length > end) return undefined;
    this.position = at;
    return this.cache.get(bytes, at + 2, at + 2 + length)[type === BEGIN ? 0 : type === END ? 1 : 2];
  }
}

const byEdition: Partial<Record<string, KnownPortions>> = {};

/** What is faultless depends on the edition. */
export function knownPortionsOf(edition: string): KnownPortions {
  byEdition[edition] ??= new KnownPortions();
  return byEdition[edition];
}
