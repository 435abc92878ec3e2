import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../../src/index.ts";
import { tlv } from "../support/ber.js";

test("a message gives at most a thousand findings", () => {
  assert.equal(decode(tlv("62", "480101", tlv("6c", "a500".repeat(1500)))).findings.length, 1000);
});

test("T1.114 takes a private error code as an INTEGER too, and Bellcore does not", () => {
  const response = tlv("e4", "c70401020304", tlv("e8", tlv("eb", "cf0101", "d40200c8", "f200")));
  assert.equal(decode(response).tcap.components[0].errorCode, 200);
  assert.deepEqual(decode(response).findings, []);
  assert.equal(decode(response, { edition: "bellcore" }).findings[0].rule, "wrong-edition");
});
