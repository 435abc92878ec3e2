import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { PaddedAlertingPattern } from "../../src/apps/codings/alerting.js";
import { BearerCapability, HighLayerCompatibility } from "../../src/apps/codings/bearer.js";
import { Carrier, NAEA_CIC } from "../../src/apps/codings/carrier.js";
import { shapeCoding, VelocityEstimate } from "../../src/apps/codings/geography.js";
import { ChargingCharacteristics, PDPAddress } from "../../src/apps/codings/packet.js";
import { LSAIdentity } from "../../src/apps/codings/plmn.js";
import * as qos from "../../src/apps/codings/qos.js";
import * as radio from "../../src/apps/codings/radio.js";
import { CUG_Interlock, ISDN_SubaddressString, UUI, UUIndicator } from "../../src/apps/codings/services.js";
import * as sms from "../../src/apps/codings/sms-octets.js";
import { dictionary } from "../../src/apps/map/index.js";
import { addressCoding, smsAddressCoding } from "../../src/apps/numbers.js";
import { optional, sequence, tagged } from "../../src/schema/notation.js";
import { octets, tlv } from "../support/ber.js";
import { walk } from "../support/schema.js";
import { codingsOf, decoder } from "./cap-support.js";

const decode = decoder(dictionary);
const IMSI = "00010121436587f9";
const NODE = "91447700090010";

/** Without its absent parts, as JSON has it. */
function read(reader, hex) {
  const bytes = octets(hex);
  const value = reader(bytes, 0, bytes.length);
  return value === undefined ? undefined : JSON.parse(JSON.stringify(value));
}

const reading = (type, hex) => read(type.coding.reading, hex);
const inserted = (...members) => decode("insertSubscriberData", tlv("30", ...members)).lines;
const roaming = (...members) => decode("provideRoamingNumber", tlv("30", tlv("80", IMSI), tlv("81", NODE), ...members));

test("a quality of service is taken apart, with a unit for each number", () => {
  assert.deepEqual(reading(qos.QoS_Subscribed, "152105"), {
    delayClass: 2,
    reliabilityClass: 5,
    peakThroughput: 2000,
    precedence: "high",
    meanThroughput: 2000,
  });
  assert.equal(
    read(qos.Ext_QoS_Subscribed.coding.text, "027397fe3f74520a00"),
    "027397fe3f74520a00 (allocationRetentionPriority 2, trafficClass interactive, deliveryOrder no, " +
      "deliveryOfErroneousSdus no, maxSduSize 1502 octets, maxBitRateUplink 8640 kbit/s, maxBitRateDownlink 63 kbit/s, " +
      "residualBer 0.00001, sduErrorRatio 0.0001, transferDelay 400 ms, trafficHandlingPriority 2, " +
      "guaranteedBitRateUplink 10 kbit/s, guaranteedBitRateDownlink subscribed)",
  );
  assert.deepEqual(reading(qos.Ext4_QoS_Subscribed, "48"), {
    priorityLevel: 2,
    preemptionCapability: "disabled",
    preemptionVulnerability: "enabled",
  });
});

test("a bit rate is right at both ends of each of its scales", () => {
  const base = (code) => reading(qos.Ext_QoS_Subscribed, `000000${code}`).maxBitRateUplink;
  assert.deepEqual(["01", "3f", "40", "7f", "80", "fe", "ff"].map(base), [1, 63, 64, 568, 576, 8640, 0]);
  const extended = (code) => reading(qos.Ext2_QoS_Subscribed, `00${code}`).maxBitRateDownlink;
  assert.deepEqual(["01", "4a", "4b", "ba", "bb", "fa"].map(extended), [8700, 16e3, 17e3, 128e3, 130e3, 256e3]);
  assert.deepEqual(reading(qos.Ext3_QoS_Subscribed, "6c00"), { maxBitRateUplink: 50_000 });
  assert.equal(reading(qos.Ext3_QoS_Subscribed, "0000"), "notExtended");
});

