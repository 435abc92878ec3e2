import assert from "node:assert/strict";
import { test } from "node:test";
import { tcapDump } from "../support/cli.js";
import { aarq, begin } from "../support/messages.js";

test("a fault inside a dialogue portion is marked under its element, each time that the portion comes", () => {
  // The protocol version has no bit set.
  const faulty = begin("01", aarq("0.4.0.0.1.0.20.3").replace("80020780", "80020700"));
  const { lines } = tcapDump([], `${faulty}\n\n${faulty}\n`);
  const marked = lines.filter((_, i) => /\^ (error|warning) /.test(lines[i + 1] ?? ""));
  assert.equal(marked.length, 2);
  for (const line of marked) assert.match(line, /protocol-version/);
});
