import assert from "node:assert/strict";
import { test } from "node:test";
import { PcapngFormat } from "../../src/output/capture/pcapng.ts";
import { Sink } from "../../src/output/text/sink.ts";
import { feed, HLR, inSccp, link, MSC, records, STP } from "../dialogue/support.js";
import { tlv } from "../support/ber.js";
import { LINK, pcap, pcapng, START } from "../support/captures.js";
import { ansi, begin, end, invoke } from "../support/messages.js";
import { dataChunk, dataFragments, ethernet, ipv4, ipv6, sctp } from "../support/network.js";
import { address, ludt, ludts, segmented, udt, udts, xudt, xudts } from "../support/sccp.js";
import { cldr, cldt, m2pa, m2ua, m3ua, mtp2, mtp3, PPID, suaAddress } from "../support/signalling.js";

async function written(input) {
  const parts = [];
  const sink = new Sink((octets) => parts.push(Buffer.from(octets)));
  const format = new PcapngFormat(sink);
  await feed(input, { message: (dissection) => format.write(dissection) });
  format.end();
  sink.flush();
  return Buffer.concat(parts);
}

const MESSAGE = begin("0a1b2c3d", "", invoke(1, 200));
const LONG = begin("0a1b2c3d", "", invoke(1, 200, tlv("04", "5a".repeat(400))));

const overSctp = (layer, payload) => pcap([ethernet(ipv4(sctp(dataChunk(payload, { ppid: PPID[layer] }))))]);
const overM3ua = (...messages) =>
  pcap(messages.map((sccp, tsn) => ethernet(ipv4(sctp(dataChunk(m3ua(sccp), { tsn }))))));

function overMtp3(standard, opc, dpc, tcap = MESSAGE) {
  const [from, to] = [opc, dpc].map((ownPc) => ({ ownPc, ssn: 6, digits: "2025550143" }));
  return pcap([mtp3(inSccp(from, to, tcap, { standard }), { standard, opc, dpc })], { link: LINK.mtp3 });
}

const titled = (gti, digits) => overM3ua(udt(MESSAGE, { called: address({ gti, digits, ssn: 6, pc: 77, tt: 9 }) }));

const INPUTS = {
  M3UA: overM3ua(udt(MESSAGE)),
  M2PA: overSctp("m2pa", m2pa(mtp3(udt(MESSAGE)))),
  M2UA: overSctp("m2ua", m2ua(mtp3(udt(MESSAGE)))),
  MTP2: pcap([mtp2(mtp3(udt(MESSAGE)))], { link: LINK.mtp2 }),
  "raw SCCP": pcap([udt(MESSAGE)], { link: LINK.sccp }),
  "SUA CLDT": overSctp("sua", cldt(MESSAGE, { called: suaAddress({ digits: "44770090050", pc: 77, ssn: 6 }) })),
  "SUA CLDR": overSctp("sua", cldr(MESSAGE, { cause: 3 })),
  "ANSI point codes": overMtp3("ansi", 0xf51001, 0xf52005, ansi.query("0a1b2c3d")),
  "Japanese point codes": overMtp3("japan", 0xc123, 0xd456),
  "Chinese point codes": overMtp3("china", 0x03ff01, 0x04ff02),
  XUDT: overM3ua(xudt(MESSAGE)),
  LUDT: overM3ua(ludt(LONG)),
  "UDTS, XUDTS and LUDTS": overM3ua(udts(MESSAGE), xudts(MESSAGE, { cause: 12 }), ludts(LONG)),
  "a title of form 1": titled(1, "44770090050"),
  "a title of form 2": titled(2, "447700900500"),
  "a title of form 3": titled(3, "44770090050"),
  "an odd title of form 4": titled(4, "44770090050"),
  "nanosecond times": pcap([{ hex: udt(MESSAGE), ns: START + 7n }], { link: LINK.sccp, nanoseconds: true }),
  "a malformed message": overM3ua(udt(`${MESSAGE}ff`)),
  "a message cut by the snapshot length": pcap([ludt(LONG)], { link: LINK.sccp, snaplen: 100 }),
  "both legs of a relay": link([0, MSC, { ...HLR, pc: STP }, MESSAGE], [1, { ...MSC, pc: STP }, HLR, MESSAGE]),
  "a copy on another interface": pcapng(
    [0, 1].map((interfaceId) => ({ interfaceId, hex: mtp3(udt(MESSAGE)) })),
    { link: LINK.mtp3, interfaces: [{}, {}] },
  ),
};

for (const [name, input] of Object.entries(INPUTS)) {
  test(`-w reads back the same for ${name}`, async () => {
    const before = await records(input);
    assert.ok(before.length > 0);
    assert.deepEqual(await records(await written(input)), before);
  });
}

test("-w gives each bundled message a frame, with the IP addresses and ports", async () => {
  const chunks = [MESSAGE, end("02")].map((tcap, tsn) => dataChunk(m3ua(udt(tcap)), { tsn }));
  const copy = await written(pcap([ethernet(ipv6(sctp(chunks, { dstPort: 2906 })))]));
  const rows = [];
  await feed(copy, {
    message: ({ envelope: e }) => rows.push(`${e.frame.number} ${e.sourceIp} ${e.destinationIp} ${e.destinationPort}`),
  });
  assert.deepEqual(rows, ["1 2001:db8::1 2001:db8::2 2906", "2 2001:db8::1 2001:db8::2 2906"]);
});

for (const [name, input] of Object.entries({
  "XUDT segments": overM3ua(...segmented(xudt, LONG, 200)),
  "SCTP fragments": pcap(dataFragments(m3ua(ludt(LONG)), 200).map((chunk) => ethernet(ipv4(sctp(chunk))))),
})) {
  test(`-w joins ${name} in one frame`, async () => {
    const copies = await records(await written(input));
    assert.deepEqual(
      copies.map(({ frame, sccp, tcap }) => [frame, sccp.type, tcap.hex]),
      [[1, "LUDT", LONG]],
    );
  });
}

test("-w writes bare TCAP without inventing addresses", async () => {
  const [{ mtp3, sccp, tcap }] = await records(await written([MESSAGE]));
  assert.deepEqual([mtp3, sccp, tcap.hex], [null, null, MESSAGE]);
});

test("-w writes a readable file when nothing is selected", async () => {
  assert.deepEqual(await records(await written(pcap([]))), []);
});

test("an SCCP address is written as it came, even one that cannot be read", async () => {
  // A reserved title indicator, and a national encoding scheme
  for (const called of ["2a06c0ffee", "12060013040102"]) {
    const octets = await written(overM3ua(udt(MESSAGE, { called })));
    assert.ok(octets.includes(Buffer.from(called, "hex")), called);
  }
});