test("each type of velocity gives its own parts", () => {
  const moving = { bearing: 300, horizontalSpeed: 60 };
  assert.deepEqual(reading(VelocityEstimate, "012c003c"), moving);
  assert.deepEqual(reading(VelocityEstimate, "132c003c05"), {
    ...moving,
    verticalSpeed: 5,
    verticalDirection: "downward",
  });
  assert.deepEqual(reading(VelocityEstimate, "212c003cff"), { ...moving, horizontalUncertainty: "unspecified" });
  assert.equal(reading(VelocityEstimate, "312c003c050607").verticalUncertainty, 7);
  assert.equal(reading(VelocityEstimate, "312c003c05"), undefined);
});

test("a position of high accuracy is a reading beside its octets", () => {
  const hex = "c0 40000000 e0000000 3fce00 10 20 2d 44 30 50";
  const { latitude, longitude, altitude, semiMajor } = read(shapeCoding.reading, hex);
  assert.deepEqual([latitude, longitude, altitude, semiMajor], [45, -45, -100, 0.112]);
  assert.equal(read(shapeCoding.value, hex), undefined);
});

test("an area's type says how its identification is read", () => {
  const area = (type, hex) => {
    const event = tlv("ae", tlv("a0", tlv("a0", tlv("30", tlv("80", type), tlv("81", hex)))));
    return decode("provideSubscriberLocation", tlv("30", tlv("30", "800100"), tlv("04", NODE), event)).lines.at(-1);
  };
  assert.equal(area("00", "32f4"), "areaIdentification = 32f4 (mcc 234)");
  assert.equal(area("03", "32f4511234c8"), "areaIdentification = 32f4511234c8 (mcc 234, mnc 15, lac 4660, rac 200)");
  assert.match(area("04", "32f45100010002"), /lac 1, ci 2\)$/);
  assert.match(area("05", "32f45100010002"), /rncId 1, ci 2\)$/);
  assert.equal(area("04", "32f451"), "areaIdentification = 32f451");
});

test("external signal information is read by its protocol", () => {
  const signal = (tag, protocol, hex) => roaming(tlv(tag, tlv("0a", protocol), tlv("04", hex))).lines.at(-1);
  assert.equal(
    signal("a5", "01", "0403600280"),
    "signalInfo = 0403600280 (bearerCapability {capability speech, mode circuit, radioChannel fullRatePreferred, speechVersions {GSM EFR, GSM FR}})",
  );
  assert.match(
    signal("a5", "01", "0409a1b8198820156300 88"),
    /unrestrictedDigital.*rateAdaption H\.223, timing synchronous, userRate 9\.6 kbit\/s.*fixedNetworkUserRate 64 kbit\/s/,
  );
  assert.equal(
    signal("a6", "04", "04039090a37d0291811e028283"),
    "signalInfo = 04039090a37d0291811e028283 (bearerCapability {capability audio3.1kHz, rate 64kbit, layer1 G.711 A-law}, highLayerCompatibility {teleservice telephony}, element1e 8283)",
  );
  assert.match(signal("ae", "01", "0a080413447700091032"), /\(callingPartyNumber 447700900123\)$/);
  assert.equal(signal("a5", "02", "0401a0"), "signalInfo = 0401a0");
  assert.equal(signal("a5", "01", "0405a0"), "signalInfo = 0405a0");
});

test("an ISDN bearer's later octets are a reading, and its value keeps them as hex", () => {
  assert.equal(read(BearerCapability.coding.value, "8890214840bb").more, "4840bb");
  assert.deepEqual(reading(BearerCapability, "8890214840bbc6e6"), {
    ...{ capability: "unrestrictedDigital", rate: "64kbit", layer1: "V.110", timing: "asynchronous", userRate: 9.6 },
    ...{ intermediateRate: 16, stopBits: 1, dataBits: 8, parity: "none", layer2: "X.25", layer3: "X.25" },
  });
  assert.equal(reading(BearerCapability, "889886").rate, "6x64kbit");
  assert.deepEqual(reading(HighLayerCompatibility, "916081"), {
    teleservice: "videotelephony",
    extended: "initialChannelOfH.221",
  });
});

