/** The main command: print or write each message. */

import { closeSync, openSync } from "node:fs";
import { resolve } from "node:path";
import { isatty } from "node:tty";
import { type Command, Option } from "commander";
import { STANDARD_INPUT, statOf } from "../input/source.js";
import type { MessageFormat } from "../output/format.js";
import { PcapngFormat } from "../output/pcapng.js";
import { systemErrorText } from "../system/error-text.js";
import { FORMATS } from "./formats.js";
import { addSharedOptions, collect, formatOption, type SharedOptions, wholeNumber } from "./options.js";
import { Run, type Status } from "./run.js";
import { Failure, Output, STDOUT, stdout } from "./streams.js";

const CSV_FIELDS = [
  "frame.number",
  "frame.time",
  "sccp.calling.digits",
  "sccp.called.digits",
  "dialogue",
  "tcap.type",
  "tcap.otid",
  "tcap.dtid",
  "tcap.operation",
  "tcap.error",
  "imsi",
  "msisdn",
];

interface Options extends SharedOptions {
  readonly format?: keyof typeof FORMATS;
  readonly verbose?: boolean;
  readonly hexDump?: boolean;
  readonly field?: string[];
  readonly count?: number;
  readonly write?: string;
}

/** Compares the files themselves, so that no link or other spelling of a name gets past. */
function openForWriting(path: string, inputs: readonly string[]): number {
  const target = statOf(path);
  for (const input of inputs) {
    const source = statOf(input);
    const isSame = target
      ? target.isFile() && source?.dev === target.dev && source.ino === target.ino
      : resolve(input) === resolve(path);
    if (isSame) throw new Failure(`-w ${path} would overwrite an input`);
  }
  try {
    return openSync(path, "w");
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${systemErrorText(error)}`);
  }
}

/** The format to print in; undefined where `-w` alone is wanted. */
function formatName({ format, field, write, hexDump }: Options): keyof typeof FORMATS | undefined {
  const name = format ?? (field ? "fields" : write === undefined ? "tree" : undefined);
  if (name === "fields" && !field)
    throw new Failure("-T fields needs at least one -e FIELD; tcap-dump fields lists them");
  if (field && name !== "fields" && name !== "csv") throw new Failure("-e goes with -T fields or -T csv");
  if (hexDump && name !== "tree" && name !== "summary") throw new Failure("-x goes with -T tree or -T summary");
  if (write === STANDARD_INPUT && name !== undefined)
    throw new Failure("-w - takes standard output, so nothing else can be printed");
  if (write === STANDARD_INPUT && isatty(STDOUT))
    throw new Failure("-w - would write a capture to the terminal; pipe or redirect it");
  return name;
}

async function dissect(inputs: string[], options: Options): Promise<Status> {
  const { verbose = false, hexDump = false, write, count = Infinity } = options;
  const name = formatName(options);
  const run = new Run(inputs, options, verbose);
  const fields = run.query.columns(options.field ?? (name === "csv" ? CSV_FIELDS : []));
  // Opening the file of -w empties it, and it may be the capture itself if two names were swapped.
  if (write !== undefined && run.paths.every((path) => statOf(path) === undefined)) return run.read({ message() {} });
  const formats: MessageFormat[] = [];
  const descriptor =
    write === undefined || write === STANDARD_INPUT
      ? undefined
      : openForWriting(write, [...run.paths, ...(options.asn1 ?? [])]);
  if (write !== undefined) {
    const output = descriptor === undefined ? stdout : new Output(descriptor, write);
    if (output !== stdout) run.outputs.push(output);
    formats.push(new PcapngFormat(output.sink));
  }
  if (name !== undefined) formats.push(FORMATS[name]({ ...run.canvas(), verbose, hexDump, fields }));

  let written = 0;
  const status = await run.read({
    message(dissection) {
      if (written === count) return;
      for (let i = 0; i < formats.length; i++) formats[i].write(dissection);
      if (++written === count) run.satisfied = true;
    },
    closed: (dialogue) => formats.at(-1)?.closed?.(dialogue),
    problem: (input, text) => formats.at(-1)?.problem?.(input, text),
    // A file is finished even when the reader of the printed output has gone.
    isDone: () => run.outputs.at(-1)?.abandoned === true,
  });
  for (const format of formats) format.end?.();
  run.flush();
  try {
    if (descriptor !== undefined) closeSync(descriptor);
  } catch (error) {
    throw new Failure(`cannot write ${write}: ${systemErrorText(error)}`);
  }
  return status;
}

export function defineDissect(command: Command): void {
  command
    .addOption(formatOption(FORMATS))
    .option("-V, --verbose", "every field of the lower layers too; in JSON, also the tree")
    .option("-x, --hex-dump", "a hex dump of each message")
    .option("-e, --field <field>", "a column for -T fields or csv; may be repeated", collect)
    .option("-c, --count <number>", "stop after this many messages are output", wholeNumber(1))
    .option("-w, --write <file>", "write the selected messages as pcapng; - is standard output")
    // tshark's switch against name lookups, of which there are none here.
    .addOption(new Option("-n").hideHelp());
  addSharedOptions(command).action(async (inputs, options) => {
    process.exitCode = await dissect(inputs, options);
  });
}
