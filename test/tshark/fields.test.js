import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { damagedMessages } from "../fuzz/inputs.js";
import { tlv } from "../support/ber.js";
import { ansi } from "../support/messages.js";
import { CAPTURE, feed, frames, Query, rows, Vocabulary } from "./support.js";

const TSHARK = { isTshark: true };

/** Each behaviour, and by frame what tshark 4.0.17 prints for some fields. */
const AS_IN_TSHARK = {
  "a member of MAP is named by the module that defines its type": {
    1: { "gsm_map.ms.vlr_Number": "91447700090010", "gsm_map.sm.imsi": "", "gsm_map.imsi": "" },
    5: { "gsm_map.sm.msisdn": "91447700091032", "gsm_map.ms.msisdn": "" },
    6: { "gsm_map.er.absentSubscriberDiagnosticSM": "1" },
    11: { "gsm_map.ss.ussd_DataCodingScheme": "0f", "gsm_map.dialogue.originationReference": "91447700090010" },
  },
  "a type that CAP imports keeps the name of its own protocol": {
    13: { "gsm_map.ms.vlr_number": "91447700090010", "gsm_map.ext_Teleservice": "17" },
    14: { "inap.sendingSideID": "02,01,02", "camel.sendingSideID": "01" },
  },
  "a SEQUENCE is 1, a CHOICE the number of its alternative, and a list its count": {
    2: { "gsm_map.ms.teleserviceList": "3", "gsm_map.ms.Ext_TeleserviceCode": "17,33,34" },
    7: { "gsm_map.sm.sm_RP_DA": "0", "gsm_map.sm.sm_RP_OA": "4" },
    14: { "camel.RequestReportBCSMEventArg_element": "1", "camel.BCSMEvent_element": "1,1,1", "camel.legID": "0,0,0" },
    17: { "camel.ReleaseCallArg": "0", "camel.allCallSegments": "8090" },
  },
  "an enumeration or BOOLEAN is a number, and a BIT STRING its octets": {
    1: { "gsm_map.ms.supportedCamelPhases": "c0" },
    5: { "gsm_map.sm.sm_RP_PRI": "1" },
    14: { "camel.eventTypeBCSM": "7,9,9", "camel.monitorMode": "1,0,0" },
  },
  "the BER inside an OCTET STRING is named too": {
    16: { "camel.CAMEL_CallResult": "0", "camel.timeIfNoTariffSwitch": "473", "camel.legActive": "0" },
  },
  "components go by the words of their application": {
    6: { "gsm_old.returnError_element": "1", "gsm_old.errorCode": "0", "tcap.returnError_element": "" },
    14: { "camel.present": "1,2,3", "camel.invoke_element": "1,1,1", "gsm_old.invoke_element": "" },
  },
  "the transaction and dialogue portions have tshark's names": {
    1: { "tcap.dialogueRequest_element": "1", "tcap.oid": "0.0.17.773.1.1.1", "tcap.components": "1" },
    18: { "ansi_tcap.queryWithPerm_element": "1", "ansi_tcap.ComponentPDU": "9", "ansi_tcap.operationCode": "17" },
    19: { "ansi_tcap.identifier": "0a1b0006", "ansi_tcap.componentID": "01", "ansi_tcap.private": "2317" },
    21: { "tcap.result": "1", "tcap.result_source_diagnostic": "1", "tcap.dialogue_service_user": "2" },
  },
  "ANSI-41's names are taken in any of tshark's spellings": {
    18: {
      "ansi_map.registrationNotification_element": "1",
      "ansi_map.mobileIdentificationNumber_element": "1",
      "ansi_map.electronicSerialNumber": "8a12c4f0",
      "ansi_map.mscid": "0fa101",
      "ansi_map.qualificationInformationCode": "3",
      "ansi_map.bcd_digits": "2025550143",
    },
    19: { "ansi_map.registrationNotificationRes_element": "1", "ansi_map.bcd_digits": "2025550167" },
  },
  "numbers, causes and texts are taken from inside their octets": {
    9: { "e164.msisdn": "447700900500,447700900123,447700900456" },
    11: { "gsm_map.ussd_string": "*100#", "e212.assoc.imsi": "001010123456789" },
    13: {
      "e164.msisdn": "447700900123,447700900001,447700900001",
      "e164.calling_party_number.digits": "447700900123",
      "gsm_a.dtap.cld_party_bcd_num": "447700900456",
    },
    17: { "camel.cause_indicator": "16" },
  },
  "a short message has its parties, type, time and text": {
    7: { "gsm_sms.tp-mti": "0", "gsm_sms.tp-oa": "447700900456", "gsm_sms.scts.hour": "9", "gsm_sms.tp-mms": "1" },
    9: { "gsm_sms.tp-mti": "1", "gsm_sms.tp-mr": "42", "gsm_sms.sms_text": "On my way", "gsm_sms.scts.hour": "" },
  },
  "the lower layers and the columns have their everyday fields": {
    1: {
      "frame.protocols": "eth:ethertype:ip:sctp:m3ua:sccp:tcap:gsm_map",
      "frame.time_delta": "0.000000000",
      "eth.src": "00:00:5e:00:53:01",
      "sctp.data_payload_proto_id": "3",
      "m3ua.protocol_data_si": "3",
      "sccp.called.gti": "0x04",
      "sccp.called.es": "0x02",
      "_ws.col.Source": "1001",
    },
    7: { "_ws.col.Protocol": "GSM SMS", "_ws.col.Time": "2.000000" },
    16: { "_ws.col.Protocol": "Camel-v2", "_ws.col.Info": "invoke applyChargingReport invoke eventReportBCSM " },
    21: { "_ws.col.Protocol": "TCAP", "_ws.col.Info": "Abort dtid(0a1b0007) " },
  },
};

