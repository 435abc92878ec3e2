import { mix, viewOf } from "./octets.js";

const FIRST_WORDS = 16;

/** Keeps the latest runs of octets in bounded memory, so that two of them can be compared exactly. */
export class OctetRing {
  /** Of the run that was kept last. It only says where to look for an equal run. */
  hash = 0;
  private words = new Int32Array(FIRST_WORDS);
  /** The words written since the start, and the first of them in the present turn of the ring. */
  private written = 0;
  private turn = 0;

  constructor(private readonly mostWords: number) {}

  /** Returns the run's position. A run is its size and then its octets, of which the last word overlaps the one before. */
  keep(bytes: Buffer, start: number, end: number): number {
    const size = end - start;
    const count = 2 + ((size - 1) >> 2);
    if (this.written - this.turn + count > this.words.length) this.makeRoom(count);
    const { words, written } = this;
    const view = viewOf(bytes);
    let at = (written - this.turn) | 0;
    let hash = size;
    words[at++] = size;
    for (let from = start; from < end - 4; from += 4) {
      const word = view.getInt32(from, true);
      words[at++] = word;
      hash = (Math.imul(hash, 0x01000193) + word) | 0;
    }
    const last =
      size < 4
        ? bytes[start] | (bytes[start + (size >> 1)] << 8) | (bytes[end - 1] << 16)
        : view.getInt32(end - 4, true);
    words[at] = last;
    this.hash = mix(mix(hash ^ (hash >>> 16), last), size);
    this.written = written + count;
    return written;
  }

  /** False also where one of the runs has been overwritten. */
  areEqual(first: number, second: number): boolean {
    const { words, turn } = this;
    if (this.written - Math.min(first, second) > words.length) return false;
    const [a, b] = [first, second].map((position) => position - (position >= turn ? turn : turn - words.length));
    for (let i = 0, count = 2 + ((words[a] - 1) >> 2); i < count; i++) if (words[a + i] !== words[b + i]) return false;
    return true;
  }

  /** The ring grows to its full size before it first turns. */
  private makeRoom(count: number): void {
    const { words } = this;
    if (words.length < this.mostWords) {
      this.words = new Int32Array(Math.min(this.mostWords, 4 * (this.written + count)));
      this.words.set(words);
    }
    if (this.written - this.turn + count <= this.words.length) return;
    this.turn += this.words.length;
    this.written = this.turn;
  }
}
