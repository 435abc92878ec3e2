/** `check` for people: like a compiler's messages, then a table by rule. */
import type { Reported, Verdict } from "../report/verdict.js";
import { plural, RULES, type Rule } from "../schema/rules.js";
import { findingText } from "../tcap/findings.js";
import { printable } from "./escapes.js";
import type { Canvas } from "./format.js";
import { spacedHex } from "./hex-dump.js";
import { writeTable } from "./table.js";
import { wrapping } from "./wrap.js";

export interface CheckFormat {
  finding(reported: Reported): void;
  end(verdict: Verdict): void;
}

/** The columns of the offset before a row of octets, and of the dots after it. */
const AROUND_OCTETS = 13;
const SHOWN = 24;

/** "frame 12, offset 4" */
export function positionText({ frame, line, finding }: Reported): string {
  if (frame === undefined) return "";
  return `frame ${frame}${line === undefined ? "" : ` (line ${line})`}${finding.length === 0 ? "" : `, offset ${finding.offset}`}`;
}

const placeText = (reported: Reported): string => [reported.input, positionText(reported)].filter(Boolean).join(": ");

/** The lines below a finding's first, apart from its octets. */
export function explanation({ finding: { path, clause, reaction } }: Reported): string[] {
  const lines = [path && `in ${path}`, clause && `see ${clause}`, reaction && `a conforming peer ${reaction}`];
  return lines.filter((line): line is string => Boolean(line));
}

/** A row of the message's octets, and carets under those at fault. */
export function markedOctets(
  { finding: { offset, length }, octets }: Reported,
  width = Infinity,
): [string, string] | undefined {
  if (octets === undefined || length === 0) return undefined;
  const shown = Math.min(SHOWN, Math.floor((width - AROUND_OCTETS) / 3));
  const start = Math.max(0, offset - Math.floor(shown / 3));
  const end = Math.min(octets.length, start + shown);
  const margin = `${String(start).padStart(4)} | `;
  const carets = "^".repeat(3 * (Math.min(offset + length, end) - offset) - 1);
  return [
    `${margin}${spacedHex(octets, start, end)}${end < octets.length ? " ..." : ""}`,
    `${"| ".padStart(margin.length)}${"   ".repeat(offset - start)}${carets}`,
  ];
}

/** "failed: 2 errors and 1 warning in 10 messages from 1 input" */
export function conclusion(verdict: Verdict): string {
  const inputs = [...verdict.inputs.values()];
  const total = (severity: string): number =>
    inputs
      .flatMap(({ counts }) => [...counts])
      .reduce((sum, [rule, count]) => sum + (RULES[rule].severity === severity ? count : 0), 0);
  const messages = inputs.reduce((sum, input) => sum + input.messages, 0);
  const unread = inputs.filter(({ problems }) => problems.length > 0).length;
  const counts = `${plural(total("error"), "error")} and ${plural(total("warning"), "warning")} in ${plural(messages, "message")}`;
  const word = verdict.failed ? "failed" : unread > 0 ? "incomplete" : "passed";
  return `${word}: ${counts} from ${plural(inputs.length, "input")}${unread > 0 ? `, ${unread} not read whole` : ""}`;
}

export function checkText(canvas: Canvas): CheckFormat {
  const { sink, palette, width } = wrapping(canvas, 7);
  const finish = (): void => {
    if (sink !== canvas.sink) sink.flush();
  };
  return {
    finding(reported) {
      const { finding } = reported;
      const paint = palette[finding.severity];
      sink.line(
        `${palette.heading(`${printable(placeText(reported))}:`)} ${paint(`${finding.severity} ${finding.rule}:`)} ${printable(findingText(finding))}`,
      );
      const marked = markedOctets(reported, width);
      if (marked !== undefined) sink.line(`${marked[0]}\n${marked[1].replace(/\^+/, (carets) => paint(carets))}`);
      for (const line of explanation(reported)) sink.line(`     = ${printable(line)}`);
      sink.line();
      finish();
    },
    end(verdict) {
      const inputs = [...verdict.inputs.values()];
      const rows = (Object.keys(RULES) as Rule[]).flatMap((rule) => {
        const counts = inputs.map((input) => input.counts.get(rule) ?? 0).filter((count) => count > 0);
        const sum = (most: number): number => counts.reduce((total, count) => total + Math.min(count, most), 0);
        return counts.length === 0
          ? []
          : [[rule, RULES[rule].severity, sum(Infinity), sum(verdict.options.examples), counts.length]];
      });
      if (rows.length > 0) writeTable(canvas, ["Rule", "Severity", "Count", "Shown", "Inputs"], rows, 2);
      const text = conclusion(verdict);
      sink.line((text.startsWith("passed") ? palette.good : palette.error)(text));
      finish();
    },
  };
}
