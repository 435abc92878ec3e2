import { columnsOf, wrap } from "./wrap.js";

/**
 * Puts phrases on lines of at most `width` columns, but for the first, which has `first`. A phrase is broken only
 * where it is longer than a line.
 */
export function fill(phrases: readonly string[], width: number, first = width, gap = "  "): string[] {
  const lines: string[] = [];
  let room = -1;
  for (const phrase of phrases) {
    const columns = columnsOf(phrase);
    if (gap.length + columns <= room) {
      lines[lines.length - 1] += gap + phrase;
      room -= gap.length + columns;
      continue;
    }
    const whole = lines.length === 0 ? first : width;
    lines.push(...(columns <= whole ? [phrase] : wrap(phrase, width, whole)));
    room = (lines.length === 1 ? first : width) - columnsOf(lines[lines.length - 1]);
  }
  return lines;
}

/** As `fill`, with the lines after the first indented, as one text. */
export const hanging = (phrases: readonly string[], width: number, indent: number, gap?: string): string =>
  fill(phrases, width - indent, width, gap).join(`\n${" ".repeat(indent)}`);

export const padded = (text: string, width: number): string => text + " ".repeat(Math.max(0, width - columnsOf(text)));
