import assert from "node:assert/strict";
import { test } from "node:test";
import { NationalParameters } from "../../src/apps/national/parameters.js";
import { decode } from "../../src/index.js";
import { tlv } from "../support/ber.js";
import { ansi } from "../support/messages.js";
import { walk } from "../support/schema.js";
import { assertStaysInside, codingsOf } from "./cap-support.js";

const ID = "0a0b0c0d";
const walkSet = (...parameters) => walk(NationalParameters, tlv("f2", ...parameters));
const text = (characters) => Buffer.from(characters).toString("hex");

for (const [hex, line] of [
  [tlv("17", text("2603020915-0500")), "timestamp = 26-03-02T09:15-05:00"],
  ["82 01 08", "standardAnnouncement = 8 (audibleRing)"],
  ["86 03 82 01 05", "problemData = 820105 (parameter standardAnnouncement, contents busy)"],
  [
    "8c 01 60",
    "callForwardingStatus = variable active, onBusy notActive, dontAnswer notSupported, selective notSupported",
  ],
  ["8e 01 04", "terminatingRestrictions = 4 (callRejectionApplies)"],
  ["8f 01 81", "dnToLineServiceTypeMapping = match match, type coin"],
  ["90 03 10 03 00", "duration = 01:30:00"],
  [
    tlv("97", "21", text("SHOP")),
    'genericName = "SHOP" (type callingName, availability available, presentation restricted)',
  ],
  ["9a 02 01 02", "circuitIdentificationCode = 513"],
  ["9c 06 000007 030201", "callReference = callIdentity 7, pointCode 1-2-3"],
  ["df41 04 4101 2000", "billingIndicators = callType 141, serviceFeature 020"],
  ["df45 01 1b", "originatingStationType = 27 (coinControlledPayStation)"],
  ["df47 03 03 08 04", "privateAcgIndicators = controlCause databaseOverload, duration 128 s, gap 8 s"],
  ["d3 01 02", "nationalErrorCode = 2 (unexpectedDataValue)"],
]) {
  test(`${hex} reads as ${line}`, () => {
    const { lines, rules } = walkSet(hex);
    assert.deepEqual([lines[1], rules], [line, []]);
  });
}

test("a later or private parameter of the wrong size is a warning, and an empty one asks for its value", () => {
  assert.deepEqual(walkSet("df41 01 00", "90 01 00", "97 00", "90 00").rules, [
    "mistyped-parameter",
    "mistyped-parameter",
  ]);
});

test("dialled digits are the called number, the ANI is the subscriber's, and a routing number is neither", () => {
  const digits = (type) => tlv("84", type, "00 11 04 2143");
  assert.deepEqual(walkSet(tlv("aa", digits("01")), digits("02"), digits("04")).subscriber, [
    "called 1234",
    "msisdn 1234",
  ]);
});

test("of results without their invoke, a name is national and a small number under the same tag is ANSI-41's", () => {
  const names = (...parameters) =>
    Object.keys(decode(ansi.response(ID, ansi.result("01", ...parameters))).tcap.components[0].parameter);
  assert.deepEqual(names(tlv("97", "20", text("SHOP"))), ["genericName"]);
  assert.deepEqual(names("97 01 30"), ["genericName"]);
  assert.deepEqual(names("97 01 07"), ["OriginationIndicator"]);
  assert.deepEqual(names("8d 01 02"), ["AuthorizationDenied"]);
});

test("no national coding throws or looks outside its octets", () => {
  const codings = codingsOf({ operations: [{ argument: NationalParameters }], errors: [] });
  assert.ok(codings.length > 20);
  for (const coding of codings) assertStaysInside(coding);
});
