/** The report of `check` or `diff` for programs: NDJSON, JUnit XML and GitHub's workflow commands. */

import { plural } from "../../common/plural.js";
import type { InputTally } from "../../report/tally.js";
import type { Canvas } from "../format.js";
import { json, workflowText, xml } from "../text/escapes.js";
import { type Entry, type ReportFormat, reportText } from "./report-text.js";

function reportNdjson({ sink }: Canvas): ReportFormat {
  return { entry: ({ record }) => sink.line(json(record)), end() {} };
}

const headline = ({ position, text }: Entry): string => [position, text].filter(Boolean).join(": ");

/** A suite for each input, with a case for each kind of entry, or one case that passes. */
function reportJunit({ sink }: Canvas): ReportFormat {
  const examples = new Map<string, string[]>();
  const keyOf = (input: string, name: string): string => `${name}\0${input}`;

  function cases(input: string, { counters, problems }: InputTally, passed: string): string[] {
    const testCase = (name: string, body: string): string =>
      `    <testcase classname="${xml(input)}" name="${xml(name)}"${body === "" ? "/>" : `>\n      ${body}\n    </testcase>`}`;
    const broken = [...counters].map(([name, { rule, count, noun, summary, fails }]) => {
      const text = (examples.get(keyOf(input, name)) ?? []).map(xml).join("\n");
      const message = xml(`${plural(count, noun)}: ${summary}`);
      return testCase(
        name,
        fails
          ? `<failure type="${rule}" message="${message}">${text}</failure>`
          : `<system-out>${message}\n${text}</system-out>`,
      );
    });
    if (problems.length > 0)
      broken.push(testCase("readable", `<error message="${xml(problems[0])}">${problems.map(xml).join("\n")}</error>`));
    return broken.length > 0 ? broken : [testCase(passed, "")];
  }

  return {
    entry(entry) {
      const key = keyOf(entry.input, entry.name);
      const lines = examples.get(key) ?? [];
      lines.push(headline(entry), ...(entry.marked?.(Infinity) ?? []), ...entry.explanation, "");
      examples.set(key, lines);
    },
    end({ title, passed, tally }) {
      const suites = [...tally.inputs].map(([input, result]) => {
        const body = cases(input, result, passed);
        const failures = [...result.counters.values()].filter(({ fails }) => fails).length;
        return { input, body, tests: body.length, failures, errors: Math.min(1, result.problems.length) };
      });
      const totals = (of: typeof suites): string =>
        (["tests", "failures", "errors"] as const)
          .map((key) => `${key}="${of.reduce((sum, suite) => sum + suite[key], 0)}"`)
          .join(" ");
      sink.line('<?xml version="1.0" encoding="UTF-8"?>');
      sink.line(`<testsuites name="${title}" ${totals(suites)}>`);
      for (const suite of suites)
        sink.line(
          `  <testsuite name="${xml(suite.input)}" ${totals([suite])}>\n${suite.body.join("\n")}\n  </testsuite>`,
        );
      sink.line("</testsuites>");
    },
  };
}

function reportGithub({ sink }: Canvas, strict: boolean): ReportFormat {
  const annotate = (level: string, input: string, line: number | undefined, title: string, lines: string[]): void => {
    const place = `file=${workflowText(input, true)}${line === undefined ? "" : `,line=${line}`}`;
    const text = lines.map((one) => workflowText(one)).join("%0A");
    sink.line(`::${level} ${place},title=${workflowText(title, true)}::${text}`);
  };
  return {
    entry(entry) {
      const { severity, input, line, rule, explanation } = entry;
      annotate(strict ? "error" : severity, input, line, rule, [headline(entry), ...explanation]);
    },
    end({ title, tally, advice, conclusion }) {
      for (const [input, { counters, problems }] of tally.inputs) {
        if (problems.length > 0) annotate("error", input, undefined, "unreadable", problems);
        for (const [name, { count, noun }] of counters) {
          if (count > tally.examples) annotate("notice", input, undefined, name, [`${plural(count, noun)} in all`]);
        }
      }
      if (advice !== undefined) sink.line(`::notice title=${title}::${workflowText(advice)}`);
      sink.line(`::notice title=${title}::${workflowText(conclusion)}`);
    },
  };
}

export const REPORT_FORMATS = {
  text: reportText,
  ndjson: reportNdjson,
  junit: reportJunit,
  github: reportGithub,
} satisfies Record<string, (canvas: Canvas, strict: boolean) => ReportFormat>;

export const DEFAULT_EXAMPLES = 5;

export interface ReportOptions {
  readonly format?: keyof typeof REPORT_FORMATS;
  readonly examples?: number;
}

export const examplesOf = ({ format, examples }: ReportOptions): number =>
  examples ?? (format === "ndjson" ? Infinity : DEFAULT_EXAMPLES);