test("durations, rates and codes of a subscription say what they are", () => {
  assert.equal(inserted("9a011e").at(-1), "istAlertTimer = 30 (30 min)");
  assert.equal(inserted("9f24020e10").at(-1), "subscribedPeriodicRAUTAUtimer = 3600 (3600 s)");
  assert.equal(inserted(tlv("aa", "04021234")).at(-1), "ZoneCode = 1234 (4660)");
  assert.deepEqual(inserted(tlv("bf1f", tlv("a3", "800402faf080", "81023039", "83034c4b40"))).slice(-3), [
    "max-RequestedBandwidth-UL = 50000000 (50 Mbit/s)",
    "max-RequestedBandwidth-DL = 12345 (12.345 kbit/s)",
    "extended-Max-RequestedBandwidth-UL = 5000000 (5 Gbit/s)",
  ]);
  const cycle = (rat) =>
    inserted(tlv("bf34", tlv("30", tlv("80", rat), "810103")))
      .at(-1)
      .split("(")[1];
  assert.deepEqual(["00", "01", "04"].map(cycle), ["81.92 s)", "12.24 s)", "40.96 s)"]);
  const criteria = tlv("ad", tlv("a4", tlv("30", "0a0104", tlv("a3", "040111"))));
  assert.equal(inserted(criteria).at(-1), "CauseValue = 11 (userBusy)");
  assert.equal(inserted(tlv("bf20", tlv("30", "030505000000e0"))).at(-1), "csg-Id = 000000e0 (7)");
  assert.equal(roaming("970106").lines.at(-1), "callPriority = 6 (level A)");
});

for (const [name, type, hex, expected] of [
  ["charging characteristics", ChargingCharacteristics, "1401", { profile: 4, billing: ["prepaid"], behaviour: 17 }],
  [
    "a pair of PDP addresses",
    PDPAddress,
    `c0000201 20010db8${"00".repeat(11)}01`,
    { ipv4: "192.0.2.1", ipv6: "2001:db8::1" },
  ],
  ["a carrier code of three digits", NAEA_CIC, "212103", "123"],
  ["a carrier", Carrier, "01222143", { selection: "presubscribedNotInput", carrier: "1234" }],
  ["an alerting pattern of three octets", PaddedAlertingPattern, "000005", "alertingCategory-2"],
  ["an LSA", LSAIdentity, "000005", { lsa: 2, scope: "universal" }],
  ["an interlock code", CUG_Interlock, "12340100", { networkIdentity: "1234", code: 256 }],
  ["a subaddress", ISDN_SubaddressString, "80503132", { type: "NSAP", subaddress: "12" }],
  ["user-to-user information", UUI, "044869", { protocol: "IA5", text: "Hi" }],
  [
    "a user-to-user indicator",
    UUIndicator,
    "26",
    { type: "request", service1: "essential", service2: "noInformation", service3: 1 },
  ],
  ["a set of GSM algorithms", radio.PermittedGsmAlgorithms, "0b", ["noEncryption", "A5/1", "A5/3"]],
  ["a list of UMTS algorithms", radio.PermittedEncryptionAlgorithms, "2120", ["UEA1", "UEA2", "noEncryption"]],
  ["a key sequence", radio.KeySequence, "07", "noKeyAvailable"],
  ["a codec", radio.AoIPCodec, "03ff00", "FR AMR"],
  [
    "the first octet of an SMS-SUBMIT",
    sms.FirstOctetFromMobile,
    "71",
    { type: "SMS-SUBMIT", flags: ["statusReport", "header"], validityFormat: "relative" },
  ],
  [
    "the first octet of a status report",
    sms.FirstOctetToMobile,
    "06",
    { type: "SMS-STATUS-REPORT", flags: ["noMoreMessages"] },
  ],
  ["a protocol identifier", sms.ProtocolIdentifier, "40", "shortMessageType0"],
  ["a coding scheme with a class", sms.DataCodingScheme, "18", { alphabet: "UCS-2", messageClass: 0 }],
  [
    "a coding scheme for a waiting message",
    sms.DataCodingScheme,
    "c8",
    { alphabet: "GSM 7-bit", waiting: "voicemail", indication: "active", store: false },
  ],
]) {
  test(`the reading of ${name}`, () => assert.deepEqual(reading(type, hex), expected));
}

