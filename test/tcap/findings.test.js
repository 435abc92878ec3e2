import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { tlv } from "../support/ber.js";
import { aare, aarq, ansi, begin, end } from "../support/messages.js";
import { faults, outline, read } from "./support.js";

const TITLES = { 1988: "Q.773 (1988)", 1993: "Q.773 (1993)", bellcore: "Bellcore Q.773", "t1.114": "Bellcore Q.773" };

const inBegin = (component) => begin("0a", "", component);
const inQuery = (component) => ansi.query("0a0b0c0d", component);
const withParameter = (hex) => inQuery(ansi.invoke("01", "d0 02 83 01", hex));
const COMPONENTS = "e8 07 ea 05 cf 01 01 f2 00";

/** Asserts the only finding. A `reaction` is the end of its text, and null says that there is none. */
function expectFinding(hex, edition, { at, path, clause, reaction }) {
  const { findings } = read(hex, { edition });
  assert.deepEqual(
    findings.map((finding) => [`${finding.rule}@${finding.offset}`, finding.path, finding.clause]),
    [[at, path, clause]],
  );
  if (reaction === null) assert.equal(findings[0].reaction, undefined);
  else assert.ok(findings[0].reaction?.endsWith(reaction), findings[0].reaction);
}

const FORMATTED = "Abort, P-Abort cause badlyFormattedTransactionPortion";
const INCORRECT = "Abort, P-Abort cause incorrectTransactionPortion";
const STRUCTURED = "Reject, general problem badlyStructuredComponent";
const MISTYPED = "Reject, general problem mistypedComponent";
const INVOKE = "begin/components/invoke";

/** The finding, the octets, the path, the clauses of 1988 and 1993, and the peer's reaction. */
const ITU = [
  ["truncated@0", "62 09 48 01 0a", "begin", "3.3 4.1.2.3", FORMATTED],
  ["truncated@12", inBegin("a1 06 02 01 01 02 05 09"), `${INVOKE}/operationCode`, "3.3 4.1.2.3", STRUCTURED],
  ["trailing-data@5", "62 03 48 01 0a ff", "begin", "3.1 4.1.2.1", FORMATTED],
  ["bad-length@9", inBegin("a1 08 02 80 01 00 00 02 01 09"), `${INVOKE}/invokeID`, "3.3 4.1.2.3", STRUCTURED],
  ["missing-eoc@0", "62 80 48 01 0a", "begin", "3.3 4.1.2.3", FORMATTED],
  ["length-not-minimal@2", "62 04 48 81 01 0a", "begin/otid", "3.3 4.1.1", FORMATTED],
  ["tag-not-minimal@2", "62 04 5f 08 01 0a", "begin/otid", "3.2.3 4.1.2.2.3", FORMATTED],
  ["wrong-form@5", "62 05 48 01 0a 4c 00", "begin/components", "3.2.2 4.1.1", FORMATTED],
  ["bad-value@12", inBegin("a1 05 02 01 01 02 00"), `${INVOKE}/operationCode`, "3.4 4.1.1", STRUCTURED],
  ["bad-size@2", "62 07 48 05 01 02 03 04 05", "begin/otid", "5 3.1", INCORRECT],
  ["bad-size@9", inBegin("a1 07 02 02 00 80 02 01 09"), `${INVOKE}/invokeID`, "6 3.1", MISTYPED],
  ["unknown-message-type@0", "63 03 48 01 0a", "63", "5.2 4.2.1.2", "P-Abort cause unrecognizedMessageType"],
  ["unknown-component-type@7", inBegin("a5 00"), "begin/components/a5", "6.1 4.2.2.1", "unrecognizedComponent"],
  ["missing-element@0", "65 03 48 01 0a", "continue", "5 3.1", INCORRECT],
  ["missing-element@7", inBegin("a1 03 02 01 01"), INVOKE, "6 3.1", MISTYPED],
  ["unexpected-element@5", "62 06 48 01 0a 49 01 0b", "begin/49", "5 3.1", INCORRECT],
  ["unknown-value@5", "67 06 49 01 0a 4a 01 05", "abort/p-abortCause", "5 3.1", null],
  [
    "result-without-parameter@12",
    end("0a", "", "a2 08 02 01 01 30 03 02 01 09"),
    "end/components/returnResultLast/result",
    "6 3.1",
    null,
  ],
];

