import assert from "node:assert/strict";
import { test } from "node:test";
import { BearerCapability } from "../../src/apps/codings/bearer.js";
import { causeCoding } from "../../src/apps/codings/causes.js";
import * as isup from "../../src/apps/codings/isup.js";
import * as times from "../../src/apps/codings/times.js";
import { octets } from "../support/ber.js";
import { assertStaysInside } from "./cap-support.js";

const read = (reader, hex) => reader(octets(hex), 0, octets(hex).length);

test("a called number is its digits, and the tree adds nature and plan", () => {
  assert.equal(read(isup.calledNumberCoding.value, "04 10 447700091032"), "447700900123");
  assert.equal(read(isup.calledNumberCoding.text, "04 10 447700091032"), "447700900123 (international, E.164)");
});

test("the odd indicator drops the filler", () => {
  assert.equal(read(isup.calledNumberCoding.text, "81 10 55052103"), "5550123 (subscriber, E.164)");
});

test("the ST signal is shown, but is no digit of the number", () => {
  assert.equal(read(isup.calledNumberCoding.value, "03 10 550521f3"), "5550123");
  assert.equal(read(isup.calledNumberCoding.text, "03 10 550521f3"), "5550123 (national, E.164, ST)");
});

test("a calling number says when it is restricted or not available", () => {
  assert.equal(read(isup.callingNumberCoding.text, "83 17 55052103"), "5550123 (national, E.164, restricted)");
  assert.equal(read(isup.callingNumberCoding.text, "00 0b"), "(spare, unknown plan, not available)");
});

test("a generic number starts with its qualifier", () => {
  assert.equal(
    read(isup.genericNumberCoding.text, "06 83 13 55052103"),
    "5550123 (national, E.164, additional calling)",
  );
});

test("generic digits are read by their encoding scheme", () => {
  assert.equal(read(isup.genericDigitsCoding.value, "00 1bc2"), "*12#");
  assert.equal(read(isup.genericDigitsCoding.value, "20 2103"), "123");
  assert.equal(read(isup.genericDigitsCoding.value, "40 3123"), "1#");
  assert.equal(read(isup.genericDigitsCoding.value, "60 3123"), undefined);
});

test("a cause has its name, its location and any diagnostics", () => {
  assert.equal(read(causeCoding.value, "80 90"), "normalCallClearing");
  assert.equal(read(causeCoding.text, "84 91 01"), "17 (userBusy, location remote public network, diagnostics 01)");
});

test("a cause comes after the recommendation, where there is one", () => {
  assert.equal(read(causeCoding.value, "00 80 91"), "userBusy");
  assert.equal(read(causeCoding.value, "00 91"), "userBusy");
});

test("a cause of a national standard keeps its number", () => {
  assert.equal(read(causeCoding.value, "c0 97"), 23);
});

test("redirection information gives both reasons and the count", () => {
  assert.deepEqual(read(isup.redirectionCoding.value, "13 62"), {
    indicator: "diverted",
    originalReason: "userBusy",
    counter: 2,
    reason: "notReachable",
  });
});

test("a bearer capability keeps the octets that it does not spell out", () => {
  assert.deepEqual(read(BearerCapability.coding.value, "88 90 21 8f"), {
    capability: "unrestrictedDigital",
    rate: "64kbit",
    layer1: "V.110",
    more: "8f",
  });
});

test("a time has its zone, east or west", () => {
  assert.equal(read(times.timeAndTimezoneCoding.value, "0262 30 20 90 51 40 32"), "2026-03-02T09:15:04+05:45");
  assert.equal(read(times.timeAndTimezoneCoding.value, "0262 30 20 90 51 40 0a"), "2026-03-02T09:15:04-05:00");
});

test("a year has two digits in INAP and four in CAP", () => {
  assert.equal(read(times.dateAndTimeCoding.value, "62 30 20 90 51 40"), "26-03-02T09:15:04");
  assert.equal(read(times.dateAndTimeCoding.value, "0262 30 20 90 51 40"), "2026-03-02T09:15:04");
});

test("a time that is not decimal is left as octets", () => {
  assert.equal(read(times.dateAndTimeCoding.value, "ff 30 20 90 51 40"), undefined);
});

test("no call coding throws or looks outside its octets", () => {
  const codings = [causeCoding, ...Object.values(isup), ...Object.values(times)].filter((coding) => coding.value);
  assert.ok(codings.length >= 10);
  for (const coding of codings) assertStaysInside(coding);
});
