import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../../src/index.ts";
import { tlv } from "../support/ber.js";
import { aarq, begin, invoke } from "../support/messages.js";

const MSISDN = "800791447700091032";
const PRIORITY = "8101ff";
const CENTRE = "820791447700090010";

function routingRequest(...members) {
  const parameter = tlv("30", ...members);
  const { tcap, findings, msisdn } = decode(begin("01", aarq("0.4.0.0.1.0.20.3"), invoke(1, 45, parameter)));
  const [component] = tcap.components;
  assert.equal(component.parameterHex, parameter);
  return {
    msisdn,
    names: component.parameter && Object.keys(component.parameter),
    rules: findings.map(({ rule }) => rule),
  };
}

for (const [fault, members, names] of [
  ["a missing member", [MSISDN, PRIORITY], ["msisdn", "sm-RP-PRI"]],
  ["two missing members", [MSISDN], ["msisdn"]],
  ["a wrong tag", [MSISDN, "0101ff", CENTRE], ["msisdn", "serviceCentreAddress", "_unknown"]],
  ["members out of order", [MSISDN, CENTRE, PRIORITY], ["msisdn", "serviceCentreAddress", "sm-RP-PRI"]],
  [
    "a repeated member",
    [MSISDN, PRIORITY, PRIORITY, CENTRE],
    ["msisdn", "sm-RP-PRI", "serviceCentreAddress", "_unknown"],
  ],
  ["a member of the wrong form", [MSISDN, "a1030101ff", CENTRE], ["msisdn", "sm-RP-PRI", "serviceCentreAddress"]],
]) {
  test(`${fault} is one finding, and the other members keep their names`, () =>
    assert.deepEqual(routingRequest(...members), { msisdn: "447700900123", names, rules: ["mistyped-parameter"] }));
}

test("the argument of another operation is not named, although its first tag fits", () => {
  const initialDP = ["800107", "83080413447700091032", "85010a", "9c0102", "9f320800010121436587f9"];
  assert.deepEqual(routingRequest(...initialDP), {
    msisdn: undefined,
    names: undefined,
    rules: ["mistyped-parameter"],
  });
});

test("a member that is plainly of another type keeps its name, and what is inside it gets none", () => {
  const locationInfo = tlv("a0", "020101", "020102", "040400000001");
  const result = tlv("30", "040800010121436587f9", locationInfo);
  const record = decode(result, { as: "sendRoutingInfoForSM:result" });
  assert.equal(record.imsi, "001010123456789");
  assert.deepEqual(Object.keys(record.tcap.components[0].parameter.locationInfoWithLMSI), ["_unknown"]);
  assert.equal(record.findings.length, 1);
});

test("without a context or addresses, a parameter with one fault is still guessed", () => {
  const { msisdn, tcap } = decode(begin("01", "", invoke(1, 45, tlv("30", MSISDN, CENTRE))));
  assert.deepEqual([msisdn, tcap.application.basis], ["447700900123", "guess"]);
});