test("a mobile's algorithms come from its classmark and its network capability", () => {
  assert.deepEqual(reading(radio.MS_Classmark2, "5758a6").algorithms, ["A5/1", "A5/3"]);
  assert.deepEqual(reading(radio.MS_Classmark2, "5f58a5").algorithms, ["A5/2"]);
  assert.deepEqual(reading(radio.MSNetworkCapability, "e5a0").algorithms, ["GEA1", "GEA3"]);
});

test("the first octet tells an enhanced validity period from an absolute one", () => {
  const type = sequence({ first: tagged(9, sms.FirstOctetFromMobile), period: optional(sms.validityPeriod(12, 9)) });
  const period = (first, hex) => walk(type, tlv("30", tlv("89", first), tlv("8c", hex))).lines.at(-1);
  assert.equal(period("11", "a7"), "period = a7 (1440 min)");
  assert.equal(period("19", "43100300000000"), "period = 43100300000000 (2034-01-30T00:00:00+00:00)");
  assert.equal(period("09", "43100300000000"), "period = 43100300000000 (period 5400 s, singleShot true)");
});

test("an alphanumeric address is text, without the bits that fill its last octet", () => {
  assert.equal(read(addressCoding.text, "d0c8321b4e2ecfd7"), '"Helpdesk" (alphanumeric)');
  assert.equal(read(addressCoding.value, "d0c8321b4e2ecf01"), "Helpdes");
  assert.equal(read(smsAddressCoding.value, "d1c834"), "Hi");
  assert.equal(read(addressCoding.value, "d12143"), "1234");
});

test("a code is named as its own operation means it", () => {
  assert.match(decode("resumeCallHandling", tlv("30", tlv("a2", "86010c"))).lines.at(-1), /reason callDeflection/);
  assert.match(
    decode("sendRoutingInfo", tlv("a3", tlv("30", "86010c")), { part: "result" }).lines.at(-1),
    /reason unconditional/,
  );
  const qci = tlv("a4", "800109", tlv("a1", "800101"));
  const profile = tlv("a4", "020101", tlv("a1", tlv("30", "800101", "810104", "8302012a", qci)));
  assert.ok(inserted(tlv("bf1f", profile)).includes("pdn-Type = 4 (IPv4_or_IPv6)"));
});

test("the busy party of a call completion is the called number", () => {
  const hex = tlv("30", tlv("80", IMSI), tlv("81", NODE), "820143", tlv("85", "91447700091032"));
  assert.equal(decode("ss-InvocationNotification", hex).subscriber.at(-1), "called 447700900123");
});

test("no reading fails on any octets, or looks outside them", () => {
  const readers = codingsOf(dictionary).flatMap(({ reading, text }) => (reading ? [reading, text ?? reading] : []));
  const between = (contents, filler) => Buffer.concat([Buffer.alloc(8, filler), contents, Buffer.alloc(8, filler)]);
  const contents = fc.array(fc.oneof(fc.nat(255), fc.nat(8)), { maxLength: 20 }).map(Buffer.from);
  const property = fc.property(contents, (bytes) => {
    for (const reader of new Set(readers)) {
      const alone = reader(bytes, 0, bytes.length);
      assert.doesNotMatch(typeof alone === "string" ? alone : "", /undefined\b|NaN/);
      for (const filler of [0, 0xff]) assert.deepEqual(reader(between(bytes, filler), 8, 8 + bytes.length), alone);
    }
  });
  fc.assert(property, { numRuns: 300, seed: 1 });
});
