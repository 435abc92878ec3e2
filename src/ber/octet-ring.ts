import { mix, viewOf } from "./octets.js";

const FIRST_WORDS = 64;

/**
 * Keeps the latest runs of octets in bounded memory, so that two of them can be compared exactly. A run is its size and
 * then its octets, four to a word, and the last word overlaps the one before it. Positions count words, modulo 2³².
 */
export class OctetRing {
  /** Of the run that was kept last. It only says where to look for an equal run. */
  hash = 0;
  private words = new Int32Array(FIRST_WORDS);
  private next = 0;
  /** The position before which runs have been overwritten. */
  private oldest = 0;

  /** `mostWords` is a power of two, and more than the longest run takes. */
  constructor(private readonly mostWords: number) {}

  /** Returns the run's position. The ring grows, as far as it may, rather than overwrite the run at `wanted`. */
  keep(bytes: Buffer, start: number, end: number, wanted: number): number {
    const size = end - start;
    const position = this.next;
    const next = (position + 2 + ((size - 1) >> 2)) | 0;
    if ((next - wanted) >>> 0 > this.words.length && this.words.length < this.mostWords)
      this.grow((next - wanted) >>> 0);
    const { words } = this;
    const mask = words.length - 1;
    const view = viewOf(bytes);
    let at = position;
    let hash = size;
    words[at & mask] = size;
    for (let from = start; from < end - 4; from += 4) {
      const word = view.getInt32(from, true);
      at = (at + 1) & mask;
      words[at] = word;
      hash = (((hash << 5) | (hash >>> 27)) + word) | 0;
    }
    const last =
      size < 4
        ? bytes[start] | (bytes[start + (size >> 1)] << 8) | (bytes[end - 1] << 16)
        : view.getInt32(end - 4, true);
    words[(at + 1) & mask] = last;
    this.hash = mix(mix(hash, size), last);
    this.next = next;
    if (((next - this.oldest) | 0) > words.length) this.oldest = (next - words.length) | 0;
    return position;
  }

  /** False also where one of the runs has been overwritten. */
  areEqual(a: number, b: number): boolean {
    const { words, oldest } = this;
    const kept = (this.next - oldest) | 0;
    if ((a - oldest) >>> 0 >= kept || (b - oldest) >>> 0 >= kept) return false;
    const mask = words.length - 1;
    const count = 2 + ((words[a & mask] - 1) >> 2);
    for (let i = 0; i < count; i++) if (words[(a + i) & mask] !== words[(b + i) & mask]) return false;
    return true;
  }

  private grow(needed: number): void {
    const { words } = this;
    const size = Math.min(this.mostWords, 2 ** Math.ceil(Math.log2(needed)));
    this.words = new Int32Array(size);
    for (let at = this.oldest; at !== this.next; at = (at + 1) | 0)
      this.words[at & (size - 1)] = words[at & (words.length - 1)];
  }
}
