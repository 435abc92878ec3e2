import { mix, viewOf } from "../ber/octets.js";

/** Whose sequence numbers a message goes by. */
export const enum Numbering {
  Sctp,
  Tcp,
  Mtp2,
}

const RING_WORDS = 1 << 20;
/** A short input does not pay for the whole ring, and starts with these sizes. */
const EARLY_RING_WORDS = [1 << 7, 1 << 14];
const BUCKETS = 1 << 13;
/** Eight slots, each a hash and the position of a record. */
const BUCKET_WORDS = 16;
/** A record is its stamp, then these four words that it is known by, and then its octets. */
const HEADER_WORDS = 5;
/** So many consecutive numbers go to neighbouring buckets, which the processor fetches ahead. */
const RUN = 64;

const sizeOf = (octets: number): number => HEADER_WORDS + (octets >> 2) + 1;

/**
 * Keeps the last 4 MiB of numbered messages in a ring. A hash only finds the candidates: a message is a repeat if its
 * link, its number and every octet are those of an earlier one. The last message under a number is filed by that
 * number. Earlier ones under the same number, as in generated captures, are filed by their octets.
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
    const position = this.reserve(sizeOf(end - start));
    const { ring, table } = this;
    const record = position & (RING_WORDS - 1);
    ring[record] = now;
    ring[record + 1] = ((end - start) << 2) | numbering;
    ring[record + 2] = link;
    ring[record + 3] = tag;
    ring[record + 4] = number;
    this.store(record + HEADER_WORDS, bytes, start, end);

    const hash = (mix(mix(mix(link, 0), tag), number & -RUN) + (number & (RUN - 1))) | 0;
    const slot = this.slotFor(hash);
    let earlier = table[slot] === hash && this.isLive(table[slot + 1]) ? table[slot + 1] : 0;
    table[slot] = hash;
    table[slot + 1] = position;
    if (earlier !== 0 && !this.areEqual(earlier, position)) {
      this.fileByOctets(earlier);
      earlier = this.findByOctets(position);
    }
    if (earlier === 0) return false;
    const firstSeen = ring[earlier & (RING_WORDS - 1)];
    if (((now - firstSeen) | 0) >= lifetime) return false;
    ring[record] = firstSeen;
    return true;
  }

  /** Whether the ring still has the record at this position. */
  private isLive(position: number): boolean {
    const age = (this.head - position) | 0;
    return position !== 0 && age > 0 && age <= RING_WORDS;
  }

  /** The slot that has this hash, and with `position` also an equal record. Otherwise the oldest of its bucket. */
  private slotFor(hash: number, position = 0): number {
    const { table, head } = this;
    const bucket = Math.imul(hash, BUCKET_WORDS) & (table.length - 1);
    let oldest = bucket;
    let greatestAge = 0;
    for (let slot = bucket; slot < bucket + BUCKET_WORDS; slot += 2) {
      const other = table[slot + 1];
      if (other === 0) return slot;
      if (table[slot] === hash && (position === 0 || this.areEqual(other, position))) return slot;
      const age = (head - other) & 0x7fffffff;
      if (age > greatestAge) {
        greatestAge = age;
        oldest = slot;
      }
    }
    return oldest;
  }

  private fileByOctets(position: number): void {
    const hash = this.hashOf(position);
    const slot = this.slotFor(hash, position);
    this.table[slot] = hash;
    this.table[slot + 1] = position;
  }

  /** The position of an equal record, or 0. */
  private findByOctets(position: number): number {
    const other = this.table[this.slotFor(this.hashOf(position), position) + 1];
    return other !== position && this.areEqual(other, position) ? other : 0;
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
    const { ring, table } = this;
    this.ring = new Int32Array(EARLY_RING_WORDS.find((size) => words <= size) ?? RING_WORDS);
    this.ring.set(ring);
    this.table = new Int32Array(Math.min(this.ring.length, BUCKETS * BUCKET_WORDS));
    for (let slot = 0; slot < table.length; slot += 2) {
      if (table[slot + 1] !== 0)
        this.table.set(table.subarray(slot, slot + 2), this.slotFor(table[slot], table[slot + 1]));
    }
  }

  private store(to: number, bytes: Buffer, start: number, end: number): void {
    const { ring } = this;
    const words = viewOf(bytes);
    let word = to;
    let at = start;
    for (; at + 4 <= end; at += 4) ring[word++] = words.getInt32(at, true);
    let rest = 0;
    for (; at < end; at++) rest = (rest << 8) | bytes[at];
    ring[word] = rest;
  }

  /** Of all of a record but its stamp. */
  private hashOf(position: number): number {
    const { ring } = this;
    const record = position & (RING_WORDS - 1);
    const end = record + sizeOf(ring[record + 1] >> 2);
    let hash = 0;
    for (let at = record + 1; at < end; at++) hash = mix(hash, ring[at]);
    return mix(hash, 0);
  }

  /** Whether `other` is still in the ring, and the same as the record at `position` in all but its stamp. */
  private areEqual(other: number, position: number): boolean {
    if (!this.isLive(other)) return false;
    const { ring } = this;
    const a = other & (RING_WORDS - 1);
    const b = position & (RING_WORDS - 1);
    const size = sizeOf(ring[b + 1] >> 2);
    for (let i = 1; i < size; i++) if (ring[a + i] !== ring[b + i]) return false;
    return true;
  }
}
