/** Octets that are kept until the end of the run. They lie outside the heap, where the collector need not visit them. */
import { createHash } from "node:crypto";
import { int32, mix } from "../ber/octets.js";

/** V8 hashes a string of more than 16,383 characters by its length alone. */
const MAX_KEY = 8000;

/** A key for a Map that is equal only for equal texts. */
export const keyOf = (text: string): string =>
  text.length < MAX_KEY ? text : createHash("sha256").update(text).digest("hex").padEnd(MAX_KEY);

const BLOCK = 1 << 20;

/** Strings of octets, by number. */
export class Store {
  count = 0;
  private readonly blocks = [Buffer.allocUnsafeSlow(BLOCK)];
  private used = 0;
  /** For each string: its block, its start and its end. */
  private places = new Int32Array(3 << 10);

  add(bytes: Buffer, start: number, end: number): number {
    const { blocks } = this;
    if (this.used + end - start > BLOCK) {
      blocks.push(Buffer.allocUnsafeSlow(Math.max(BLOCK, end - start)));
      this.used = 0;
    }
    const at = 3 * this.count;
    if (at === this.places.length) {
      const places = new Int32Array(2 * at);
      places.set(this.places);
      this.places = places;
    }
    const block = blocks[blocks.length - 1];
    let to = this.used;
    this.places[at] = blocks.length - 1;
    this.places[at + 1] = to;
    for (let from = start; from < end; from++) block[to++] = bytes[from];
    this.places[at + 2] = this.used = to;
    return this.count++;
  }

  place(number: number): [block: Buffer, start: number, end: number] {
    const { places } = this;
    return [this.blocks[places[3 * number]], places[3 * number + 1], places[3 * number + 2]];
  }

  equals(number: number, bytes: Buffer, start: number, end: number): boolean {
    const [block, from, to] = this.place(number);
    return to - from === end - start && block.compare(bytes, start, end, from, to) === 0;
  }
}

/** How many places are tried. Past that a form is stored again, and its dialogue is compared element by element. */
const MAX_PROBES = 256;

/** The forms of both sides. Those with one number are equal. */
export class Forms {
  private readonly store = new Store();
  /** Pairs of a hash and one more than a number. A hash only says where to look. */
  private table = new Int32Array(1 << 10);

  numberOf(form: Buffer, size: number): number {
    const { store } = this;
    if (4 * store.count > this.table.length) this.grow();
    const { table } = this;
    let hash = size;
    let at = 0;
    for (; at + 4 <= size; at += 4) hash = mix(hash, int32(form, at));
    for (; at < size; at++) hash = mix(hash, form[at]);
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      at = (2 * (hash + probe)) & (table.length - 1);
      const number = table[at + 1] - 1;
      if (number < 0) {
        table[at] = hash;
        table[at + 1] = store.count + 1;
        break;
      }
      if (table[at] === hash && store.equals(number, form, 0, size)) return number;
    }
    return store.add(form, 0, size);
  }

  text(number: number): string {
    const [block, start, end] = this.store.place(number);
    return block.toString("latin1", start, end);
  }

  private grow(): void {
    const old = this.table;
    const table = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (2 * old[from]) & (table.length - 1);
      while (table[at + 1] !== 0) at = (at + 2) & (table.length - 1);
      table[at] = old[from];
      table[at + 1] = old[from + 1];
    }
    this.table = table;
  }
}