async function assertFields(byFrame, settings) {
  for (const [frame, expected] of Object.entries(byFrame)) {
    const names = Object.keys(expected);
    const row = (await rows(CAPTURE, names, settings))[frame - 1];
    assert.deepEqual(Object.fromEntries(names.map((name, i) => [name, row[i]])), expected, `frame ${frame}`);
  }
}

for (const [behaviour, byFrame] of Object.entries(AS_IN_TSHARK)) test(behaviour, () => assertFields(byFrame));

test("the names of earlier Wireshark releases, without a module or _element, are taken too", () =>
  assertFields({ 5: { "gsm_map.serviceCentreAddress": "91447700090010", "gsm_old.invoke": "1", "tcap.begin": "1" } }));

test("AIN's parameters and digits have tshark's names", async () => {
  const names = ["ain.InfoAnalyzedArg_element", "ain.calledPartyID", "ain.bcd_digits", "_ws.col.Info"];
  const [first] = await rows(readFileSync(new URL("../../samples/ain.pcap", import.meta.url)), names);
  assert.deepEqual(first, ["1", "03100252551099", "2025550199,2025550143", "infoAnalyzed Invoke "]);
});

test("AIN's carriers and service logic IDs are digits, as in tshark", async () => {
  const route = ansi.response(
    "00000001",
    tlv("e9", "cf020201", "d1026501", tlv("30", "9f290401342088", "8a0521436587f9")),
  );
  const names = ["ain.carrier_selection", "ain.nature_of_carrier", "ain.carrier_bcd_digits", "ain.amaslpid"];
  assert.deepEqual(await rows(Buffer.from(route), names), [["1", "3,4", "0288", "123456789"]]);
});

test("with --tshark, a field that is left out of a layer that we read is empty", async () => {
  const [first] = await rows(CAPTURE, ["frame.marked", "frame.interface_id", "sccp.called.oe"], TSHARK);
  assert.deepEqual(first, ["0", "", ""]);
});

/** A field, a frame, our value, and tshark's. */
const RESPELT = [
  ["tcap.begin_element", 1, "true", "1"],
  ["tcap.begin_element", 2, "false", ""],
  ["gsm_map", 1, "true", "gsm_map"],
  ["gsm_map", 21, "true", ""],
  ["sccp.message_type", 1, "9", "0x09"],
  ["sccp.called.nai", 1, "4", "0x04"],
  ["gsm_old.localValue", 6, "", "6"],
  ["gsm_old.localValue", 13, "0", ""],
  ["camel.local", 1, "2", ""],
  ["ipv6.src", 1, "10.0.3.233", ""],
  ["tcap.otid", 18, "0a1b0006", ""],
  ["mtp3", 1, "true", ""],
];

