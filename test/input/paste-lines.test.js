import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../src/input/error.js";
import { MAX_FRAME } from "../../src/input/frames.js";
import { MAX_LINE } from "../../src/input/text/lines.js";
import { tlv } from "../support/ber.js";
import { assertItems, assertRefused, BEGIN, base64, cut, END, open, read, spaced, wrap } from "./paste-support.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const SHAPES = {
  "upper case": BEGIN.toUpperCase(),
  spaces: spaced(BEGIN),
  tabs: spaced(BEGIN, "\t"),
  colons: spaced(BEGIN, ":"),
  dashes: spaced(BEGIN, "-"),
  semicolons: spaced(BEGIN, ";"),
  "a label above it": `TCAP message:\n${BEGIN}`,
  commas: spaced(BEGIN, ", "),
  "one 0x": `0x${BEGIN}`,
  "0x on each octet": `0x${spaced(BEGIN, " 0x")}`,
  "no leading zeros": spaced(BEGIN).replace(/\b0(?=\w)/g, ""),
  "groups by element": `62 54 4804 0a1b2c3d ${BEGIN.slice(16)}`,
  quotes: `"${BEGIN}",`,
  "typographic quotes": `\u201c${BEGIN}\u201d`,
  "non-breaking spaces": spaced(BEGIN, "\u00a0"),
  "non-breaking spaces in Latin-1": Buffer.from(spaced(BEGIN, "\u00a0"), "latin1"),
  "terminal colours": `\x1b[1;32m${BEGIN}\x1b[0m`,
  "comments of every kind": `# a\n// b\n-- c\n; d\n/* 62\n00 */ ${wrap(BEGIN, 40).replaceAll("\n", " # ff\n")} -- e`,
  "mail quoting": `>\n${wrap(BEGIN, 60).replace(/^/gm, "> > ")}`,
  "a Markdown fence": `\`\`\`text\n${BEGIN}\n\`\`\``,
  "a shell prompt": `$ xxd -p begin.bin\n${wrap(BEGIN, 60)}`,
  "a byte-order mark": `\ufeff${BEGIN}`,
  "UTF-16 LE": utf16(`\ufeff${BEGIN}\r\n`),
  "UTF-16 BE": utf16(`\ufeff${BEGIN}\r\n`).swap16(),
  "UTF-16 LE without a mark": utf16(BEGIN),
  "UTF-16 BE without a mark": utf16(BEGIN).swap16(),
  base64: base64(BEGIN),
  "wrapped base64": wrap(base64(BEGIN), 76),
};
for (const [name, text] of Object.entries(SHAPES)) test(`reads a message with ${name}`, () => assertItems(text, BEGIN));

test("numbers items and counts lines ended by LF, CRLF or CR", () => {
  const { lines, numbers } = read(`# one\r\n${END}\r\r${wrap(BEGIN, 60)}\n${END}`, 1);
  assert.deepEqual({ lines, numbers }, { lines: [2, 4, 7], numbers: [1, 2, 3] });
});

test("delivers a whole message as soon as its line ends, also after a truncated one", () => {
  const { reader, seen } = open();
  reader.push(Buffer.from(`${END}\n`));
  assert.deepEqual(seen.items, [END]);
  reader.push(Buffer.from(`${BEGIN.slice(0, 20)}\n${END}\n`));
  assert.deepEqual(seen.items, [END, BEGIN.slice(0, 20), END]);
});

test("joins lines wrapped at any width, also in the middle of an octet", () => {
  for (let width = 2; width < 180; width++) {
    assertItems(`${wrap(BEGIN, width)}\n${wrap(END, width)}`, BEGIN, END);
    if (width > 20) assertItems(wrap(spaced(BEGIN), width), BEGIN);
    if (width >= 16) assertItems(wrap(base64(BEGIN), width), BEGIN);
  }
});

test("keeps a truncated message apart from the message after it", () => {
  for (let size = 2; size < BEGIN.length; size += 2) {
    const part = BEGIN.slice(0, size);
    if (size + END.length === BEGIN.length) continue;
    assertItems(`${part}\n${END}`, part, END);
    assertItems(`${part}\n${wrap(BEGIN, 60)}`, part, BEGIN);
  }
});

