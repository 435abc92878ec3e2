import { mix, viewOf } from "./octets.js";

/** Each key is its size and then its octets, four to a word. The last word overlaps the one before it. */
const KEY_WORDS = 16;

/**
 * Remembers what short runs of octets decode to, in fixed memory. The same few addresses and dialogue portions make
 * up most of a capture. A run hashes to a pair of places, and replaces the one of them that was not used last.
 */
export class OctetCache<T> {
  /** Longer runs are not remembered. */
  static readonly LONGEST = 4 * (KEY_WORDS - 1);
  /** No result may depend on a cache, so tests make all of them tiny (2) or switch them off (0). */
  static mostPlaces = 1 << 20;

  private readonly keys: Int32Array;
  private readonly values: T[];
  /** By pair: which of the two was used last. */
  private readonly used: Uint8Array;

  /** `places` is a power of two. */
  constructor(
    private readonly places: number,
    private readonly decode: (bytes: Buffer, start: number, end: number) => T,
  ) {
    this.keys = new Int32Array(places * KEY_WORDS);
    this.values = new Array(places).fill(undefined);
    this.used = new Uint8Array(places / 2);
  }

  get(bytes: Buffer, start: number, end: number): T {
    const size = end - start;
    const places = Math.min(this.places, OctetCache.mostPlaces);
    if (size === 0 || size > OctetCache.LONGEST || places === 0) return this.decode(bytes, start, end);
    const words = viewOf(bytes);
    const tail = end - 4;
    const last =
      size < 4 ? bytes[start] | (bytes[start + (size >> 1)] << 8) | (bytes[end - 1] << 16) : words.getInt32(tail, true);
    let hash = mix(size, last);
    for (let at = start; at < tail; at += 4) hash = mix(hash, words.getInt32(at, true));
    const pair = mix(hash, 0) & ((places >> 1) - 1);

    const { keys, used } = this;
    for (let way = 0; way < 2; way++) {
      const place = 2 * pair + (used[pair] ^ way);
      const key = place * KEY_WORDS;
      if (keys[key + 1] !== last || keys[key] !== size) continue;
      let difference = 0;
      for (let at = start, i = key + 2; at < tail; at += 4, i++) difference |= keys[i] ^ words.getInt32(at, true);
      if (difference !== 0) continue;
      used[pair] = place & 1;
      return this.values[place];
    }

    used[pair] ^= 1;
    const place = 2 * pair + used[pair];
    const key = place * KEY_WORDS;
    keys[key] = size;
    keys[key + 1] = last;
    for (let at = start, i = key + 2; at < tail; at += 4, i++) keys[i] = words.getInt32(at, true);
    this.values[place] = this.decode(bytes, start, end);
    return this.values[place];
  }
}
