import { printable } from "../output/escapes.js";
import type { Sink } from "../output/sink.js";
import { BREAK } from "./document.js";
import type { Records, TreeLine } from "./records.js";

/** Of the lines that are remembered, in characters. */
const MAX_REMEMBERED = 2 << 20;

/** In octets. Chromium reads short elements of ASCII about twice as fast as one long element of any text. */
const ELEMENT_SIZE = 32 << 10;

/** Control characters are spelled out as in the tree. Without a "<", no text can end the element that holds it. */
function encode(record: unknown): string {
  const json = JSON.stringify(record, (_, value) => (typeof value === "string" ? printable(value) : value));
  return json.replace(/[^ -;=-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export class RecordWriter {
  /** Of all records so far, in octets. */
  size = 0;
  private nextBreak = ELEMENT_SIZE;
  private readonly numbers = new Map<string, number>();
  private remembered = 0;
  private lineCount = 0;

  constructor(private readonly sink: Sink) {}

  write<Kind extends keyof Records>(kind: Kind, record: Records[Kind]): void {
    const text = kind + encode(record);
    this.sink.line(text);
    this.size += text.length + 1;
    if (this.size < this.nextBreak) return;
    this.sink.raw(BREAK);
    this.nextBreak = this.size + ELEMENT_SIZE;
  }

  /** Returns the line's number. Most lines of a tree have been in an earlier one, and are not written again. */
  line(line: TreeLine): number {
    const key = JSON.stringify(line);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    if (this.remembered > MAX_REMEMBERED) {
      this.numbers.clear();
      this.remembered = 0;
    }
    this.write("L", line);
    this.numbers.set(key, this.lineCount);
    this.remembered += key.length;
    return this.lineCount++;
  }
}
