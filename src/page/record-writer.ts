import { printable } from "../output/escapes.js";
import type { Sink } from "../output/sink.js";
import type { Records, TreeLine } from "./records.js";

/** Of the lines that are remembered, in characters. */
const MAX_REMEMBERED = 2 << 20;

/** Control characters are spelled out as in the tree. Without a "<", no text can end the element that holds it. */
function encode(record: unknown): string {
  const json = JSON.stringify(record, (_, value) => (typeof value === "string" ? printable(value) : value));
  return json.replaceAll("<", "\\u003c");
}

export class RecordWriter {
  /** Of all records so far, in octets. */
  size = 0;
  private readonly numbers = new Map<string, number>();
  private remembered = 0;
  private lineCount = 0;

  constructor(private readonly sink: Sink) {}

  write<Kind extends keyof Records>(kind: Kind, record: Records[Kind]): void {
    const text = kind + encode(record);
    this.size += Buffer.byteLength(text) + 1;
    this.sink.line(text);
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
