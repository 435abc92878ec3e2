import assert from "node:assert/strict";
import { test } from "node:test";
import { tlv } from "../support/ber.js";
import { walk } from "../support/schema.js";
import { load, loadFiles, module } from "./support.js";

const operation = (moduleName, name, code, argument) =>
  load(`${name} OPERATION ::= { ARGUMENT ${argument} CODE local:${code} }`, "IMPLICIT TAGS", moduleName).operations[0];

const USSD = "SEQUENCE { ussd-DataCodingScheme OCTET STRING, ussd-String OCTET STRING, mine [9] INTEGER }";
const HI = tlv("30", "04010f", "0402c834", "890107");

test("a MAP module's USSD string is read as text, beside fields of its own", () => {
  const { lines, rules } = walk(operation("MAP-Mine", "ussd", 59, USSD).argument, HI);
  assert.deepEqual([lines.slice(2), rules], [['ussd-String = "Hi"', "mine = 7"], []]);
});

test("a module of no known application borrows nothing", () => {
  assert.equal(walk(operation("Mine", "ussd", 59, USSD).argument, HI).lines[2], "ussd-String = c834");
});

test("a CAP module keeps the ISUP number and the subscriber", () => {
  const { argument } = operation("CAP-Mine", "initialDP", 0, "SEQUENCE { callingPartyNumber [3] OCTET STRING }");
  assert.deepEqual(walk(argument, tlv("30", tlv("83", "0413 4477"))).subscriber, ["msisdn 4477"]);
});

test("an element with another identifier or type is read as its module says", () => {
  const read = (field) =>
    walk(operation("CAP-Mine", "initialDP", 0, `SEQUENCE { ${field} }`).argument, "3004 83020413");
  assert.equal(read("mine [3] OCTET STRING").lines[1], "mine = 0413");
  assert.equal(read("callingPartyNumber [3] INTEGER").lines[1], "callingPartyNumber = 1043");
});

test("a code that had another meaning in earlier versions keeps it there", () => {
  assert.equal(operation("MAP-Mine", "mo-ForwardSM", 46, "NULL").versions[0], 3);
  assert.equal(operation("MAP-Mine", "sendRoutingInfoForSM", 45, "NULL").versions, undefined);
});

test("a MAP module's private extension keeps the vendor's names", () => {
  const container =
    "SEQUENCE { privateExtensionList [0] SEQUENCE OF SEQUENCE { extId OBJECT IDENTIFIER, extType ANY } }";
  const { argument } = operation("MAP-Mine", "updateLocation", 2, `SEQUENCE { extensionContainer ${container} }`);
  const extension = tlv("30", tlv("06", "2a863a0089613a0100"), tlv("a7", tlv("30", "81010f")));
  assert.equal(walk(argument, tlv("30", tlv("30", tlv("a0", extension)))).lines.at(-1), "privateFeatureCode = 0f");
});

test("a MAP module's element keeps its reading, under the module's own bounds", () => {
  const fields =
    "istAlertTimer [26] INTEGER (1..20), csg-SubscriptionDataList [32] SEQUENCE OF SEQUENCE { csg-Id BIT STRING (SIZE (27)) }";
  const { argument } = operation("MAP-Mine", "insertSubscriberData", 7, `SEQUENCE { ${fields} }`);
  const inserted = (timer, bits) =>
    walk(argument, tlv("30", tlv("9a", timer), tlv("bf20", tlv("30", tlv("03", bits)))));
  const { lines, rules } = inserted("05", "05000000e0");
  assert.deepEqual([lines[1], lines.at(-1), rules], ["istAlertTimer = 5 (5 min)", "csg-Id = 000000e0 (7)", []]);
  assert.deepEqual(inserted("15", "00ff").rules, ["bad-size", "bad-size"]);
});

test("a CAP module's bounds are those of its one set", () => {
  const classes = "B ::= CLASS { &most INTEGER } cAPSpecificBoundSet B ::= { &most 2 }";
  const body = "a {B : bound} OPERATION ::= { ARGUMENT OCTET STRING (SIZE (1..bound.&most)) CODE local:1 }";
  const rules = (name, hex) => {
    const files = { "a.asn": module(classes, "", "CAP-classes"), "b.asn": module(body, "", name) };
    return walk(loadFiles(files).operations[0].argument, hex).rules;
  };
  assert.deepEqual(rules("CAP-ops", "04020102"), []);
  assert.deepEqual(rules("CAP-ops", "0403010203"), ["bad-size"]);
  assert.deepEqual(rules("Mine", "0403010203"), []);
});