test("a released name keeps its values, and has tshark's only with --tshark", async () => {
  const names = RESPELT.map(([name]) => name);
  const [ours, theirs] = [await rows(CAPTURE, names), await rows(CAPTURE, names, TSHARK)];
  assert.deepEqual(
    RESPELT.map(([name, frame], i) => [name, frame, ours[frame - 1][i], theirs[frame - 1][i]]),
    RESPELT,
  );
});

/** A filter, and the frames that it selects without and with --tshark. */
const SENSES = [
  ["camel && tcap.otid not in {0a:1b:00:05}", [14], [14, 17]],
  ['tcap.otid matches r"^\\x5c\\x6d"', [], [2, 14]],
  ['tcap.otid matches "^5c6d"', [2, 14], []],
  ['tcap.otid contains "6d"', [2, 14], []],
  ['tcap matches r"\\x80\\x02\\x80\\x90"', [], [16]],
  ['tcap matches r"\\xc0\\x02\\x80\\x90|\\xc1\\x03\\x81\\x01"', [], []],
  ["camel && count(tcap.otid) == 0", [17], []],
];

for (const [filter, ours, theirs] of SENSES) {
  test(`${filter} has tshark's sense only with --tshark`, async () => {
    assert.deepEqual([await frames(CAPTURE, filter), await frames(CAPTURE, filter, TSHARK)], [ours, theirs]);
  });
}

test("a filter takes a code by its name, and a flag by its presence", async () => {
  for (const [filter, selected] of Object.entries({
    "camel.eventTypeBCSM == oDisconnect": [14, 16],
    'gsm_old.localValue == "sendRoutingInfoForSM"': [5, 20],
    "gsm_map.sm.sm_RP_OA == msisdn": [9],
    "gsm_map.ext_Teleservice == telephony": [13],
    "camel.legActive": [16],
    "gsm_sms && frame contains 5c:6d || gsm_sms[0] == 01": [9],
    "sccp.called.gti == 4 && camel.InitialDPArg_element == 1": [13],
  }))
    assert.deepEqual(await frames(CAPTURE, filter), selected, filter);
});

test("a hint names a field that exists, and nothing where none is near", () => {
  const hint = (name) => /did you mean (.*)\?/.exec(new Vocabulary().hint(name))?.[1];
  const hints = {
    "gsm_map.ms.vlr_Numbr": "gsm_map.ms.vlr_Number",
    "gsm_map.ch.serviceCentreAddress": "gsm_map.sm.serviceCentreAddress",
    "camel.servicekey": "camel.serviceKey",
    "e164.msidn": "e164.msisdn",
    serviceKey: "param.serviceKey",
    otid: "tcap.otid",
    "camel.nothingOfTheKind": undefined,
  };
  assert.deepEqual(Object.fromEntries(Object.keys(hints).map((name) => [name, hint(name)])), hints);
});

test("a slip in a name is a mistake even with --tshark", () => {
  for (const name of ["tcap.otidd", "imsy", "sccp.caled.digits", "sctp.srcpor", "camel.nothing", "serviceKey"])
    assert.throws(() => new Query(TSHARK).columns([name]), /unknown field/, name);
});

test("every field that is listed can be asked for, and reads any message without failing", async () => {
  const vocabulary = new Vocabulary(TSHARK);
  const listed = vocabulary.list(true).map(({ name }) => name);
  assert.deepEqual(
    listed.filter((name) => vocabulary.field(name) === undefined),
    [],
  );
  const fields = vocabulary
    .list(false)
    .concat(listed.filter((_, i) => i % 20 === 0).map((name) => vocabulary.field(name)));
  const lines = fc
    .sample(damagedMessages, { seed: 13, numRuns: 150 })
    .map((octets) => Buffer.from(octets).toString("hex"));
  const printed = [];
  const message = (dissection) => printed.push(...fields.flatMap((field) => field.get(dissection) ?? []));
  for (const line of lines) await feed(Buffer.from(line), { message }, { layer: "tcap" });
  assert.ok(printed.length > lines.length);
  assert.deepEqual(
    printed.filter((value) => typeof value === "object" || /undefined|NaN/.test(value)),
    [],
  );
});