for (const [column, edition] of ["1988", "1993"].entries()) {
  describe(edition, () => {
    for (const [at, hex, path, clauses, reaction] of ITU) {
      const clause = `${TITLES[edition]} §${clauses.split(" ")[column]}`;
      test(`${at} in ${path}`, () => expectFinding(hex, edition, { at, path, clause, reaction }));
    }
  });
}

const QUERY = "queryWithPermission";
const SEQUENCE = `${QUERY}/componentSequence`;
const SET = `${SEQUENCE}/invokeLast/parameterSet`;
const BADLY = "badlyStructuredTransactionPortion";
const WRONG = "Reject, general problem incorrectComponentPortion";

const ANSI = [
  ["truncated@0", `e2 20 c7 04 0a0b0c0d ${COMPONENTS}`, QUERY, "2.2", BADLY],
  ["trailing-data@17", `e2 0f c7 04 0a0b0c0d ${COMPONENTS} ff`, QUERY, "3.2", BADLY],
  ["bad-length@0", `e2 ff c7 04 0a0b0c0d ${COMPONENTS}`, QUERY, "2.2", BADLY],
  ["missing-eoc@0", `e2 80 c7 04 0a0b0c0d ${COMPONENTS}`, QUERY, "2.2", BADLY],
  ["length-not-minimal@0", `e2 81 0f c7 04 0a0b0c0d ${COMPONENTS}`, QUERY, "2.2", BADLY],
  ["tag-not-minimal@2", `e2 10 df 07 04 0a0b0c0d ${COMPONENTS}`, `${QUERY}/transactionID`, "2.1", BADLY],
  ["wrong-form@21", withParameter("8a 00"), `${SET}/serviceKey`, "2.1", "badlyStructuredComponentPortion"],
  ["bad-value@21", withParameter("84 05 01 00 21 03 21"), `${SET}/digits`, "5.4", "badlyStructuredComponentPortion"],
  ["bad-size@21", withParameter("81 02 01 02"), `${SET}/acgIndicators`, "5.1", "invoke problem incorrectParameter"],
  ["bad-size@2", `e2 0c c7 01 0a ${COMPONENTS}`, `${QUERY}/transactionID`, "3.5", "incorrectTransactionPortion"],
  ["bad-size@14", inQuery("e9 07 cf 00 d0 01 03 f2 00"), `${SEQUENCE}/invokeLast/operationCode`, "4.7", WRONG],
  ["unknown-message-type@0", `e7 0f c7 04 0a0b0c0d ${COMPONENTS}`, "e7", "3.1", "unrecognizedPackageType"],
  ["unknown-component-type@10", inQuery("ef 00"), `${SEQUENCE}/ef`, "4.1", "general problem unrecognizedComponent"],
  ["missing-element@0", "e2 06 c7 04 0a0b0c0d", QUERY, "2.3", "incorrectTransactionPortion"],
  ["unexpected-element@17", inQuery("ea 07 cf 01 01 f2 00 c1 00"), `${SEQUENCE}/returnResultLast/c1`, "2.3", WRONG],
  ["unknown-value@15", inQuery("eb 08 cf 01 01 d3 01 63 f2 00"), `${SEQUENCE}/returnError/errorCode`, "4.11", null],
  ["unknown-value@14", inQuery("ec 08 cf 00 d5 02 02 09 f2 00"), `${SEQUENCE}/reject/problemCode`, "4.14", null],
];

for (const edition of ["bellcore", "t1.114"]) {
  describe(edition, () => {
    for (const [at, hex, path, number, reaction] of ANSI) {
      const clause = `${TITLES[edition]} §${number}`;
      test(`${at} in ${path}`, () => expectFinding(hex, edition, { at, path, clause, reaction }));
    }
  });
}

