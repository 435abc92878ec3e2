import assert from "node:assert/strict";
import { test } from "node:test";
import { tlv } from "../support/ber.js";
import { ansi } from "../support/messages.js";
import { faults, field, outline, valid } from "./support.js";

const ID = "0a0b0c0d";
const OTHER = "01020304";
const RESULT = "ea 05 cf 01 01 f2 00";

const words = (text) => text.split(/\s+/);
const componentOf = (hex, edition) => valid(ansi.response(ID, hex), { edition }).tcap.components[0];

const OPERATIONS = {
  "0101": "parameter-provideValue",
  "0102": "parameter-setValue",
  "0201": "charging-billCall",
  "0301": "provideInstructions-start",
  "0302": "provideInstructions-assist",
  "0401": "connectionControl-connect",
  "0402": "connectionControl-temporaryConnect",
  "0403": "connectionControl-disconnect",
  "0404": "connectionControl-forwardDisconnect",
  "0501": "callerInteraction-playAnnouncement",
  "0502": "callerInteraction-playAnnouncementAndCollectDigits",
  "0601": "sendNotification-whenPartyFree",
  "0701": "networkManagement-automaticCallGap",
  "0801": "procedural-temporaryHandover",
  "0901": "operationControl-cancel",
  "0a01": "reportEvent-voiceMessageAvailable",
  "7e01": "miscellaneous-queueCall",
  "7e09": "miscellaneous-9",
};

const ERRORS = words(`unexpectedComponentSequence unexpectedDataValue unavailableNetworkResource missingCustomerRecord
  replyOverdue dataUnavailable taskRefused queueFull noQueue timerExpired dataAlreadyExists unauthorizedRequest
  notQueued unassignedDN`);

const PROBLEMS = [
  "unrecognizedComponent incorrectComponentPortion badlyStructuredComponentPortion incorrectComponentCoding",
  "duplicateInvokeID unrecognizedOperationCode incorrectParameter unrecognizedCorrelationID",
  "unrecognizedCorrelationID unexpectedReturnResult incorrectParameter",
  "unrecognizedCorrelationID unexpectedReturnError unrecognizedError unexpectedError incorrectParameter",
  `unrecognizedPackageType incorrectTransactionPortion badlyStructuredTransactionPortion unrecognizedTransactionID
   permissionToRelease resourceUnavailable`,
].map(words);

const CAUSES = words(`unrecognizedPackageType incorrectTransactionPortion badlyStructuredTransactionPortion
  unassignedRespondingTransactionID permissionToReleaseProblem resourceUnavailable unrecognizedDialoguePortionID
  badlyStructuredDialoguePortion missingDialoguePortion inconsistentDialoguePortion`);

