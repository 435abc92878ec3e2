import assert from "node:assert/strict";
import { test } from "node:test";
import { mermaidFormat } from "../../src/output/dialogues/diagrams.ts";
import { csvCell, jsonString, mermaidText, printable } from "../../src/output/text/escapes.ts";
import { dialogueLines } from "../dialogue/support.js";
import { tlv } from "../support/ber.js";
import { scratch, tcapDump } from "../support/cli.js";
import { ascii } from "../support/hex.js";
import { aarq, begin, invoke } from "../support/messages.js";
import { cldt, parameter } from "../support/signalling.js";

const TEXT = '=1+1,"\x1b[2J\t\n\x9b\u202e\u00e9';
const SHOWN = '=1+1,"\\x1b[2J\\t\\n\\x9b\\u202e\u00e9';
const RAW_CONTROL = /[^\P{Cc}\n]|\u202e/u;

/** A USSD request with that text in UCS-2, from a SUA host with an awkward name. */
const ucs2 = Buffer.from(TEXT, "utf16le").swap16().toString("hex");
const request = begin("01", aarq("0.4.0.0.1.0.19.2"), invoke(1, 59, tlv("30", tlv("04", "48"), tlv("04", ucs2))));
const host = `00030000${parameter(0x8005, ascii("@a;<b>\x1b[1m\0"))}`;
const INPUT = cldt(request, { calling: host, called: host });

test("a terminal is shown control characters and reordering marks, and other text as it is", () => {
  assert.equal(printable(TEXT), SHOWN);
  assert.equal(printable("Привет 😀"), "Привет 😀");
});

test("a CSV cell never starts a formula", () => {
  for (const text of ["=1", "+1", "-1", "@a", " =1", "\uff1d1"]) assert.equal(csvCell(text), `'${text}`);
  assert.equal(csvCell("\t=1"), "'\\t=1");
  assert.equal(csvCell(-1), "-1");
});

test("a CSV cell with a separator or quote is quoted", () => {
  assert.deepEqual(["a,b", "a;b", 'a"b', undefined].map(csvCell), ['"a,b"', '"a;b"', '"a""b"', ""]);
});

test("Mermaid's own syntax becomes entities", () => {
  assert.equal(mermaidText("a;b#<i>%%"), "a#59;b#35;#60;i#62;#37;#37;");
});

test("half a surrogate pair is replaced in JSON", () => {
  assert.equal(JSON.parse(jsonString("a\ud800")), "a\ufffd");
});

test("-T fields keeps wire text on one line and in one column", () => {
  assert.deepEqual(tcapDump(["-e", "param.ussd-String", "-e", "dialogue"], INPUT).lines, [`${SHOWN}\t1`]);
});

test("-T csv guards and quotes wire text", () => {
  const { lines } = tcapDump(["-T", "csv", "-e", "param.ussd-String"], INPUT);
  assert.deepEqual(lines, ["param.ussd-String", `"'${SHOWN.replace('"', '""')}"`]);
});

test("JSON gives wire text back exactly, and holds no raw control character", () => {
  const { stdout } = tcapDump(["-T", "ndjson", "-V"], INPUT);
  assert.equal(JSON.parse(stdout).tcap.components[0].parameter["ussd-String"], TEXT);
  assert.doesNotMatch(stdout, RAW_CONTROL);
});

for (const args of [["-V", "-x"], ["-T", "summary"], ["dialogues"], ["dialogues", "-T", "ladder"], ["stats"]]) {
  test(`tcap-dump ${args.join(" ")} escapes wire text and file names`, (t) => {
    const name = "a\x1b[31m.hex";
    const path = scratch(t, { [name]: INPUT });
    const { stdout, stderr } = tcapDump([...args, path(name), path("missing\x1b[31m")]);
    assert.ok(stdout.includes("@a;<b>\\x1b[1m"));
    assert.doesNotMatch(stdout + stderr, RAW_CONTROL);
  });
}

test("a host name cannot add to a Mermaid diagram", async () => {
  const [, participant] = await dialogueLines([INPUT], mermaidFormat);
  assert.match(participant, /^ {4}participant P1 as #64;a#59;#60;b#62;#92;x1b#91;1m/);
});