test("what only another edition allows is a warning in this one", () => {
  for (const [hex, offset, legal, checked] of [
    ["62 05 48 01 0a 6c 00", 5, "1988", "1993"],
    ["67 08 49 01 0a 6b 03 04 01 aa", 5, "1988", "1993"],
    [inBegin("a4 09 02 01 01 81 01 02 04 01 aa"), 15, "1988", "1993"],
    [begin("0a", aarq("2.999.5")), 5, "1993", "1988"],
    ["f6 09 c7 04 0a0b0c0d d7 01 01", 0, "t1.114", "bellcore"],
    [`e2 11 c7 04 0a0b0c0d f9 00 ${COMPONENTS}`, 8, "t1.114", "bellcore"],
    [inQuery("ea 05 cf 01 01 30 00"), 15, "t1.114", "bellcore"],
    [inQuery("eb 08 cf 01 01 d3 01 07 f2 00"), 15, "t1.114", "bellcore"],
    [inQuery("ec 08 cf 00 d5 02 01 04 f2 00"), 14, "t1.114", "bellcore"],
    [inQuery("eb 08 cf 01 01 d3 01 05 f2 00"), 15, "bellcore", "t1.114"],
  ]) {
    assert.deepEqual(faults(hex, { edition: legal }), [], hex);
    assert.deepEqual(faults(hex, { edition: checked }), [`wrong-edition@${offset}`], hex);
  }
});

test("Bellcore requires a component, and a parameter set in each", () => {
  assert.deepEqual(faults(inQuery("ea 02 cf 00"), { edition: "bellcore" }), ["missing-element@10"]);
  assert.deepEqual(faults("e2 08 c7 04 0a0b0c0d e8 00", { edition: "bellcore" }), ["missing-element@8"]);
});

test("an empty component sequence cites the clause that asks for a component", () => {
  assert.equal(read("e2 08 c7 04 0a0b0c0d e8 00", { edition: "bellcore" }).findings[0].clause, "Bellcore Q.773 §2.3");
});

test("a fault in the dialogue portion is answered with an ABRT", () => {
  expectFinding("62 12 48 01 0a 6b 0d 28 0b 06 07 00 11 86 05 01 01 01 a0 00", "1993", {
    at: "missing-element@18",
    path: "begin/dialoguePortion/EXTERNAL/single-ASN1-type",
    clause: "Q.773 (1993) §4.2.3",
    reaction: "ABRT from dialogue-service-provider",
  });
});

test("a peer cannot answer an End, a Begin without its ID, or a Reject", () => {
  for (const hex of ["64 04 49 81 01 0a", end("0a", "", "a5 00"), "62 00", inBegin("a4 03 02 01 01")]) {
    assert.match(read(hex).findings[0].reaction, /^discards/, hex);
  }
});

test("a Bellcore peer has no Abort, so it rejects a transaction portion", () => {
  const reactionOf = (edition) => read("e2 06 c7 04 0a0b0c0d", { edition }).findings[0].reaction;
  assert.match(reactionOf("bellcore"), /Reject, transaction portion problem/);
  assert.match(reactionOf("t1.114"), /Abort, P-Abort cause/);
});

test("a fault inside an unknown component does not abort the transaction", () => {
  for (const { reaction } of read(inBegin("a5 02 02 00")).findings) assert.match(reaction, /Reject/);
});

test("nesting past the limit is one finding", () => {
  const nested = (depth) => (depth === 0 ? "0500" : tlv("30", nested(depth - 1)));
  const rules = read(inBegin(tlv("a1", "02 01 01 02 01 09", nested(200)))).findings.map(({ rule }) => rule);
  assert.deepEqual(rules, ["too-deep"]);
});

test("swapped elements are one finding, and both keep their names", () => {
  const { findings, tcap } = read("65 06 49 01 0b 48 01 0a");
  assert.deepEqual([findings.map(({ rule }) => rule), tcap.otid, tcap.dtid], [["unexpected-element"], "0a", "0b"]);
});

test("a wrong tag in place of a mandatory element is one finding, at that tag", () => {
  assert.deepEqual(faults("62 03 88 01 0a"), ["missing-element@2"]);
  assert.deepEqual(faults(inBegin("a4 06 02 01 01 84 01 00")), ["missing-element@12"]);
});

test("a length that is too short for its contents is one finding", () => {
  assert.deepEqual(faults("62 05 48 04 0a 0b 0c 0d"), ["truncated@2"]);
  assert.deepEqual(faults("62 0d 48 01 0a 6c 07 a1 06 02 01 01 02 01 09"), ["truncated@7"]);
  assert.deepEqual(faults("62 0d 48 01 0a 6c 08 a1 05 02 01 01 02 01 09"), ["truncated@12"]);
});

