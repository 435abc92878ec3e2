/** The report of `check` or `diff` for people: like a compiler's messages, then a summary. */
import type { Tally } from "../../report/tally.js";
import type { Severity } from "../../schema/rules.js";
import type { Canvas } from "../format.js";
import { printable } from "../text/escapes.js";
import { type Cell, writeTable } from "../text/table.js";
import { wrapping } from "../text/wrap.js";

/** A finding or a difference, in words. None of it is escaped yet. */
export interface Entry {
  readonly input: string;
  /** For pasted text. */
  readonly line: number | undefined;
  /** "frame 12, offset 4"; empty where it is about a whole input. */
  readonly position: string;
  readonly severity: Severity;
  readonly rule: string;
  /** The name that it is counted under in the `Tally`. */
  readonly name: string;
  readonly text: string;
  /** A row of octets and a row of carets, to fit a width. */
  readonly marked?: (width: number) => readonly [string, string] | undefined;
  readonly explanation: readonly string[];
  /** For NDJSON. */
  readonly record: object;
}

export interface Summary {
  /** "tcap-dump check" */
  readonly title: string;
  /** The name of the test case of an input with nothing wrong. */
  readonly passed: string;
  readonly tally: Tally;
  /** For people, with figures from the third column on. */
  readonly table?: { readonly head: readonly string[]; readonly rows: Cell[][] };
  /** For people, where a table would be too wide. */
  readonly list?: readonly string[];
  /** What the user might do next. */
  readonly advice?: string;
  readonly conclusion: string;
}

export interface ReportFormat {
  entry(entry: Entry): void;
  end(summary: Summary): void;
}

export function reportText(canvas: Canvas): ReportFormat {
  const { sink, palette, width } = wrapping(canvas, 7);
  const finish = (): void => {
    if (sink !== canvas.sink) sink.flush();
  };
  return {
    entry({ input, position, severity, rule, text, marked, explanation }) {
      const paint = palette[severity];
      const place = printable([input, position].filter(Boolean).join(": "));
      sink.line(`${palette.heading(`${place}:`)} ${paint(`${severity} ${rule}:`)} ${printable(text)}`);
      const rows = marked?.(width);
      if (rows !== undefined) sink.line(`${rows[0]}\n${rows[1].replace(/\^+/, (carets) => paint(carets))}`);
      for (const line of explanation) sink.line(`     = ${printable(line)}`);
      sink.line();
      finish();
    },
    end({ tally, table, list = [], advice, conclusion }) {
      if (table !== undefined && table.rows.length > 0) writeTable(canvas, table.head, table.rows, 2);
      for (const line of list) sink.line(printable(line));
      if (list.length > 0) sink.line();
      if (advice !== undefined) sink.line(printable(advice));
      sink.line((tally.failed || tally.unread > 0 ? palette.error : palette.good)(printable(conclusion)));
      finish();
    },
  };
}
