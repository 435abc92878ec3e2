import { mix, viewOf } from "../ber/octets.js";

/** Whose sequence numbers a message goes by. */
export const enum Numbering {
  Sctp,
  Tcp,
  Mtp2,
}

const RING_WORDS = 4 << 20;
/** A short input does not pay for the whole ring. */
const FIRST_RING_WORDS = 1 << 14;
const BUCKETS = 1 << 15;
/** Eight slots, each a hash and the position of a record. */
const BUCKET_WORDS = 16;
/** A record is its stamp, then these four words that it is known by, and then its octets. */
const HEADER_WORDS = 5;

/**
 * Keeps the last 16 MiB of numbered messages in a ring. A hash only finds the candidates: a message is a repeat if its
 * link, its number and every octet are those of an earlier one.
 */
export class Retransmissions {
  private ring = new Int32Array(0);
  private table = new Int32Array(0);
  /** The position of the next record, in words since the start, modulo 2³². No record is at 0, which marks a free slot. */
  private head = 1;

  /**
   * `link` and `tag` are any two words that name the sender. Where numbers come round again, `now` is the sender's own
   * clock, and a message that was first seen `lifetime` or more ago is new.
   */
  isRepeat(
    numbering: Numbering,
    link: number,
    tag: number,
    number: number,
    bytes: Buffer,
    start: number,
    end: number,
    now = 0,
    lifetime = 1,
  ): boolean {
    const size = HEADER_WORDS + ((end - start) >> 2) + 1;
    const position = this.reserve(size);
    const { ring, table, head } = this;
    const record = position & (RING_WORDS - 1);
    ring[record] = now;
    ring[record + 1] = ((end - start) << 2) | numbering;
    ring[record + 2] = link;
    ring[record + 3] = tag;
    ring[record + 4] = number;
    const hash = mix(mix(mix(mix(this.store(record + HEADER_WORDS, bytes, start, end), link), tag), number), 0);

    const bucket = (hash & (BUCKETS - 1)) * BUCKET_WORDS;
    let slot = bucket;
    let greatestAge = 0;
    let isRepeat = false;
    for (let at = bucket; at < bucket + BUCKET_WORDS; at += 2) {
      const age = table[at + 1] === 0 ? 2 ** 32 : (head - table[at + 1]) >>> 0;
      const earlier = table[at + 1] & (RING_WORDS - 1);
      if (table[at] === hash && age > size && age <= RING_WORDS && this.areEqual(earlier, record, size)) {
        isRepeat = ((now - ring[earlier]) | 0) < lifetime;
        if (isRepeat) ring[record] = ring[earlier];
        slot = at;
        break;
      }
      if (age > greatestAge) {
        greatestAge = age;
        slot = at;
      }
    }
    table[slot] = hash;
    table[slot + 1] = position;
    return isRepeat;
  }

  /** Returns the position of that many words in a row. */
  private reserve(size: number): number {
    const room = this.ring.length - (this.head & (RING_WORDS - 1));
    if (size > room) {
      if (this.ring.length === RING_WORDS) this.head = (this.head + room) | 0;
      else this.grow(this.head + size);
    }
    const position = this.head;
    this.head = (position + size) | 0;
    return position;
  }

  private grow(words: number): void {
    if (this.table.length === 0) this.table = new Int32Array(BUCKETS * BUCKET_WORDS);
    const ring = new Int32Array(words <= FIRST_RING_WORDS ? FIRST_RING_WORDS : RING_WORDS);
    ring.set(this.ring);
    this.ring = ring;
  }

  /** Copies the octets into the ring, and returns a hash of them. */
  private store(to: number, bytes: Buffer, start: number, end: number): number {
    const { ring } = this;
    const words = viewOf(bytes);
    let hash = 0;
    let word = to;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      const value = words.getInt32(at, true);
      ring[word++] = value;
      hash = mix(hash, value);
    }
    let rest = 0;
    for (; at < end; at++) rest = (rest << 8) | bytes[at];
    ring[word] = rest;
    return mix(hash, rest);
  }

  private areEqual(a: number, b: number, size: number): boolean {
    const { ring } = this;
    for (let i = 1; i < size; i++) if (ring[a + i] !== ring[b + i]) return false;
    return true;
  }
}
