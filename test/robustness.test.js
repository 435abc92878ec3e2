import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { LAYERS } from "../src/framing/pasted/layers.js";
import { decode, InputError } from "../src/index.js";
import { read } from "./framing/support.js";
import { assertCovered } from "./fuzz/coverage.js";
import { damagedCaptures, damagedMessages } from "./fuzz/inputs.js";
import { octets } from "./support/ber.js";
import { prepaidCall, tollFreeQuery, updateLocation } from "./support/dialogues.js";

const runs = (numRuns) => ({ seed: 773, numRuns, unbiased: true });
const asTcap = (bytes, app) => decode(bytes, { layer: "tcap", verbose: true, app });

test("any mutation of a message is shown whole, as any application", () => {
  const app = fc.constantFrom("auto", "map", "cap", "inap", "ansi41");
  fc.assert(
    fc.property(damagedMessages, app, (bytes, chosen) => {
      const record = asTcap(bytes, chosen);
      assert.equal(record.tcap.hex, bytes.toString("hex"));
      assertCovered(record);
    }),
    runs(600),
  );
});

test("every cut of a message is shown whole and found truncated", () => {
  for (const dialogue of [updateLocation, prepaidCall, tollFreeQuery]) {
    const bytes = octets(dialogue().steps[0].tcap);
    for (let length = 1; length < bytes.length; length++) {
      const record = asTcap(bytes.subarray(0, length));
      assertCovered(record);
      assert.ok(record.findings.some(({ rule }) => rule === "truncated"));
    }
  }
});

test("any mutation or cut of a capture ends in records or an InputError", () =>
  fc.assert(
    fc.asyncProperty(damagedCaptures, async (capture) => {
      for (const record of (await read(capture, { verbose: true })).records) assertCovered(record);
    }),
    runs(150),
  ));

test("any octets at any layer give a record or an InputError", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80 }), fc.constantFrom(...Object.keys(LAYERS)), (bytes, layer) => {
      try {
        assertCovered(decode(bytes, { layer, verbose: true }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    runs(300),
  );
});

test("nesting without end is a finding, not a crash", () => {
  const { findings } = asTcap(octets(`6280${"a080".repeat(20000)}`));
  assert.ok(findings.some(({ rule }) => rule === "too-deep"));
});

test("a message of very many elements is taken apart up to a limit, which is a finding", () => {
  const { findings, tcap } = asTcap(octets(`62804801016c80${"a100".repeat(500_000)}00000000`));
  assert.equal(findings.filter(({ rule }) => rule === "too-many-elements").length, 1);
  assert.ok(findings.length <= 1001 && tcap.components.length < 10_000);
});
