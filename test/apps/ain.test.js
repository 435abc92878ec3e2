import assert from "node:assert/strict";
import { test } from "node:test";
import { dictionary } from "../../src/apps/ain/index.js";
import { decode as decodeMessage } from "../../src/index.js";
import { tlv } from "../support/ber.js";
import { tcapDump } from "../support/cli.js";
import { ansi } from "../support/messages.js";
import { walk } from "../support/schema.js";
import { assertStaysInside, codingsOf, decoder } from "./cap-support.js";

const decode = decoder(dictionary);
const lines = (name, ...parameters) => decode(name, tlv("30", ...parameters)).lines.slice(1);

const ID = "0a0b0c0d";
const USER = [tlv("bf35", tlv("81", "0252551000")), "8d 01 00"];
const CALLED = tlv("8f", "03 10 0252551099");
const CALLING = tlv("92", "03 17 0252551034");
const query = (code, ...parameters) => ansi.query(ID, tlv("e9", "cf0101", tlv("d1", code), tlv("30", ...parameters)));
const componentOf = (hex, options) => decodeMessage(hex, options).tcap.components[0];

test("a portability query is recognised by its operation's family", () => {
  const { operation, parameter } = componentOf(query("6403", ...USER, CALLED, "9f34 01 25"));
  assert.equal(operation, "infoAnalyzed");
  assert.deepEqual(parameter, {
    userID: { dn: "2025550100" },
    bearerCapability: "speech",
    calledPartyID: "2025550199",
    triggerCriteriaType: "numberPortability",
  });
  assert.equal(componentOf(query("6403", ...USER), { app: "none" }).operation, undefined);
});

test("an operation of AIN's families that has no name still has named parameters", () => {
  const { operation, parameter } = componentOf(query("64fe", CALLED));
  assert.deepEqual([operation, parameter], [undefined, { calledPartyID: "2025550199" }]);
});

test("an answer without its invoke is AIN's by --app, or as a guess where it fits", () => {
  const error = (...parameters) => ansi.response(ID, tlv("eb", "cf0101", "d40102", tlv("30", ...parameters)));
  assert.equal(componentOf(error("9f20 01 01")).error, "failureReport");
  assert.equal(componentOf(error("81 01 01")).error, undefined);
  const result = ansi.response(ID, tlv("ea", "cf0101", tlv("30", "9f8117 01 00")));
  assert.deepEqual(componentOf(result, { app: "ain" }).parameter, { resultCause: "confServiceActivated" });
});

test("the caller is the subscriber on the originating side, and the called line on the terminating side", () => {
  const identities = (name) => decode(name, tlv("30", ...USER, CALLED, CALLING)).subscriber;
  assert.deepEqual(identities("infoAnalyzed"), ["msisdn 2025550100", "called 2025550199", "msisdn 2025550143"]);
  assert.deepEqual(identities("terminationAttempt"), ["msisdn 2025550100", "called 2025550199"]);
});

test("numbers have an odd or even count of digits, keys, and what is said of them", () => {
  assert.deepEqual(
    lines("infoAnalyzed", ...USER, tlv("9f23", "80 00 3206"), CALLING, tlv("9f36", "80 00 7b02")).slice(3),
    [
      "lata = 236",
      "callingPartyID = 2025550143 (nature national, plan E.164, presentation restricted, screening network)",
      "verticalServiceCode = *72",
    ],
  );
});

test("a route has its trunk group, carrier and billing codes", () => {
  const parameters = [tlv("9f2a", "80 00002143"), tlv("9f29", "01 34 1001"), tlv("9f28", "4101 0000")];
  assert.deepEqual(lines("analyzeRoute", ...parameters), [
    "primaryTrunkGroup = routeIndex 00001234, numberToOutpulse normalRoutingNumber, simulatedFacilityGroup false, callTreatment 0",
    "carrier = 0110 (selection presubscribedNotInput, nature interLATA)",
    "primaryBillingIndicator = callType 141, serviceFeature 000",
  ]);
});

test("the two untagged lists of accounting numbers are told apart by their members", () => {
  assert.equal(lines("continue", tlv("30", tlv("88", "00 00 2143")))[0], "aMADigitsDialedWCList");
  assert.equal(lines("continue", tlv("30", tlv("89", "00 00 2143")))[0], "aMALineNumberList");
});

test("an announcement has its number and the digits that are spoken with it", () => {
  const block = tlv("bf32", tlv("a0", tlv("a1", tlv("04", "0102 03 2103"))));
  assert.equal(lines("sendToResource", "9f2d 01 00", block).at(-1), "announceElement = announcement 258, digits 123");
});

test("gaps and timers have their unit", () => {
  assert.deepEqual(lines("acg", "9f3b 01 86", "9f3e 01 04", "9f40 01 11", "9f46 01 08", "9f45 03 085055").slice(0, 3), [
    "controlCauseIndicator = cause overload, digits 6",
    "gapDuration = no8Seconds (8 s)",
    "privateGapInterval = no010Seconds (0.1 s)",
  ]);
  assert.deepEqual(lines("setTimer", "9f8126 01 0f"), ["sSPResponseMessageTimerT1 = 15 (1.5 s)"]);
});

test("an application error names the operation and the parameter that failed", () => {
  const failed = tlv("bf39", "02 02 6501", tlv("a1", CALLED));
  assert.deepEqual(lines("applicationError", tlv("bf37", "9f38 01 00", failed)).slice(3), [
    "opCode = 25857 (analyzeRoute)",
    "invParms",
    "calledPartyID = 2025550199 (nature national, plan E.164)",
  ]);
});

test("a missing parameter or a value out of range is a warning, and an unknown parameter is none", () => {
  const rules = (...parameters) => decodeMessage(query("6403", ...parameters)).findings.map(({ rule }) => rule);
  assert.deepEqual(rules(USER[0], CALLED), ["mistyped-parameter"]);
  assert.deepEqual(rules(...USER, "94 01 64"), ["mistyped-parameter"]);
  assert.deepEqual(rules(...USER, "9f8300 01 00"), []);
  assert.deepEqual(walk(dictionary.anyParameters, tlv("30", "9f8104 01 03")).rules, ["bad-size"]);
});

test("the sample's dialogues are selected by their called and calling numbers", () => {
  const operations = (...args) => tcapDump(["-e", "tcap.operation", ...args, "samples/ain.pcap"]).lines;
  assert.deepEqual(operations("--called", "2025550199"), ["infoAnalyzed", "analyzeRoute"]);
  assert.equal(operations("--msisdn", "2025550143").length, 6);
});

test("no AIN coding throws or looks outside its octets", () => {
  for (const coding of codingsOf(dictionary)) if (coding.names === undefined) assertStaysInside(coding);
});
