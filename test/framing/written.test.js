import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { tlv } from "../support/ber.js";
import { invoke } from "../support/messages.js";
import { xudt } from "../support/sccp.js";
import { cldt, m3ua } from "../support/signalling.js";
import { captureOf, stacks } from "./combinations.js";
import { envelopes, message, overAssociation, read, written } from "./support.js";

const KEPT = [
  ...["sourceIp", "destinationIp", "sourcePort", "destinationPort", "tcpSourcePort", "tcpDestinationPort"],
  ...["opc", "dpc", "networkIndicator", "linkSelection", "routingContext", "sccpType", "protocolClass", "hopCounter"],
];

const kept = async (capture) =>
  (await envelopes(capture)).map((envelope) => [
    envelope.bytes.toString("hex", envelope.start, envelope.end),
    envelope.calling.digits,
    envelope.called.ssn,
    ...KEPT.map((key) => envelope[key]),
  ]);

test("what is written from any combination of framings reads back the same", () =>
  fc.assert(
    fc.asyncProperty(stacks, async (stack) => {
      const capture = captureOf(stack, [message(1, 60), message(2)]);
      assert.deepEqual(await kept(await written(capture)), await kept(capture));
    }),
    { seed: 252, numRuns: 100, endOnFailure: true },
  ));

test("a hop counter and a routing context are written as they came", async () => {
  const hops = xudt(message()).replace(/^(....)0f/, "$103");
  const capture = overAssociation([m3ua(hops, { routingContext: 7 }), cldt(message(2), { routingContext: 8 })]);
  const [first, second] = await envelopes(await written(capture));
  assert.deepEqual([first.hopCounter, first.routingContext, second.routingContext], [3, 7, 8]);
});

test("a pasted piece of a message is written so that it reads back as the same piece", async () => {
  const component = invoke(1, 45, tlv("30", tlv("80", "91447700091032"), tlv("81", "ff")));
  const paste = Buffer.from([component, tlv("6c", component), message()].join("\n"));
  const contents = async (input) => (await read(input)).records.map(({ tcap }) => tcap);
  const pasted = await contents(paste);
  assert.deepEqual(
    pasted.map(({ fragment }) => fragment ?? null),
    ["component", "components", null],
  );
  assert.deepEqual(await contents(await written(paste)), pasted);
});
