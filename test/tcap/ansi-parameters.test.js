import assert from "node:assert/strict";
import { test } from "node:test";
import { tcapDump } from "../support/cli.js";
import { u8 } from "../support/hex.js";
import { ansi } from "../support/messages.js";
import { field, outline } from "./support.js";

const query = (...parameters) => ansi.query("0a0b0c0d", ansi.invoke("01", "d0 02 83 01", ...parameters));
const members = (parameters) => field(query(...parameters), "parameterSet").children;

/** The values of the parameter that is `before`, a code and `after`, for each code from 0 to `last`. */
const valuesUpTo = (last, before, after = "") =>
  members(Array.from({ length: last + 1 }, (_, code) => before + u8(code) + after)).map(({ value }) => value);

/** What the tree prints for each parameter. */
const printed = (parameters) =>
  tcapDump([], query(...parameters))
    .lines.filter((line) => line.includes("digits = "))
    .map((line) => line.split(" = ")[1]);

test("all ten parameters are named", () => {
  const parameters = {
    "81 03 01 02 03": "acgIndicators",
    "82 01 01": "standardAnnouncement",
    "83 02 ca fe": "customizedAnnouncement",
    "84 06 01 00 21 03 21 03": "digits",
    "85 01 01": "standardUserErrorCode",
    "86 03 82 01 09": "problemData",
    "87 02 c1 fe": "sccpCallingPartyAddress",
    "88 04 01 02 03 04": "transactionID",
    "89 01 e2": "packageType",
    "aa 03 82 01 01": "serviceKey",
  };
  assert.deepEqual(
    members(Object.keys(parameters)).map(({ name }) => name),
    Object.values(parameters),
  );
});

test("the ACG indicators name every control cause, duration and gap", () => {
  assert.equal(
    valuesUpTo(5, "8103", "0101")
      .map(({ controlCause }) => controlCause)
      .join(" "),
    "notUsed vacantCode outOfBand databaseOverload destinationMassCalling ossInitiated",
  );
  assert.deepEqual(
    valuesUpTo(12, "810301", "01").map(({ duration }) => duration),
    ["notUsed", ...Array.from({ length: 12 }, (_, i) => `${2 ** i} s`)],
  );
  const seconds = "0.00 0.10 0.25 0.50 1.00 2.00 5.00 10.00 15.00 30.00 60.00 120.00 300.00 600.00".split(" ");
  assert.deepEqual(
    valuesUpTo(15, "81030101").map(({ gap }) => gap),
    ["removeGapControl", ...seconds.map((gap) => `${gap} s`), "stopAllCalls"],
  );
});

test("announcements and user errors are named, and an unassigned one is its number", () => {
  assert.equal(
    valuesUpTo(7, "8201").join(" "),
    "notUsed outOfBand vacantCode disconnectedNumber reorder busy noCircuitAvailable 7",
  );
  assert.equal(valuesUpTo(3, "8501").join(" "), "notUsed callerAbandon improperCallResponse 3");
});

test("a package type is the package's whole identifier", () => {
  assert.deepEqual(members(["89 01 e1", "89 01 e4", "89 01 e6"]).map(outline), [
    "packageType=unidirectional",
    "packageType=response",
    "packageType=conversationWithoutPermission",
  ]);
});

test("digits are BCD, the first in the low half and without the filler, or IA5", () => {
  const parameters = ["84 09 01 00 21 0a 02 52 55 10 00", "84 07 01 00 21 05 cb ed 09", "84 06 01 00 22 02 34 32"];
  assert.deepEqual(members(parameters).map(outline), ["digits=2025550100", "digits=bc*#9", "digits=42"]);
});

test("the tree spells out every type of digits and every numbering plan", () => {
  const types = `notUsed dialled ANI callerInteraction routingNumber billingNumber destinationNumber LATA carrier
    lastCallingParty lastPartyCalled callingDirectoryNumber vmsrIdentifier originalCalledNumber redirectingNumber
    connectedNumber`.split(/\s+/);
  const plans = ["unknown", "ISDN", "telephony", "data", "telex", "maritimeMobile", "landMobile"];
  assert.deepEqual(
    printed(types.map((_, i) => `84 05 ${u8(i)} 00 ${i % 7}1 02 24`)),
    types.map((type, i) => `42 (type ${type}, national, plan ${plans[i % 7]}, BCD, 2 digits)`),
  );
});

test("a service key holds parameters, and a calling party is an SCCP address", () => {
  assert.equal(
    outline(members(["aa 07 82 01 05 87 02 c1 fe"])[0]),
    "serviceKey(standardAnnouncement=busy sccpCallingPartyAddress=ssn 254)",
  );
});

test("a parameter of length zero, which asks for its value, and an unknown one are no fault", () => {
  assert.deepEqual(members(["84 00", "81 00", "df 7f 01 aa"]).map(outline), ["digits=", "acgIndicators=", "?=aa"]);
});

test("the parameters of a private operation are not read as national ones", () => {
  const hex = ansi.query("0a0b0c0d", "e9 0c cf 01 01 d1 02 65 01 f2 03 81 01 aa");
  assert.equal(outline(field(hex, "parameterSet")), "parameterSet(?=aa)");
});
