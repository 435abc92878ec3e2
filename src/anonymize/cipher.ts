/** All that is derived from the key: permutations for stand-ins, and one-way noise for what must not come back. */
import { hash, randomBytes, scryptSync } from "node:crypto";

/** As in FF1 (NIST SP 800-38G). */
const ROUNDS = 10;
const BLOCK = 32;
const MAX_REMEMBERED = 16_384;
/** The octets of a blank that can tell two messages apart. */
const MARK_SIZE = 4;

export class Cipher {
  /** While it is not empty, blanks and texts come out otherwise. Stand-ins never do. */
  salt = "";
  private readonly secret: string;
  private readonly remembered = new Map<string, string>();

  /** Without a key, it is random. A key is stretched, since whoever guesses it can undo the stand-ins. */
  constructor(key?: string) {
    const secret = key === undefined ? randomBytes(BLOCK) : scryptSync(key, "tcap-dump anonymize", BLOCK);
    this.secret = secret.toString("base64");
  }

  /** A pseudo-random function. SHA-512/256 cannot be extended, so a secret prefix keys it. */
  private stream(input: string, size: number): Buffer {
    const first = hash("sha512-256", `${this.secret}${input}`, "buffer");
    if (size <= BLOCK) return first;
    const seed = first.toString("base64");
    return Buffer.concat(Array.from({ length: Math.ceil(size / BLOCK) }, (_, i) => this.stream(`+${i}${seed}`, BLOCK)));
  }

  /** Octets that follow from the original, but do not lead back to it. */
  noise(original: Buffer | string, size: number, salt = ""): Buffer {
    const input = typeof original === "string" ? original : original.toString("hex");
    return this.stream(`noise ${salt} ${input}`, size).subarray(0, size);
  }

  /** Zeros. Under a salt, the last few are noise. */
  blank(octets: Buffer): void {
    octets.fill(0);
    const size = Math.min(octets.length, MARK_SIZE);
    if (this.salt !== "") this.noise("", size, this.salt).copy(octets, octets.length - size);
  }

  /** One permutation, for each tweak, of all strings of this length whose symbols are below `radix`. */
  permute(symbols: ArrayLike<number>, radix: number, tweak: string): number[] {
    const all = Array.from(symbols);
    const label = `${radix} ${all.length} ${tweak}`;
    if (all.length < 2) return all.map((symbol) => this.shuffled(radix, label)[symbol]);
    let left = all.slice(0, all.length >> 1);
    let right = all.slice(all.length >> 1);
    for (let round = 0; round < ROUNDS; round++) {
      const mask = this.stream(`round ${round} ${label} ${right}`, 2 * left.length);
      [left, right] = [right, left.map((symbol, i) => (symbol + mask.readUInt16BE(2 * i)) % radix)];
    }
    return [...left, ...right];
  }

  private shuffled(radix: number, label: string): number[] {
    const dice = this.stream(`shuffle ${label}`, 2 * radix);
    const order = [0];
    for (let i = 1; i < radix; i++) order.splice(dice.readUInt16BE(2 * i) % (i + 1), 0, i);
    return order;
  }

  /** Titles and addresses recur in every message. Forgetting a stand-in costs only time. */
  remember(key: string, make: () => string): string {
    let standIn = this.remembered.get(key);
    if (standIn === undefined) {
      if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
      standIn = make();
      this.remembered.set(key, standIn);
    }
    return standIn;
  }
}