for (const edition of ["bellcore", "t1.114"]) {
  test(`${edition}: every package is named, with its originating and responding IDs`, () => {
    for (const [tag, type, otid, dtid] of [
      ["e1", "unidirectional", null, null],
      ["e2", "queryWithPermission", ID, null],
      ["e3", "queryWithoutPermission", ID, null],
      ["e4", "response", null, OTHER],
      ["e5", "conversationWithPermission", ID, OTHER],
      ["e6", "conversationWithoutPermission", ID, OTHER],
    ]) {
      const { tcap, tree } = valid(tlv(tag, tlv("c7", otid, dtid), tlv("e8", RESULT)), { edition });
      assert.deepEqual([tcap.variant, tcap.type, tcap.otid, tcap.dtid], ["ansi", type, otid, dtid]);
      assert.match(outline(tree), /^\w+\(transactionID=\w* componentSequence\(/);
    }
  });

  test(`${edition}: every component is named, with national and private codes`, () => {
    for (const [hex, expected] of [
      ["e9 09 cf 01 01 d0 02 03 01 f2 00", "invokeLast(componentIDs=01 operationCode=769 parameterSet)"],
      ["ed 08 cf 00 d1 02 e5 01 f2 00", "invokeNotLast(componentIDs= operationCode=58625 parameterSet)"],
      [RESULT, "returnResultLast(componentIDs=01 parameterSet)"],
      ["ee 05 cf 01 02 f2 00", "returnResultNotLast(componentIDs=02 parameterSet)"],
      ["eb 08 cf 01 01 d3 01 02 f2 00", "returnError(componentIDs=01 errorCode=2 parameterSet)"],
      ["eb 08 cf 01 01 d4 01 c8 f2 00", "returnError(componentIDs=01 errorCode=200 parameterSet)"],
      ["ec 08 cf 00 d5 02 02 01 f2 00", "reject(componentIDs= problemCode=duplicateInvokeID parameterSet)"],
    ]) {
      assert.equal(outline(field(ansi.response(ID, hex), "componentSequence", { edition }).children[0]), expected);
    }
  });
}

test("an invoke's IDs are its own and then the correlation ID; an answer has only the correlation ID", () => {
  const ids = (hex) => [componentOf(hex).invokeId, componentOf(hex).correlationId];
  assert.deepEqual(ids("e9 0a cf 02 c8 07 d0 02 03 01 f2 00"), [200, 7]);
  assert.deepEqual(ids("e9 09 cf 01 c8 d0 02 03 01 f2 00"), [200, undefined]);
  assert.deepEqual(ids(RESULT), [undefined, 1]);
});

test("every national operation is named, whatever its reply bit", () => {
  for (const [hex, name] of Object.entries(OPERATIONS)) {
    const code = Number.parseInt(hex, 16);
    for (const reply of [false, true]) {
      const { opcode, operation } = componentOf(
        ansi.invoke("01", ansi.nationalOperation(code >> 8, code & 255, reply)),
      );
      assert.deepEqual([opcode, operation], [code, name]);
    }
  }
});

test("a private code never takes a national name", () => {
  assert.equal(componentOf("e9 09 cf 01 01 d1 02 03 01 f2 00").operation, undefined);
  assert.equal(componentOf("eb 08 cf 01 01 d4 01 02 f2 00").error, undefined);
});

test("every national error is named", () => {
  for (const [i, name] of ERRORS.entries()) {
    assert.equal(componentOf(ansi.error("01", ansi.nationalError(i + 1)), i < 6 ? "bellcore" : "t1.114").error, name);
  }
});

test("every problem of every type is named", () => {
  for (const [type, names] of PROBLEMS.entries()) {
    for (const [i, name] of names.entries()) {
      assert.equal(componentOf(ansi.reject("01", ansi.problem(type + 1, i + 1))).problem, name);
    }
  }
});

test("T1.114: every P-Abort cause is named", () => {
  for (const [i, name] of CAUSES.entries()) {
    const { tcap } = valid(ansi.abort(ID, i + 1));
    assert.deepEqual([tcap.type, tcap.dtid, tcap.cause], ["abort", ID, name]);
  }
});

test("T1.114: user abort information is an EXTERNAL, empty or primitive", () => {
  for (const [hex, expected] of [
    ["f8 09 28 07 06 02 2a 03 81 01 aa", "userAbortInformation(EXTERNAL(direct-reference=1.2.3 octet-aligned=aa))"],
    ["f8 00", "userAbortInformation"],
    ["d8 01 aa", "userAbortInformation=aa"],
  ]) {
    assert.equal(outline(field(tlv("f6", tlv("c7", ID), hex), "userAbortInformation")), expected);
  }
});

test("T1.114: every field of the dialogue portion is named, and with one the components may be absent", () => {
  for (const [hex, expected] of [
    ["da 01 02 db 01 07 80 01 09", "protocolVersion=2 applicationContext=7 securityContext=9"],
    ["dc 02 2a 03 81 02 2a 04", "applicationContext=1.2.3 securityContext=1.2.4"],
    ["fd 05 28 03 81 01 aa", "userInformation(EXTERNAL(octet-aligned=aa))"],
    ["a2 03 80 01 05", "confidentiality(confidentialityId=5)"],
  ]) {
    const query = tlv("e2", tlv("c7", ID), tlv("f9", hex));
    assert.equal(outline(field(query, "dialoguePortion")), `dialoguePortion(${expected})`);
  }
});

test("T1.114: a parameter sequence has either of two tags", () => {
  for (const tag of ["30", "f0"]) {
    const hex = ansi.query(ID, `e9 0c cf 01 01 d0 02 05 01 ${tag} 03 82 01 05`);
    assert.equal(outline(field(hex, "parameterSequence")), "parameterSequence(standardAnnouncement=busy)");
  }
});

test("what the ASN.1 of T1.114 and Bellcore's text disagree on is a warning under the other", () => {
  for (const [hex, offset, legal, checked] of [
    ["e9 06 d0 02 07 01 f2 00", 10, "t1.114", "bellcore"],
    ["e9 08 cf 01 01 d1 01 0c f2 00", 15, "t1.114", "bellcore"],
    ["e9 0a cf 01 01 d1 03 01 02 03 f2 00", 15, "t1.114", "bellcore"],
    ["eb 09 cf 01 01 d4 02 01 00 f2 00", 15, "t1.114", "bellcore"],
    ["eb 0a cf 01 01 f3 03 02 01 02 f2 00", 15, "t1.114", "bellcore"],
    ["ea 04 cf 00 f2 00", 12, "bellcore", "t1.114"],
    ["eb 07 cf 00 d3 01 02 f2 00", 12, "bellcore", "t1.114"],
  ]) {
    valid(ansi.response(ID, hex), { edition: legal });
    assert.deepEqual(faults(ansi.response(ID, hex), { edition: checked }), [`wrong-edition@${offset}`], hex);
  }
});

test("T1.114: a private code is an INTEGER of any size, and an error code may have an explicit tag", () => {
  assert.equal(componentOf("e9 03 d1 01 0c").opcode, 12);
  assert.equal(componentOf("e9 05 d1 03 01 02 03").opcode, 0x010203);
  assert.equal(componentOf("eb 08 cf 01 01 f3 03 02 01 02").error, "unexpectedDataValue");
  assert.equal(componentOf("eb 09 cf 01 01 f4 04 02 02 00 81").errorCode, 129);
  assert.deepEqual(faults(ansi.response(ID, "e9 05 d1 03 00 00 01")), ["bad-value@12"]);
});

test("T1.114: a parameter has any type but for a national operation, and a reject must have one", () => {
  assert.equal(componentOf("e9 07 d1 02 40 01 04 01 aa").parameterHex, "0401aa");
  assert.deepEqual(faults(ansi.response(ID, "e9 07 d0 02 03 01 04 01 aa")), ["mistyped-parameter@16"]);
  assert.deepEqual(faults(ansi.response(ID, "e9 09 d1 02 40 01 04 01 aa f2 00")), ["unexpected-element@16"]);
  assert.deepEqual(faults(ansi.response(ID, "ec 06 cf 00 d5 02 01 01")), ["missing-element@10"]);
});

test("T1.114: a protocol version must be one that is defined", () => {
  const query = (version) => tlv("e2", tlv("c7", ID), tlv("f9", tlv("da", version)));
  assert.deepEqual(
    ["00", "04", "07"].map((version) => faults(query(version))),
    [["unknown-value@10"], ["unknown-value@10"], []],
  );
});

test("T1.114: the errors of its later editions are named", () => {
  assert.equal(componentOf(ansi.error("01", ansi.nationalError(19))).error, "missingParameter");
});
