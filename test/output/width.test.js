import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { FittedTreeFormat } from "../../src/output/messages/tree-fitted.ts";
import { colourPalette } from "../../src/output/text/palette.ts";
import { columnsOf, wrap } from "../../src/output/text/wrap.ts";
import { drawn, feed } from "../dialogue/support.js";
import { damagedMessages } from "../fuzz/inputs.js";
import { tcapDump } from "../support/cli.js";

test("text is broken at spaces, and inside a word only where that is longer than a line", () => {
  assert.deepEqual(wrap("one two three", 7), ["one two", "three"]);
  assert.deepEqual(wrap("a = 0123456789", 4, 6), ["a =", "0123", "4567", "89"]);
});

test("a colour takes no column, and a Chinese character two", () => {
  assert.deepEqual([colourPalette().name("abc"), "余额", "e\u0301"].map(columnsOf), [3, 4, 1]);
});

test("the tree of any message fits any width, and has a line with class and form for each element", () =>
  fc.assert(
    fc.asyncProperty(damagedMessages, fc.integer({ min: 40, max: 130 }), async (bytes, width) => {
      let elements = 0;
      const text = await drawn((canvas) => {
        const format = new FittedTreeFormat({ ...canvas, width, hexDump: true });
        const message = (dissection) => {
          format.write(dissection);
          elements += dissection.message.elements.count;
        };
        return feed(Buffer.from(bytes.toString("hex")), { message }, { layer: "tcap" });
      });
      for (const line of text.split("\n")) assert.ok(columnsOf(line) <= width, line);
      assert.equal(
        text.match(/^ *\d+ .*(univ|appl|ctxt|context|priv)\w* +(prim|cons)\w* +\d/gm)?.length ?? 0,
        elements,
      );
    }),
    { seed: 773, numRuns: 200 },
  ));

test("where everything fits, the tree is as it is in a pipe", () => {
  const args = ["samples/map.pcap", "-c", "1"];
  assert.equal(tcapDump([...args, "--width", "200"]).stdout, tcapDump(args).stdout);
});

test("check fits the width", () => {
  const { lines } = tcapDump(["check", "samples/faults.hex", "--width", "60"]);
  assert.deepEqual(
    lines.filter((line) => line.length > 60),
    [],
  );
  assert.ok(lines.some((line) => line.includes("^^")));
});
