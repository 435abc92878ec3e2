/** Puts one input through every format of the built command, and asserts what must hold whatever the input is. */

import assert from "node:assert/strict";
import { scan } from "../../dist/dissect/scan.js";
import { timeoutMs } from "../../dist/dissect/settings.js";
import { readCapture } from "../../dist/index.js";
import { streamSource } from "../../dist/input/source.js";
import { checkGithub, checkJunit, checkNdjson } from "../../dist/output/check-reports.js";
import { checkText } from "../../dist/output/check-text.js";
import { csvFormat, fieldsFormat } from "../../dist/output/columns.js";
import { ladderFormat, mermaidFormat } from "../../dist/output/dialogue-diagrams.js";
import { flowFormat } from "../../dist/output/dialogue-flow.js";
import { dialogueCsv, dialogueNdjson } from "../../dist/output/dialogue-list.js";
import { dialogueTable } from "../../dist/output/dialogue-table.js";
import { hexFormat } from "../../dist/output/hex-dump.js";
import { ndjsonFormat } from "../../dist/output/json.js";
import { PLAIN } from "../../dist/output/palette.js";
import { PcapngFormat } from "../../dist/output/pcapng.js";
import { Sink } from "../../dist/output/sink.js";
import { writeStatisticsJson, writeStatisticsTables } from "../../dist/output/statistics.js";
import { SummaryFormat } from "../../dist/output/summary.js";
import { TreeFormat } from "../../dist/output/tree.js";
import { FIELDS, fieldNamed } from "../../dist/query/fields.js";
import { Selection } from "../../dist/query/selection.js";
import { DialogueRows } from "../../dist/report/dialogue-rows.js";
import { Statistics } from "../../dist/report/statistics.js";
import { Verdict } from "../../dist/report/verdict.js";
import { assertCovered } from "./coverage.js";

const PARAMETERS = ["msisdn", "imsi", "serviceKey", "sm-RP-UI", "ussd-String", "digits", "locationInformation"];
const fields = [...FIELDS, ...PARAMETERS.map((name) => fieldNamed(`param.${name}`))];

/** By format. The names of those that print a JSON value a line end in "ndjson". */
const outputs = new Map();

function canvas(name) {
  if (!outputs.has(name)) {
    const parts = [];
    outputs.set(name, { parts, sink: new Sink((octets) => parts.push(Buffer.from(octets))) });
  }
  return {
    sink: outputs.get(name).sink,
    palette: PLAIN,
    namesInputs: false,
    width: Infinity,
    verbose: true,
    hexDump: true,
    fields,
  };
}

/** What each format has written since the last call. */
function drain() {
  const written = {};
  for (const [name, { parts, sink }] of outputs) {
    sink.flush();
    written[name] = Buffer.concat(parts.splice(0));
  }
  return written;
}

const opened = (formats) => Object.entries(formats).map(([name, open]) => open(canvas(name)));

async function writeAll(input, settings) {
  const ofMessages = opened({
    tree: (on) => new TreeFormat(on),
    summary: (on) => new SummaryFormat(on),
    ndjson: ndjsonFormat,
    fields: fieldsFormat,
    csv: csvFormat,
    hex: hexFormat,
    pcapng: ({ sink }) => new PcapngFormat(sink),
  });
  const ofFindings = opened({ checkText, "check ndjson": checkNdjson, checkJunit, checkGithub });
  const ofDialogues = opened({
    dialogueTable,
    dialogueCsv,
    "dialogue ndjson": dialogueNdjson,
    ladderFormat,
    flowFormat: (on) => flowFormat(on, () => {}),
    mermaidFormat: (on) => mermaidFormat(on, () => {}),
  });
  const verdict = new Verdict({ strict: true, dialogues: true, examples: Infinity, ignored: new Set() }, (reported) => {
    for (const format of ofFindings) format.finding(reported);
  });
  const rows = new DialogueRows(new Selection(undefined, []), timeoutMs(settings), { arrows: true }, (summary) => {
    for (const format of ofDialogues) format.write(summary);
  });
  const statistics = new Statistics();
  const consumers = [verdict, rows, statistics];
  const listener = {
    message(dissection) {
      for (const format of ofMessages) format.write(dissection);
      for (const consumer of consumers) consumer.message(dissection);
    },
    closed(dialogue) {
      for (const consumer of consumers) consumer.closed(dialogue);
    },
    captureEnded: () => rows.flush(),
    inputEnded: (name, messages) => verdict.inputEnded(name, messages),
    problem: (name, text) => verdict.problem(name, text),
    note() {},
  };
  for await (const _ of scan([streamSource("input", input)], { ...settings, verbose: true }, listener));
  for (const format of [...ofMessages, ...ofDialogues]) format.end?.();
  for (const format of ofFindings) format.end(verdict);
  writeStatisticsTables(canvas("stats"), statistics.figures());
  writeStatisticsJson(canvas("stats json"), statistics.figures());
}

const lines = (octets) => octets.toString().split("\n").slice(0, -1);
const UNSAFE = /(?![\n\t])[\p{Cc}\u2028-\u202e]/u;
const LEAKED = /\bNaN\b|\[object |(?<![\w-])undefined(?![\w-])/;

export async function exercise(input, settings) {
  drain();
  await writeAll(input, settings);
  const { pcapng, ...texts } = drain();
  for (const [name, octets] of Object.entries(texts)) {
    for (const line of lines(octets)) {
      assert.ok(!UNSAFE.test(line), `a control character in ${name}: ${JSON.stringify(line)}`);
      assert.ok(!LEAKED.test(line), `a JavaScript value in ${name}: ${line}`);
      if (name.endsWith("ndjson")) JSON.parse(line);
    }
  }
  JSON.parse(texts["stats json"].toString());

  const records = lines(texts.ndjson).map((line) => JSON.parse(line));
  for (const record of records) assertCovered(record);
  const widths = lines(texts.fields).map((line) => line.split("\t").length);
  assert.deepEqual(widths, Array(records.length).fill(fields.length), "-T fields has not a cell a field and message");

  const readBack = [];
  for await (const { tcap } of readCapture(pcapng)) readBack.push(tcap.hex);
  const written = records.map(({ tcap }) => tcap.hex);
  assert.deepEqual(readBack, written, "-w does not read back as the same messages");
}
