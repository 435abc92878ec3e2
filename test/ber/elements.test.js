import assert from "node:assert/strict";
import { test } from "node:test";
import { Elements, MAX_DEPTH, MAX_ELEMENTS } from "../../src/ber/elements.js";
import { CLASS_NAMES, classOf } from "../../src/ber/tag.js";
import { Flag } from "../../src/ber/tlv.js";
import { octets, tlv } from "../support/ber.js";

function parse(hex) {
  const bytes = octets(hex);
  const elements = new Elements();
  elements.parse(bytes, 0, bytes.length);
  return elements;
}

/** One property of every element. A relative is given by its row. */
const column = (elements, name) => elements.list().map((element) => element[name]?.index ?? element[name]);

test("the first two bits of a tag are its class, and the third is its form", () => {
  for (const [hex, name, form] of [
    ["04 00", "universal", 0],
    ["24 00", "universal", Flag.Constructed],
    ["44 00", "application", 0],
    ["64 00", "application", Flag.Constructed],
    ["84 00", "context", 0],
    ["a4 00", "context", Flag.Constructed],
    ["c4 00", "private", 0],
    ["e4 00", "private", Flag.Constructed],
  ]) {
    const elements = parse(hex);
    assert.deepEqual(
      [CLASS_NAMES[classOf(elements.root.tag)], elements.root.flags, elements.root.code],
      [name, form, 4],
      hex,
    );
  }
});

test("a code above 30 continues in groups of seven bits", () => {
  const codes = { "9e": 30, "9f1f": 31, "9f7f": 127, "9f8100": 128, "9f818000": 16384, "9f9080808000": 2 ** 32 };
  for (const [tag, code] of Object.entries(codes)) {
    const elements = parse(`${tag} 01 aa`);
    assert.deepEqual([elements.root.code, elements.root.flags, elements.root.tagEnd], [code, 0, tag.length / 2], tag);
  }
});

test("lengths are read in the short and the long form", () => {
  for (const [length, size] of Object.entries({ "00": 0, "7f": 127, 8180: 128, "81ff": 255, 820100: 256 })) {
    const elements = parse(`04 ${length} ${"aa".repeat(size)}`);
    assert.deepEqual([elements.root.size, elements.root.flags], [size, 0], length);
  }
});

test("elements are listed in wire order, with their relatives", () => {
  const elements = parse("30 0a  a0 03 02 01 05  04 03 aa bb cc");
  assert.deepEqual(column(elements, "offset"), [0, 2, 4, 7]);
  assert.deepEqual(column(elements, "parent"), [undefined, 0, 1, 0]);
  assert.deepEqual(column(elements, "first"), [1, 2, undefined, undefined]);
  assert.deepEqual(column(elements, "next"), [undefined, 3, undefined, undefined]);
});

test("an end-of-contents closes the innermost indefinite length, and zeros inside a primitive close nothing", () => {
  const elements = parse("30 80  a0 80 04 02 00 00 00 00  05 00  00 00");
  assert.deepEqual(column(elements, "end"), [14, 10, 8, 10, 12, 14]);
  assert.equal(elements.allFaults & Flag.Faulty, 0);
  assert.equal(elements.root.last.offset, 10);
});

test("each fault of an encoding sets its own flag", () => {
  for (const [hex, flag] of [
    ["04", Flag.HeaderCut],
    ["9f 81", Flag.HeaderCut],
    ["04 82 01", Flag.HeaderCut],
    ["04 02 aa", Flag.Overrun],
    ["04 ff aa", Flag.BadLength],
    ["04 80 aa 00 00", Flag.BadLength],
    ["30 80 05 00", Flag.Unclosed],
    ["04 81 01 aa", Flag.LongLength],
    [`04 82 00 80 ${"aa".repeat(128)}`, Flag.LongLength],
    ["9f 1e 00", Flag.LongTag],
    ["9f 80 20 00", Flag.LongTag],
  ]) {
    assert.equal(parse(hex).allFaults & Flag.Faulty, flag, hex);
  }
});

test("a length of 2^32 and more does not wrap", () => {
  const elements = parse("04 85 01 00 00 00 01 aa");
  assert.deepEqual(
    [elements.root.flags, elements.root.announcedLength, elements.root.size],
    [Flag.Overrun, 2 ** 32 + 1, 1],
  );
});

test("a child never reaches past its parent", () => {
  const elements = parse("30 07  a0 03 04 7f aa  05 00");
  assert.deepEqual(column(elements, "end"), [9, 7, 7, 9]);
});

test("nesting is taken apart down to the limit and no further", () => {
  const nested = (depth) => (depth === 0 ? "0500" : tlv("30", nested(depth - 1)));
  assert.equal(parse(nested(MAX_DEPTH)).allFaults & Flag.TooDeep, 0);
  const elements = parse("3080".repeat(20000));
  assert.deepEqual([elements.allFaults & Flag.TooDeep, elements.count], [Flag.TooDeep, MAX_DEPTH + 1]);
});

test("a primitive can be taken apart, and put together again", () => {
  const elements = parse("04 05 30 03 02 01 07");
  elements.unwrap(elements.root);
  assert.deepEqual(column(elements, "offset"), [0, 2, 4]);
  elements.rewind(1);
  assert.deepEqual(column(elements, "first"), [undefined]);
});

test("past the limit on elements, the rest of each container is one unread element", () => {
  const elements = parse(tlv("30", tlv("30", "0500".repeat(20_000)), "0500 0500"));
  const rests = elements.list().slice(MAX_ELEMENTS);
  assert.deepEqual(
    rests.map(({ flags, offset, end }) => [(flags & Flag.TooMany) !== 0, offset, end]),
    [
      [true, 20_004, 40_008],
      [true, 40_008, 40_012],
    ],
  );
});