test("the components after a faulty one are still named and checked", () => {
  const hex = begin("0a", "", "a1 06 02 01 01 02 05 09", "a5 00", "a3 07 02 01 02 02 02 00 01");
  assert.deepEqual(faults(hex), ["truncated@12", "unknown-component-type@15", "bad-value@22"]);
  assert.match(outline(read(hex).tree), /returnError\(invokeID=2 errorCode=1\)/);
});

test("a wrong length that upsets what follows is one finding, which names that length", () => {
  for (const [hex, at, cause] of [
    ["62 00 48 01 ff", "trailing-data@2", "begin at offset 0 should probably be 3, not 0"],
    ["65 09 48 05 c9 1b d9 7f 49 01 40", "bad-size@2", "otid at offset 2 should probably be 4, not 5"],
    ["64 04 49 00 3e 01", "bad-size@2", "dtid at offset 2 should probably be 2, not 0"],
    [inBegin("a1 00 02 01 01 02 01 09"), "missing-element@7", "invoke at offset 7 should probably be 6, not 0"],
    [
      begin("0a", "", "a1 09 02 01 01 02 01 09", "a1 08 02 01 02 02 01 09 30 00"),
      "truncated@15",
      "invoke at offset 7 should probably be 6, not 9",
    ],
    [
      inQuery("e9 00 cf 00 d0 02 83 01 f2 00"),
      "missing-element@10",
      "invokeLast at offset 10 should probably be 8, not 0",
    ],
  ]) {
    assert.deepEqual(faults(hex), [at], hex);
    assert.ok(read(hex).findings[0].found.endsWith(`(the length of ${cause})`), read(hex).findings[0].found);
  }
});

test("the length that is blamed is not that of the stray octets after it", () => {
  const hex = end("0a", aare("0.4.0.0.1.0.20.3")).replace("80020780", "80030780");
  assert.deepEqual(
    read(hex).findings.map(({ found }) => found.replace(/.*\(/, "(")),
    ["(the length of protocol-version at offset 22 should probably be 2, not 3)"],
  );
});

test("a fault beside a wrong length is still found", () => {
  const hex = begin("0102030405", "", "a1 00 02 01 01 02 01 09", "a3 07 02 01 02 02 02 00 01");
  assert.deepEqual(faults(hex), ["bad-size@2", "missing-element@11", "bad-value@24"]);
});

test("padding, or the members of a constructor that was left out, are one finding", () => {
  const invoke = "a1 06 02 01 01 02 01 09";
  for (const [hex, at] of [
    [tlv("62", "48 01 0a", tlv("6c", invoke), "00 00 00 00"), "unexpected-element@15"],
    [tlv("62", "48 01 0a", tlv("6c", invoke, "00 00 00 00")), "unknown-component-type@15"],
    [tlv("62", "48 01 0a", invoke, invoke), "unexpected-element@5"],
    [inBegin(tlv("a1", "02 01 01 02 01 09", "81 01 aa 82 01 bb 83 01 cc")), "unexpected-element@18"],
    [inBegin(tlv("a2", "02 01 01 02 01 09", "04 01 aa")), "unexpected-element@12"],
    [inBegin(tlv("a2", "02 01 01 02 01 09", "30 06 04 01 aa 80 01 bb")), "unexpected-element@12"],
  ]) {
    assert.deepEqual(faults(hex), [at], hex);
  }
  assert.match(read(tlv("62", "48 01 0a", invoke, invoke)).findings[0].found, /, and 1 more stray element$/);
});

test("a garbled end-of-contents is one finding", () => {
  assert.deepEqual(faults("62 80 48 01 0a 00 81 00"), ["unexpected-element@5"]);
  assert.deepEqual(faults("62 80 48 01 0a 00 01 00"), ["unexpected-element@5"]);
  assert.deepEqual(faults(inBegin("a2 80 02 01 01 00 01 00")), ["unexpected-element@12"]);
});

test("a peer answers only where it can find the sender's ID, whatever the message type and the fault", () => {
  for (const hex of ["63 00", "66 03 49 01 0a", "e7 00", "62 04 6c 02 a5 00", "62 02 6b 00"]) {
    for (const { reaction } of read(hex).findings) assert.match(reaction, /^discards/, hex);
  }
});

test("an empty dialogue portion is answered with an ABRT", () => {
  assert.match(read("62 05 48 01 0a 6b 00").findings[0].reaction, /ABRT from dialogue-service-provider/);
});
