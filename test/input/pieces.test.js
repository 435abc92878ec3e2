import assert from "node:assert/strict";
import { test } from "node:test";
import { fileSource } from "../../src/input/source.js";
import { read } from "../framing/support.js";
import { BEGIN, cut, DUMPS, END, spaced, values } from "./paste-support.js";

const ARGUMENT = "301e8001078308041344770009103285010a9c01029f320800010121436587f9";
const INVOKE = `a126020101020100${ARGUMENT}`;
const ANSI_INVOKE = "e914cf0101d0028301f20b84090200110a0252551034";
const AARQ = "600f80020780a109060704000001003201";
const EXTERNAL = `281c060700118605010101a011${AARQ}`;

const PIECES = [
  ["dialoguePortion", `6b1e${EXTERNAL}`],
  ["dialoguePortion", EXTERNAL],
  ["dialoguePortion", AARQ],
  ["dialoguePortion", "611b80020780a109060704000001001403a203020100a305a103020100"],
  ["dialoguePortion", "f906da0103db0101"],
  ["components", `6c28${INVOKE}`],
  ["components", `e816${ANSI_INVOKE}`],
  ["component", INVOKE],
  ["component", "a203020101"],
  ["component", "a406020101810102"],
  ["component", ANSI_INVOKE],
  ["parameter", ARGUMENT],
];

async function kinds(...lines) {
  const { records, error } = await read(Buffer.from(lines.flat().join("\n")));
  assert.equal(error, undefined);
  return records.map(({ tcap }) => [tcap.fragment ?? "message", tcap.hex]);
}

for (const [kind, hex] of PIECES) {
  test(`${hex.slice(0, 12)} is a piece, ${kind}, in any shape and beside any message`, async () => {
    for (const written of [hex, spaced(hex), cut(hex, 32), DUMPS.xxd(hex), `{${values(hex)}}`, `09:15:04 got ${hex}`]) {
      const expected = [
        ["message", BEGIN],
        [kind, hex],
        ["message", END],
      ];
      assert.deepEqual(await kinds(BEGIN, written, END), expected, String(written));
    }
  });
}

test("any one element is a parameter where the line is nothing but hex", async () => {
  for (const hex of ["040800010121436587f9", "0a0101", "3000", "f20b84090200110a0252551034", "48040a1b2c3d"])
    assert.deepEqual(await kinds(hex, END), [
      ["parameter", hex],
      ["message", END],
    ]);
  assert.deepEqual(await kinds("id 040800010121436587f9", END), [["message", END]]);
});

test("pieces in a row are read one by one", async () => {
  const [dialogue, components] = [`6b1e${EXTERNAL}`, `6c28${INVOKE}`];
  assert.deepEqual(await kinds(dialogue + components), [
    ["dialoguePortion", dialogue],
    ["components", components],
  ]);
});

test("a piece may be cut short", async () => {
  assert.deepEqual(await kinds(INVOKE.slice(0, 20)), [["component", INVOKE.slice(0, 20)]]);
});

test("hex in place of a file's name is the input", async () => {
  for (const hex of [END, spaced(END), `0x${END}`, "3003020101"]) {
    const chunks = [];
    for await (const chunk of fileSource(hex).chunks()) chunks.push(chunk);
    assert.equal(Buffer.concat(chunks).toString(), `${hex}\n`);
  }
  for (const name of ["20260302", "cafe", "trace.hex"]) assert.equal(fileSource(name).name, name);
});
