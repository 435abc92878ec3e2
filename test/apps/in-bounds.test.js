/** The sizes and ranges of CAP and INAP, each at its bounds and just past them. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { dictionary as cap } from "../../src/apps/cap/index.js";
import { dictionary as inap } from "../../src/apps/inap/index.js";
import { tlv } from "../support/ber.js";
import { integer } from "../support/messages.js";
import { walk } from "../support/schema.js";

const filled = (tag, size) => tlv(tag, "11".repeat(size));
const argument = (...members) => tlv("30", ...members);
const initial = (tag) => (size) => argument("800101", filled(tag, size));
const ROUTE = tlv("a0", filled("04", 4));
const EVENT = tlv("30", "800107 810101");
const collecting = (digits) => argument(tlv("a0", tlv("a0", integer(digits, "81"))));
const items = (count) => argument(tlv("a0", "0a0100".repeat(count)));
const routes = (count) => argument(tlv("a0", filled("04", 4).repeat(count)));
const stopTime = (size) => argument(tlv("a0", tlv("30", "800101", tlv("a1", filled("81", size)))));

/** The dictionary, the operation, what is bounded, its least and most, and an argument with so much of it. */
const BOUNDS = [
  [cap, "initialDP", "called number", 2, 18, initial("82")],
  [cap, "initialDP", "calling number", 2, 10, initial("83")],
  [cap, "initialDP", "original called number", 2, 10, initial("8c")],
  [cap, "initialDP", "additional calling number", 2, 16, initial("99")],
  [cap, "initialDP", "dialled number", 1, 41, initial("9f38")],
  [cap, "initialDPSMS", "sender", 1, 11, initial("82")],
  [cap, "initialDPSMS", "validity period", 1, 7, initial("8c")],
  [cap, "connect", "generic number", 3, 11, (size) => argument(ROUTE, tlv("ae", filled("04", size)))],
  [cap, "connect", "destinations", 1, 1, routes],
  [inap, "connect", "destinations", 1, 3, routes],
  [inap, "connect", "digits to cut", 0, 22, (count) => argument(ROUTE, integer(count, "83"))],
  [cap, "releaseCall", "cause", 2, 32, (size) => filled("04", size)],
  [cap, "requestReportBCSMEvent", "events", 1, 30, (count) => argument(tlv("a0", EVENT.repeat(count)))],
  [cap, "applyCharging", "period", 1, 864000, (time) => argument(tlv("80", tlv("a0", integer(time, "80"))))],
  [cap, "furnishChargingInformation", "data", 1, 160, (size) => tlv("04", tlv("a0", filled("80", size), "820100"))],
  [cap, "promptAndCollectUserInformation", "digits", 1, 30, collecting],
  [inap, "promptAndCollectUserInformation", "digits", 1, 127, collecting],
  [cap, "callInformationRequest", "items", 1, 4, items],
  [inap, "callInformationRequest", "items", 1, 5, items],
  [cap, "callInformationReport", "stop time", 7, 7, stopTime],
  [inap, "callInformationReport", "stop time", 6, 6, stopTime],
  [cap, "cancel", "invoke ID", -128, 127, (id) => integer(id, "80")],
];

const rules = (dictionary, name, hex) =>
  walk(dictionary.operations.find((entry) => entry.name === name).argument, hex).rules;

for (const [dictionary, name, what, least, most, make] of BOUNDS) {
  test(`${dictionary === cap ? "CAP" : "INAP"}'s ${name} bounds its ${what} by ${least} and ${most}`, () => {
    const found = [least - 1, least, most, most + 1].map((amount) => rules(dictionary, name, make(amount)).join());
    assert.deepEqual(found, ["bad-size", "", "", "bad-size"]);
  });
}

test("INAP leaves the size of a number, and the most call segments, to each network", () => {
  assert.deepEqual(rules(inap, "initialDP", initial("83")(40)), []);
  const segment = (id) => rules(inap, "resetTimer", argument("810101", integer(id, "83")));
  assert.deepEqual([segment(0), segment(1000)], [["bad-size"], []]);
});

test("an encoded value is bounded as a whole", () => {
  const extension = tlv("a4", tlv("30", "020101", tlv("a1", filled("04", 170))));
  assert.deepEqual(rules(cap, "applyCharging", argument(tlv("80", tlv("a0", "800101", extension)))), ["bad-size"]);
});