test("keeps faulty messages on lines of their own apart", () => {
  const lines = [BEGIN.slice(0, 80), `${END}abcd`, BEGIN.slice(0, 64), BEGIN.slice(0, 64), "62", "630648040a1b2c3d"];
  assertItems(lines.join("\n"), ...lines);
});

test("joins a line that looks like a message of its own where the join is whole", () => {
  for (const inner of ["6403800100", `6230${"11".repeat(20)}`, `640e${"11".repeat(20)}`]) {
    for (const before of [14, 30]) {
      const message = tlv("62", "00".repeat(before), inner);
      if (before === 30 || !inner.startsWith("640e")) assertItems(wrap(message, 32), message);
    }
  }
});

test("keeps a wrapped message in one piece when it is cut short or has trailing octets", () => {
  assertItems(`${wrap(BEGIN.slice(0, 150), 32)}\n${END}`, BEGIN.slice(0, 150), END);
  assertItems(wrap(BEGIN.slice(0, 100), 60), BEGIN.slice(0, 100));
  assertItems(wrap(`${BEGIN}abcd`, 50), `${BEGIN}abcd`);
  assertItems(wrap(`${BEGIN}abcd`, 86), `${BEGIN}abcd`);
});

test("reads octets that were printed with their sign extended", () => {
  const extended = (text) => text.replace(/(?<=\b|0x)[89a-f][0-9a-f]\b/g, "ffffff$&");
  for (const text of [
    spaced(BEGIN),
    wrap(spaced(BEGIN), 48),
    `{0x${spaced(BEGIN, ", 0x")}}`,
    `rx: ${spaced(BEGIN, ":")}`,
  ])
    assertItems(extended(text), BEGIN);
});

test("keeps four octets that only look like an extended sign", () => {
  for (const text of ["62 06 48 04 ffffffa1", "6206 4804 ffffffa1", "62 06\n48 04\nffffffa1", "620648 04ffffffa1"])
    assertItems(text, "62064804ffffffa1");
});

test("reads whole messages side by side", () => assertItems(`${BEGIN},${END}`, BEGIN, END));

test("ends an item at a blank line", () => assertItems(cut(BEGIN, 100).join("\n\n"), ...cut(BEGIN, 100)));

test("joins base64 whose lines look like hex or a comment", () => {
  const message = tlv("62", "00".repeat(46), "ff".repeat(48));
  assertItems(wrap(base64(message), 32), message);
});

test("refuses a mistyped line by its place and reads the others", () => {
  assertRefused(`${END}\n62 1g 48\n${END}`, /^line 2, column 5: "1g" is not hex$/, END, END);
  assertRefused(`${BEGIN.slice(0, 51)}O${BEGIN.slice(52)}`, /^line 1, column 52: "O/);
  assertRefused(spaced(BEGIN).replace("6c", "6x"), /^line 1, column 121: "6x"/);
  assertRefused("see the attachment", /^no message in 1 line of text$/);
});

test("refuses an odd number of digits", () => {
  assertRefused(`${BEGIN.slice(0, -1)}\n${END}`, /^line 1, column 171: an odd number/, END);
  assertRefused(spaced(BEGIN).slice(0, -1), /odd/);
  assertRefused(spaced(BEGIN).replace("04", "4"), /column 10: an odd number/);
});

test("quotes input briefly and without control characters", () => {
  assertRefused(`${BEGIN.slice(0, 60)}\x07${BEGIN.slice(61)}`, /^line 1, column 61: "\\x07\w{19}\.\.\." is not hex$/);
});

test("refuses a comment that is never closed", () => assertRefused(`${END}\n/* ${END}`, /line 2.*never closed/, END));

test("refuses a line or item past the limits and reads on", () => {
  assertRefused(`${"0".repeat(MAX_LINE + 2)}\n${END}`, /^line 1, .*a line of more than/, END);
  assertRefused(`${"00".repeat(MAX_FRAME + 1)}\n${END}`, /^line 1, .*an item of more than/, END);
  assertRefused(`${wrap(`6283200000${"00".repeat(MAX_FRAME + 999)}`, 128)}\n${END}`, /an item of more than/, END);
});

test("gives one error for binary input", () => {
  const { reader, seen } = open();
  const png = Buffer.from("89504e470d0a1a0a0000000d4948445200000010", "hex");
  assert.throws(() => reader.push(Buffer.concat([png, Buffer.alloc(5000)])), InputError);
  assert.deepEqual(seen.refusals, []);
});
