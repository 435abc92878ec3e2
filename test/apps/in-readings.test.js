/** What the values of CAP and INAP mean. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { dictionary as capDictionary } from "../../src/apps/cap/index.js";
import { causeCoding } from "../../src/apps/codings/causes.js";
import { callingNumberCoding, genericDigitsCoding, transmissionMediumCoding } from "../../src/apps/codings/isup.js";
import * as indicators from "../../src/apps/codings/isup-indicators.js";
import { dictionary as inapDictionary } from "../../src/apps/inap/index.js";
import { decode } from "../../src/index.ts";
import { octets, tlv } from "../support/ber.js";
import { aarq, begin, invoke } from "../support/messages.js";
import { walk } from "../support/schema.js";
import { decoder } from "./cap-support.js";

const cap = decoder(capDictionary);
const inap = decoder(inapDictionary);
const leaves = ({ lines }) => lines.filter((line) => line.includes(" = "));
const read = (reader, hex) => reader(octets(hex), 0, octets(hex).length);
const reading = (type, hex) => read(type.coding.reading, hex);

test("a short message's destination may be a name, when it is reported and when it is changed", () => {
  const destination = tlv("81", "d0 c8321b4e2ecfd7");
  const line = 'destinationSubscriberNumber = "Helpdesk" (alphanumeric)';
  assert.equal(cap("initialDPSMS", tlv("30", "800101", destination)).lines.at(-1), line);
  assert.equal(cap("connectSMS", tlv("30", destination)).lines.at(-1), line);
});

function extension(members, context = "") {
  const message = begin("01", context, invoke(1, 0, tlv("30", "800101", tlv("bf3b", members))));
  return decode(octets(message), { app: "cap" }).tcap.components[0].parameter.initialDPArgExtension;
}

test("without a context, the contents of initialDP's extension show which phase it is of", () => {
  assert.deepEqual(extension(tlv("81", "91 447700090010")), { gmscAddress: "447700900001" });
  assert.deepEqual(extension(tlv("81", "81 7700091032")), { gmscAddress: "7700900123" });
  assert.deepEqual(extension(tlv("80", "91 447700090010")), { gmscAddress: "447700900001" });
  assert.deepEqual(extension(tlv("81", "0410 447700091032")), { forwardingDestinationNumber: "447700900123" });
  assert.deepEqual(extension(tlv("81", "8190 55052103")), { forwardingDestinationNumber: "5550123" });
  assert.deepEqual(extension(tlv("a0", "810101") + tlv("81", "91 447700090010")), {
    naCarrierInformation: { naCICSelectionType: "01" },
    gmscAddress: "447700900001",
  });
});

test("a context decides the phase of the extension, whatever its contents", () => {
  const member = tlv("81", "8110 5505");
  assert.deepEqual(extension(member, aarq("0.4.0.0.1.0.50.1")), { gmscAddress: "015550" });
  assert.deepEqual(Object.keys(extension(tlv("81", "9111 55"), aarq("0.4.0.0.1.23.3.4"))), [
    "forwardingDestinationNumber",
  ]);
});

test("a tariff switch is set in seconds and reported in tenths", () => {
  assert.deepEqual(leaves(cap("applyCharging", tlv("30", tlv("80", tlv("a0", "80020bb8 82011e"))))), [
    "maxCallPeriodDuration = 3000 (300 s)",
    "tariffSwitchInterval = 30 (30 s)",
  ]);
  const report = tlv("04", tlv("a0", "a003810101", tlv("a1", tlv("a1", "800103 81011e"))));
  assert.deepEqual(leaves(cap("applyChargingReport", report)).slice(1), [
    "timeSinceTariffSwitch = 3 (0.3 s)",
    "tariffSwitchInterval = 30 (3 s)",
  ]);
});

test("a call's attempt is reported in seconds, and its connection in tenths", () => {
  const items = [tlv("30", "800100", tlv("a1", "80010c")), tlv("30", "800102", tlv("a1", "82010c"))];
  const lines = leaves(cap("callInformationReport", tlv("30", tlv("a0", ...items))));
  assert.deepEqual(
    [lines[1], lines[3]],
    ["callAttemptElapsedTimeValue = 12 (12 s)", "callConnectedElapsedTimeValue = 12 (1.2 s)"],
  );
});

test("gapping has units, and names for the values that are no time", () => {
  const gap = (members) => leaves(inap("callGap", tlv("30", tlv("a0", "8300"), tlv("a1", members))));
  assert.deepEqual(gap("80013c 810201f4"), ["duration = 60 (60 s)", "gapInterval = 500 (500 ms)"]);
  assert.deepEqual(gap("8001fe 8101ff"), ["duration = -2 (networkSpecific)", "gapInterval = -1 (rejectAllCalls)"]);
});

test("a volume is in bytes", () => {
  assert.deepEqual(leaves(cap("applyChargingGPRS", tlv("30", tlv("a0", "800500ffffffff")))), [
    "maxTransferredVolume = 4294967295 (4294967295 bytes)",
  ]);
});

test("a tariff interval of CS1+ has the unit that its accuracy gives", () => {
  const { argument } = inapDictionary.operations.findLast(({ name }) => name === "sendChargingInformation");
  const tariff = tlv("a0", "810119 820101 840119 850103");
  const contents = tlv("a0", tlv("a0", tlv("a1", "810101", tlv("a2", tariff))));
  const lines = walk(argument, tlv("30", contents, tlv("a1", "800101"))).lines.filter((line) =>
    /Interval =/.test(line),
  );
  assert.deepEqual(lines, ["startInterval = 25 (0.25 s)", "periodicInterval = 25 (25 s)"]);
});

test("the first octet of a short message is read by its direction", () => {
  const first = (event, octet) =>
    cap("initialDPSMS", tlv("30", "800101", tlv("83", event), tlv("89", octet))).lines.at(-1);
  assert.match(first("01", "02"), /^tPShortMessageSpecificInfo = 02 \(type SMS-COMMAND/);
  assert.match(first("0b", "02"), /^tPShortMessageSpecificInfo = 02 \(type SMS-STATUS-REPORT/);
});

test("call indicators are taken apart", () => {
  assert.deepEqual(reading(indicators.ForwardCallIndicators, "61 11"), {
    call: "international",
    isup: "notRequired",
    endToEndMethod: undefined,
    sccpMethod: undefined,
    indicators: ["isupAllTheWay", "isdnAccess", "numberTranslated"],
  });
  assert.deepEqual(reading(indicators.BackwardCallIndicators, "96 a4"), {
    charge: "charge",
    calledStatus: "subscriberFree",
    calledCategory: "ordinarySubscriber",
    endToEndMethod: "sccp",
    sccpMethod: "connectionOriented",
    indicators: ["isupAllTheWay", "echoControl"],
  });
  assert.equal(reading(indicators.ChargeIndicator, "fd"), "noCharge");
});

test("a virtual network's numbers are read by their own lengths", () => {
  assert.deepEqual(reading(indicators.ForwardGVNS, "82 2103 01 54 13 03 7698"), {
    serviceProvider: "123",
    userGroup: "45",
    routingNumber: "6789",
    nature: "national",
    plan: "E.164",
  });
  assert.equal(reading(indicators.ForwardGVNS, "82 2103 05 54"), undefined);
});

test("INAP's carrier has a count of digits or a type of network before its code", () => {
  for (const hex of ["01 03 2103", "01 21 2103", "01 a0 2103"])
    assert.deepEqual(reading(indicators.CarrierAndNetwork, hex), {
      selection: "presubscribedNotInput",
      carrier: "123",
    });
  assert.equal(reading(indicators.CarrierAndNetwork, "01 22 2143").carrier, "1234");
});

test("access information is a row of Q.931 elements", () => {
  const parts = reading(indicators.AccessTransport, "1e02 8183 1e02 8188 7104 80503432 7d02 9181 a1 7e01 00");
  assert.deepEqual(JSON.parse(JSON.stringify(parts)), {
    progress: ["originNotISDN", "inBandInformation"],
    calledSubaddress: "42",
    highLayer: { teleservice: "telephony" },
    element161: true,
    element126: "00",
  });
  assert.equal(reading(indicators.AccessTransport, "1e03 8183"), undefined);
});

test("a code that had no name keeps its number, and has the name as its reading", () => {
  assert.deepEqual(
    [read(transmissionMediumCoding.value, "11"), read(transmissionMediumCoding.reading, "11")],
    [17, "4x64kbit"],
  );
  assert.equal(cap("releaseSMS", "0401 95").lines[0], "parameter = 149 (shortMessageTransferRejected)");
  assert.equal(cap("releaseSMS", "0401 15").lines[0], "parameter = 21 (shortMessageTransferRejected)");
});

test("numbers, digits and causes have parts", () => {
  assert.deepEqual(read(callingNumberCoding.reading, "04 17 4477"), {
    nature: "international",
    plan: "E.164",
    presentation: "restricted",
    screening: "networkProvided",
  });
  assert.deepEqual(read(genericDigitsCoding.reading, "60 1234"), { binary: "1234" });
  assert.deepEqual(read(causeCoding.reading, "82 91 01"), {
    causeNumber: 17,
    location: "local public network",
    codingStandard: "itu",
    diagnostics: "01",
  });
});

test("dialled and destination numbers are called, and a resource's address is not", () => {
  const number = "0410 447700091032";
  const called = ["called 447700900123"];
  assert.deepEqual(cap("initialDP", tlv("30", "800101", tlv("9f38", "91 447700091032"))).subscriber, called);
  assert.deepEqual(cap("initialDPSMS", tlv("30", "800101", tlv("81", "91 447700091032"))).subscriber, called);
  for (const application of [cap, inap]) {
    assert.deepEqual(application("connect", tlv("30", tlv("a0", tlv("04", number)))).subscriber, called);
    assert.deepEqual(application("connectToResource", tlv("30", tlv("80", number))).subscriber, []);
  }
});
