import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { InputError } from "../../src/input/error.js";
import { tlv } from "../support/ber.js";
import { assertItems, BEGIN, base64, DUMPS, END, read, spaced, values, wrap } from "./paste-support.js";

const OPTIONS = { seed: 773, numRuns: Number(process.env.FUZZ_RUNS ?? 400) };
const SAMPLES = [BEGIN, END, wrap(BEGIN, 32), spaced(END), wrap(base64(BEGIN), 64), `{${values(END)}}`];
const SIGNS = [..."\n\n\n\r \t\"'{}[]()*#,:|>\\0\u00a0\u00e9", "/*", "*/", "<<", "0x", "\\x", "b'", "0000  ", "62"];

const fragment = fc.oneof(
  fc.constantFrom(...SIGNS),
  fc
    .tuple(fc.constantFrom(...SAMPLES, ...Object.values(DUMPS).map((dump) => dump(BEGIN))), fc.nat(60), fc.nat(500))
    .map(([sample, from, size]) => sample.slice(from > 30 ? 0 : from, from + size)),
  fc.string(),
);
const text = fc.array(fragment, { maxLength: 30, size: "max" }).map((fragments) => fragments.join(""));
const input = fc.oneof(
  { weight: 4, arbitrary: text },
  text.map((characters) => Buffer.from(characters, "utf16le")),
  fc.uint8Array({ maxLength: 200 }),
);

function outcome(bytes, chunkSize) {
  try {
    return read(bytes, chunkSize);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test("any input is read to its end, with the same result in chunks of any size", () => {
  const property = fc.property(input, fc.integer({ min: 1, max: 40 }), (bytes, chunkSize) => {
    const result = outcome(bytes);
    assert.deepEqual(outcome(bytes, chunkSize), result);
    for (const refusal of result.refusals ?? [])
      assert.match(refusal, /^(?:line \d+, column [1-9]\d*: |no message in )[ -~]{1,200}$/);
  });
  fc.assert(property, OPTIONS);
});

test("any message comes back from any dump", () => {
  const contents = fc.uint8Array({ minLength: 2, maxLength: 100, size: "max" });
  const property = fc.property(contents, fc.constantFrom(...Object.keys(DUMPS)), (bytes, tool) => {
    const message = tlv("62", Buffer.from(bytes).toString("hex"));
    assertItems(DUMPS[tool](message), message);
  });
  fc.assert(property, OPTIONS);
});
