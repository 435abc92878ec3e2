/**
 * Compares `tcap-dump --tshark` with an installed tshark, field by field, on any captures. Build first.
 *
 *     node test/reference/compare-tshark.js [--top N] [--fields PATTERN] [-o PREFERENCE]... CAPTURE...
 *
 * It takes the fields that tshark fills, by default those of the applications, most often filled first, and prints how
 * many frames agree for each, with the first that differs. Only frames with one TCAP message for both are compared,
 * and not those that tshark finds malformed. Exits with 1 if a field that we have differs.
 */
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { Vocabulary } from "../../dist/tshark/index.js";
import { BIN } from "../support/cli.js";

const APPLICATIONS = "^(gsm_map|gsm_old|gsm_sms|camel|inap|ansi_map|ain|tcap|ansi_tcap|e164|e212)\\.";
const MESSAGE = /^(ansi_)?tcap$/;
const MALFORMED = /^(_ws\.malformed|ber\.error\.(?!oid_not))/;

const { values: options, positionals: captures } = parseArgs({
  allowPositionals: true,
  options: {
    top: { type: "string", default: "Infinity" },
    fields: { type: "string", default: APPLICATIONS },
    preference: { type: "string", short: "o", multiple: true, default: [] },
  },
});
if (captures.length === 0) {
  console.error("usage: compare-tshark.js [--top N] [--fields PATTERN] [-o PREFERENCE]... CAPTURE...");
  process.exit(2);
}

const preferences = options.preference.flatMap((preference) => ["-o", preference]);

/** A damaged capture still gives what could be read of it. */
function output(command, args) {
  try {
    return execFileSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "ignore"] });
  } catch (error) {
    if (error.code === "ENOENT") throw new Error(`${command} is not installed`);
    if (!error.stdout) console.error(`${command} gave nothing for ${args[args.indexOf("-r") + 1]}`);
    return error.stdout;
  }
}

const tshark = (capture, ...args) => output("tshark", [...preferences, "-r", capture, ...args]);
const ours = (capture, ...args) => output(process.execPath, [BIN, "--tshark", ...preferences, "-r", capture, ...args]);

/** By frame number, the names that tshark fills in each frame that can be compared. */
function namesByFrame(capture) {
  const packets = tshark(capture, "-T", "pdml").split("<packet>").slice(1);
  const frames = packets.map((packet, i) => [
    i + 1,
    [...packet.matchAll(/<\w+ name="([^"]+)"/g)].map(([, name]) => name),
  ]);
  const isSound = (names) =>
    names.filter((name) => MESSAGE.test(name)).length === 1 && !names.some((name) => MALFORMED.test(name));
  return new Map(frames.filter(([, names]) => isSound(names)).map(([number, names]) => [number, new Set(names)]));
}

/** By frame number, each row's values by name. A frame with several rows is left out. */
function rowsByFrame(run, capture, names) {
  const columns = [...new Set(["frame.number", ...names])].flatMap((name) => ["-e", name]);
  const rows = new Map();
  for (const { _source } of JSON.parse(run(capture, "-T", "json", ...columns) || "[]")) {
    const number = Number(_source.layers["frame.number"]);
    rows.set(number, rows.has(number) ? undefined : _source.layers);
  }
  return rows;
}

const vocabulary = new Vocabulary({ isTshark: true });
const wanted = new RegExp(options.fields);
const filled = new Map(captures.map((capture) => [capture, namesByFrame(capture)]));
const counts = new Map();
for (const names of [...filled.values()].flatMap((frames) => [...frames.values()])) {
  for (const name of names) if (wanted.test(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
}
const ranked = [...counts.keys()]
  .sort((a, b) => counts.get(b) - counts.get(a) || a.localeCompare(b))
  .slice(0, Number(options.top));
const offered = ranked.filter((name) => vocabulary.field(name) !== undefined);
const tallies = new Map(offered.map((name) => [name, { same: 0, different: 0, example: "" }]));

for (const [capture, frames] of filled) {
  if (frames.size === 0) continue;
  const [theirs, own] = [tshark, ours].map((run) => rowsByFrame(run, capture, offered));
  for (const number of frames.keys()) {
    for (const [name, tally] of own.get(number) ? tallies : []) {
      const [expected, found] = [theirs, own].map((rows) => String(rows.get(number)[name] ?? ""));
      if (expected === found) tally.same += Number(expected !== "");
      else if (tally.different++ === 0)
        tally.example = `${capture}:${number} has ${JSON.stringify(expected)}, we give ${JSON.stringify(found)}`;
    }
  }
}

for (const name of ranked) {
  const { same, different, example } = tallies.get(name) ?? {};
  if (same === undefined) console.log(`missing  ${name} (${counts.get(name)})`);
  else if (different === 0) console.log(`same     ${name} (${same})`);
  else console.log(`differs  ${name} (${different} of ${same + different}): ${example}`);
}
const differing = [...tallies.values()].filter(({ different }) => different > 0).length;
const agreeing = [...tallies.values()].filter(({ same, different }) => same > 0 && different === 0).length;
console.log(
  `${ranked.length} fields: ${agreeing} agree in every frame, ${differing} differ, ${ranked.length - offered.length} missing`,
);
process.exitCode = differing > 0 ? 1 : 0;
