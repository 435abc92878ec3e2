import type { Command } from "commander";
import { checkGithub, checkJunit, checkNdjson } from "../output/check-reports.js";
import { type CheckFormat, checkText } from "../output/check-text.js";
import type { Canvas } from "../output/format.js";
import { suggestion } from "../query/nearest.js";
import { Verdict } from "../report/verdict.js";
import { RULES } from "../schema/rules.js";
import { addSharedOptions, collectList, formatOption, type SharedOptions, wholeNumber } from "./options.js";
import { Run, Status } from "./run.js";
import { Failure, stdout } from "./streams.js";

const FORMATS = {
  text: checkText,
  ndjson: checkNdjson,
  junit: checkJunit,
  github: checkGithub,
} satisfies Record<string, (canvas: Canvas, strict: boolean) => CheckFormat>;

const DEFAULT_EXAMPLES = 5;

interface Options extends SharedOptions {
  readonly format?: keyof typeof FORMATS;
  readonly strict?: boolean;
  readonly ignore?: string[];
  readonly dialogues?: boolean;
  readonly examples?: number;
}

async function check(inputs: string[], options: Options): Promise<Status> {
  const { format: name = "text", strict = false, dialogues = false, ignore = [] } = options;
  for (const rule of ignore) {
    if (Object.hasOwn(RULES, rule)) continue;
    throw new Failure(
      `--ignore: unknown rule ${rule}${suggestion(rule, Object.keys(RULES)) || "; tcap-dump rules lists them"}`,
    );
  }
  const run = new Run(inputs, options);
  const format = FORMATS[name](run.canvas(), strict);
  const examples = options.examples ?? (name === "ndjson" ? Infinity : DEFAULT_EXAMPLES);
  const verdict = new Verdict({ strict, dialogues, examples, ignored: new Set(ignore) }, (reported) =>
    format.finding(reported),
  );
  const status = await run.read({
    message: (dissection) => verdict.message(dissection),
    closed: (dialogue) => verdict.closed(dialogue),
    problem: (input, text) => verdict.problem(input, text),
    accounted: (input, rows) => verdict.accounted(input, rows),
    inputEnded: (input, messages) => verdict.inputEnded(input, messages),
    // The exit status is still wanted when nobody reads the report.
    isDone: () => stdout.abandoned && verdict.failed,
  });
  format.end(verdict);
  return status === Status.Done && verdict.failed ? Status.CheckFailed : status;
}

export function defineCheck(command: Command): void {
  command
    .summary("check conformance to Q.773, for CI")
    .description(
      "Check every message against Q.773. Exits with 1 on an error, and with 2 on an input that cannot be read whole.",
    )
    .addOption(formatOption(FORMATS))
    .option("--strict", "warnings fail too")
    .option("--ignore <rule>", "drop a rule; may be repeated", collectList)
    .option("--dialogues", "also fail on unanswered, aborted and returned dialogues, and results without an invoke")
    .option(
      "--examples <number>",
      `findings shown for each rule and input (default: ${DEFAULT_EXAMPLES}; all for ndjson)`,
      wholeNumber(0),
    )
    .addHelpText(
      "after",
      `
Examples:
  tcap-dump check --strict captures/*.pcap
  tcap-dump check --ignore result-without-parameter -T junit run.pcap > report.xml`,
    );
  addSharedOptions(command).action(async (inputs, options) => {
    process.exitCode = await check(inputs, options);
  });
}
