import assert from "node:assert/strict";
import { test } from "node:test";
import { LINK, pcap } from "../support/captures.js";
import { scratch } from "../support/cli.js";
import { abort, begin } from "../support/messages.js";
import { address, udt } from "../support/sccp.js";
import { mtp3 } from "../support/signalling.js";
import { check, VALID } from "./support.js";

const ABORT = `${abort("0a", 4)}\n`;

function findings(input, ...args) {
  const { lines, status } = check(input, "-T", "ndjson", ...args);
  return {
    status,
    found: lines.map((line) => JSON.parse(line)).map(({ rule, frame, message }) => [rule, frame, message]),
  };
}

test("each filter of --require needs a message of its own choosing", () => {
  const required = ["begin", "abort", "end"].flatMap((type) => ["--require", `tcap.type == ${type}`]);
  assert.deepEqual(findings(VALID + ABORT, ...required), {
    status: 1,
    found: [["required-message", null, "expected a message that matches tcap.type == end; found none"]],
  });
});

test("--forbid fails on each message that matches, and on no other", () => {
  assert.deepEqual(findings(VALID + ABORT, "--forbid", "tcap.cause", "--forbid", "tcap.errorCode"), {
    status: 1,
    found: [["forbidden-message", 2, "expected no message that matches tcap.cause; found abort (resourceLimitation)"]],
  });
});

test("each capture must meet a requirement, and merged inputs are one capture", (t) => {
  const capture = (message) => pcap([udt(message)], { link: LINK.sccp });
  const path = scratch(t, { a: capture(begin("0a")), b: capture(abort("0a", 4)) });
  const args = ["--require", "tcap.cause", path("a"), path("b")];
  assert.deepEqual([findings("", ...args).found.length, findings("", "--merge", ...args).found.length], [1, 0]);
});

test("an expectation sees every leg of a relay, and a forbidden message is reported once", () => {
  const message = udt(begin("0a"), {
    calling: address({ digits: "4471", ssn: 8 }),
    called: address({ digits: "4472", ssn: 6 }),
  });
  const relayed = pcap([mtp3(message, { opc: 1, dpc: 2 }), mtp3(message, { opc: 2, dpc: 3 })], { link: LINK.mtp3 });
  const { found } = findings(relayed, "--require", "mtp3.dpc == 3", "--forbid", "tcap", "--forbid", "mtp3.dpc == 3");
  assert.deepEqual(
    found.map(([, frame]) => frame),
    [1, 2],
  );
});

test("the many matches of one filter do not hide those of another", () => {
  const { stdout } = check(VALID.repeat(9) + ABORT, "--forbid", "tcap.otid", "--forbid", "tcap.cause");
  assert.deepEqual([stdout.match(/matches tcap.otid/g).length, stdout.match(/matches tcap.cause/g).length], [5, 1]);
  assert.match(stdout, /failed: 10 errors/);
});

test("a filter that is wrong or empty is wrong usage", () => {
  const { status, stderr } = check(VALID, "--require", "tcap.typo == end");
  assert.deepEqual([status, check(VALID, "--forbid", "").status], [2, 2]);
  assert.match(stderr, /--require: unknown field tcap.typo/);
});
