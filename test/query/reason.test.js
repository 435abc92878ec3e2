import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../../src/index.ts";
import { dialogues, HLR, link, MSC, records } from "../dialogue/support.js";
import { tlv } from "../support/ber.js";
import {
  aare,
  aarq,
  abort,
  abrt,
  ansi,
  begin,
  continued,
  end,
  error,
  external,
  invoke,
  reject,
} from "../support/messages.js";

const MAP = "0.4.0.0.1.0.20.3";
const CAP = "0.4.0.0.1.0.50.1";
const mapUser = (pdu) => external("0.4.0.0.1.1.1.1", pdu);
const mapError = (code, parameter) => end("01", aare(MAP), error(1, code, parameter));
const cap = (...components) => end("01", aare(CAP), ...components);
const release = (cause) => invoke(2, 22, tlv("04", "80", cause));
const busy = invoke(1, 24, tlv("30", "800105", tlv("a2", tlv("a3", "80028091"))));
const refusal = (diagnostic, reason) =>
  abort("01", aare(MAP, { rejected: true, diagnostic, user: mapUser(tlv("a3", "0a01", reason)) }));
const registration = (...parameters) => ansi.response("00000001", ansi.result("01", ...parameters));

const CASES = [
  ["a MAP error's diagnostic", mapError(6, "3003020101"), "imsiDetached"],
  ["a diagnostic in a CHOICE", mapError(13, "30030a0101"), "operatorBarring"],
  ["a bare diagnostic", mapError(32, "0a0100"), "memoryCapacityExceeded"],
  ["a diagnostic that replaces the one before", mapError(8, "30060a0100800100"), "supportedRAT-TypesNotAllowed"],
  ["a flag of an error", mapError(31, "30020500"), "gprsConnectionSuspended"],
  ["the error, where its diagnostic has no name", mapError(6, "3003020170"), "absentSubscriberSM"],
  ["the error, where its parameter only names a service", mapError(20, "3003810121"), "ss-Incompatibility"],
  ["the error without a parameter", mapError(1), "unknownSubscriber"],
  ["the code of an unknown error", mapError(120), "120"],
  ["a reject's problem", end("01", "", reject(1, "invoke", 2)), "mistypedParameter"],
  ["a P-Abort cause", abort("01", 4), "resourceLimitation"],
  ["the source of a bare user abort", abort("01", abrt()), "dialogue-service-user"],
  ["a MAP user abort's reason", abort("01", abrt({ user: mapUser("a403830103") })), "callRelease"],
  ["a MAP user abort's flag", abort("01", abrt({ user: mapUser("a4028100") })), "userResourceLimitation"],
  ["a MAP provider abort's reason", abort("01", abrt({ user: mapUser("a5030a0101") })), "invalidPDU"],
  ["a MAP refusal's reason", refusal(0, "01"), "invalidDestinationReference"],
  ["a refusal's diagnostic, where MAP gives no reason", refusal(2, "00"), "application-context-name-not-supported"],
  ["a CAP user abort's reason", abort("01", abrt({ user: external("0.4.0.0.1.1.2.2", "0a0105") })), "congestion"],
  ["a CAP error's diagnostic", cap(error(1, 12, "0a0101")), "unobtainable"],
  ["the cause of releaseCall", cap(release("95")), "callRejected"],
  ["a release cause without a name", cap(release("f8")), "cause 120"],
  ["the cause in an event report", cap(busy), "userBusy"],
  ["an error beside a normal release", cap(error(1, 6), release("90")), "missingCustomerRecord"],
  ["an ANSI-41 denial", registration("8d0103"), "stolenUnit", { app: "ansi41" }],
  ["absent from a success", cap(invoke(1, 31)), undefined],
];

for (const [name, hex, reason, options] of CASES)
  test(`the reason is ${name}`, () => assert.equal(decode(hex, options).tcap.reason, reason));

test("the reason of a returned message is why SCCP returned it", async () => {
  const [{ tcap }] = await records(link([0, HLR, MSC, begin("01"), { returned: 3 }]));
  assert.equal(tcap.reason, "subsystem failure");
});

test("a dialogue's reason is the one that says most", async () => {
  const reasonAfter = async (last) => {
    const lines = [begin("01", aarq(CAP)), continued("02", "01", aare(CAP)), continued("01", "02", "", busy), last];
    return (await dialogues([lines.join("\n")]))[0].reason;
  };
  assert.equal(await reasonAfter(end("01", "", release("90"))), "userBusy");
  assert.equal(await reasonAfter(abort("01", abrt())), "userBusy");
  assert.equal(await reasonAfter(abort("01", 4)), "resourceLimitation");
});
