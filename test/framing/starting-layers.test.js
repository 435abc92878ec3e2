import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, InputError } from "../../src/index.js";
import { ethernet, ipv4, ipv6, linuxCooked, linuxCooked2 } from "../support/network.js";
import { segmented, udt, xudt } from "../support/sccp.js";
import { cldt, m2pa, m2ua, mtp2, mtp3 } from "../support/signalling.js";
import { LINKS } from "./combinations.js";
import { adapted, frame, MESSAGE, packet, read, yields } from "./support.js";

const UNIT = mtp3(udt(MESSAGE));
const PACKET = ipv4(packet());

for (const [name, layer, hex] of [
  ["TCAP", "tcap", MESSAGE],
  ["SCCP", "sccp", udt(MESSAGE)],
  ["MTP3", "mtp3", UNIT],
  ["ANSI MTP3", "mtp3", mtp3(udt(MESSAGE), { standard: "ansi" })],
  ["Japanese MTP3", "mtp3", mtp3(udt(MESSAGE), { standard: "japan" })],
  ["MTP2", "mtp2", mtp2(UNIT)],
  ["MTP2 with check bits", "mtp2", mtp2(UNIT, { fcs: true })],
  ["high-speed MTP2", "mtp2", mtp2(UNIT, { extended: true })],
  ["M3UA", "m3ua", adapted()],
  ["M2PA", "m2pa", m2pa(UNIT)],
  ["M2UA", "m2ua", m2ua(UNIT)],
  ["SUA", "sua", cldt(MESSAGE)],
  ["SCTP", "sctp", packet()],
  ["IPv4", "ip", PACKET],
  ["IPv6", "ip", ipv6(packet())],
  ["IPv6 whose traffic class makes a Begin's tag", "ip", `62${ipv6(packet()).slice(2)}`],
  ["Ethernet", "ethernet", frame()],
  ["Ethernet whose address looks like a Begin", "ethernet", ethernet(PACKET, { dst: "620648040a1b" })],
  ...["Ethernet with its check sequence", "QinQ", "a stack of MPLS labels"].map((name) => [
    name,
    "ethernet",
    LINKS[name][1](PACKET),
  ]),
  ["a Linux cooked header", "sll", linuxCooked(PACKET)],
  ["a Linux cooked v2 header", "sll2", linuxCooked2(PACKET)],
]) {
  test(`hex may start at ${name}`, () => {
    assert.equal(decode(hex, { layer }).tcap.hex, MESSAGE);
    assert.equal(decode(hex).tcap.hex, MESSAGE);
  });
}

test("each line of a paste may start at a layer of its own", () =>
  yields(Buffer.from([frame(), MESSAGE, UNIT].join("\n")), [MESSAGE, MESSAGE, MESSAGE]));

test("pasted segments are joined", () => yields(Buffer.from(segmented(xudt, MESSAGE, 12).join("\n")), [MESSAGE]));

test("octets of no known layer are refused by line, and the other lines are decoded", async () => {
  const { messages, error } = await read(Buffer.from(`${MESSAGE}\n\n0d0e0a0d0b\n\n${MESSAGE}\n`));
  assert.deepEqual(messages, [MESSAGE, MESSAGE]);
  assert.match(error, /^line 3: .*--layer names one$/);
});

test("a stated layer overrides the detection", () => {
  assert.throws(() => decode("0d030a0d0b00"), InputError);
  assert.equal(decode("0d030a0d0b00", { layer: "tcap" }).findings[0].rule, "unknown-message-type");
});
