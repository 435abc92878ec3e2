import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { scan } from "../../src/dissect/scan.js";
import { MAX_NUMBERED_ROWS, noTcapText } from "../../src/framing/account.js";
import { streamSource } from "../../src/input/source.js";
import { LINK, pcap } from "../support/captures.js";
import { size, u8 } from "../support/hex.js";
import * as net from "../support/network.js";
import { address, segmented, udt, xudt, xudts } from "../support/sccp.js";
import { m2pa, m3ua, mtp2, mtp3, parameter, sigtran } from "../support/signalling.js";
import { framesOf, stacks } from "./combinations.js";
import { accountOf, adapted, frame, MESSAGE, message, read } from "./support.js";

const { dataChunk, ethernet, ipv4, PROTOCOL, sackChunk, sctp, udp } = net;

const chunks = (...bundle) => ethernet(ipv4(sctp(bundle)));
const data = (payload, options) => chunks(dataChunk(payload, options));
const datagram = (payload, dstPort) =>
  ethernet(ipv4(udp(payload, { srcPort: 50000, dstPort }), { protocol: PROTOCOL.udp }));
const toSubsystem = (ssn, payload) => data(m3ua(udt(payload, { called: address({ ssn }) })));
const RELEASE_COMPLETE = "01001000";
const JUNK = "12".repeat(46);

for (const [name, ...frames] of [
  [
    "TCAP",
    frame(),
    chunks(sackChunk(1), dataChunk(m3ua(RELEASE_COMPLETE, { si: 5 })), dataChunk(adapted(), { tsn: 2 })),
  ],
  ["ISUP", data(m3ua(RELEASE_COMPLETE, { si: 5 })), data(m2pa(mtp3(RELEASE_COMPLETE, { si: 5 })))],
  ["service indicator 11", data(m3ua("00", { si: 11 }))],
  ["BSSAP", toSubsystem(254, "000430040120")],
  ["RANAP", toSubsystem(142, "0009000d")],
  ["SCCP subsystem 200", toSubsystem(200, "0203")],
  ["connection-oriented SCCP", data(m3ua("06000001000103010203")), data(sigtran(8, 8, parameter(0x010b, "00")))],
  [
    "Diameter",
    data(`0100001480000118${"00".repeat(12)}`, { ppid: 46 }),
    data(`0100001400000118${"00".repeat(12)}`, { ppid: 46 }),
  ],
  ["SCTP payload protocol 99", data(JUNK, { ppid: 99 })],
  ["SCCP management", toSubsystem(1, "0306e90300")],
  ["MTP3 management", data(m3ua("17", { si: 0 })), data(m2pa(mtp3("1110aa", { si: 1 })))],
  ["SIGTRAN management", data(sigtran(3, 1)), data(sigtran(0, 1, parameter(0x0d, "00010003"))), data(m2pa(""))],
  ["SCTP control", chunks(sackChunk(1)), datagram(sctp(sackChunk(1)), 9899)],
  [
    "parts of messages",
    data(m3ua(segmented(xudt, MESSAGE, 20)[0])),
    ethernet(net.ipv4Fragments(sctp(dataChunk(adapted())), 48)[0]),
  ],
  ["malformed", "0102", data(m3ua("0980ff0e19")), ethernet("45")],
  [
    "other traffic",
    ethernet(JUNK, { type: 0x0806 }),
    ethernet(`424203${JUNK}`, { type: 49 }),
    ethernet(ipv4(JUNK, { protocol: 1 })),
  ],
  ["other traffic", datagram(JUNK, 53), datagram(net.vxlan(JUNK), 53)],
  ["EtherType 0x88b5", ethernet(JUNK, { type: 0x88b5 }), datagram(net.vxlan(ethernet(JUNK, { type: 0x88b5 })), 4789)],
  ["IP protocol 50 (ESP)", ethernet(ipv4(JUNK, { protocol: 50 })), ethernet(net.ipv6(JUNK, { protocol: 50 }))],
  ["GRE version 1", ethernet(ipv4(`3001880b${JUNK}`, { protocol: PROTOCOL.gre }))],
  ["UDP port 2152 (GTP-U)", datagram(`30ff002e00000001${JUNK}`, 2152)],
  ["VXLAN-GPE protocol 4", datagram(net.vxlanGpe(JUNK, { next: 4 }), 4790)],
  ["TZSP encapsulation 18", datagram(net.tzsp(JUNK, { encapsulation: 18 }), 37008)],
]) {
  test(`the account knows ${name}`, async () =>
    assert.deepEqual(await accountOf(pcap(frames)), { [name]: frames.length }));
}

test("the account knows retransmissions, cut frames and link types", async () => {
  assert.deepEqual(await accountOf(pcap([frame(), frame()])), { TCAP: 1, retransmissions: 1 });
  for (let snaplen = 1; snaplen < 110; snaplen++)
    assert.deepEqual(await accountOf(pcap([frame()], { snaplen })), { "cut short": 1 }, `at ${snaplen} octets`);
  assert.deepEqual(await accountOf(pcap([JUNK], { link: 105 })), { "link type 105": 1 });
});

test("the account knows what MTP2 carries, under either header", async () => {
  for (const options of [{}, { fcs: true }, { extended: true }, { extended: true, fcs: true }]) {
    const payloads = ["", "01", mtp3(RELEASE_COMPLETE, { si: 5 }), mtp3(JUNK + JUNK, { si: 5 })];
    const units = Array.from({ length: 128 }, (_, fsn) => payloads.map((each) => mtp2(each, { ...options, fsn })));
    const counts = await accountOf(pcap(units.flat(), { link: LINK.mtp2 }));
    assert.deepEqual(counts, { ISUP: 256, "MTP2 fill-in and link status": 256 }, JSON.stringify(options));
  }
});

test("a frame that is shown late counts as TCAP, and the frame that it waited for does not", async () => {
  const [returned] = segmented(xudts, MESSAGE, 20);
  const later = { hex: chunks(sackChunk(1)), ns: 1_900_000_000_000_000_000n };
  assert.deepEqual(await accountOf(pcap([data(m3ua(returned)), later])), { TCAP: 1, "SCTP control": 1 });
});

test("rows by number are limited, and the rest share one", async () => {
  const frames = Array.from({ length: 100 }, (_, i) => ethernet(JUNK, { type: 0x7000 + i }));
  const counts = await accountOf(pcap([...frames, frame()]));
  assert.deepEqual([counts["further numbers"], counts.TCAP], [100 - MAX_NUMBERED_ROWS, 1]);
});

test("merged inputs each have an account, which comes before their end", async () => {
  const events = [];
  const accounted = (input, rows) => events.push(`${input}: ${rows.map(({ name }) => name)}`);
  const listener = {
    message() {},
    problem: assert.fail,
    note() {},
    accounted,
    inputEnded: (input) => events.push(input),
  };
  const sack = chunks(sackChunk(1));
  const sources = [streamSource("a", pcap([sack, sack, frame()])), streamSource("b", pcap([sack]))];
  for await (const _ of scan(sources, { merge: true }, listener));
  assert.deepEqual(events, ["a: TCAP,SCTP control", "b: SCTP control", "a", "b"]);
});

const changes = fc.array(
  fc.record({ kind: fc.constantFrom("drop", "repeat", "spoil", "shorten"), at: fc.nat(), value: fc.nat() }),
);

function changed(original, list) {
  const frames = [...original];
  for (const { kind, at, value } of list) {
    const index = at % frames.length;
    const hex = frames[index];
    const place = 2 * (value % size(hex));
    if (kind === "repeat") frames.splice(value % frames.length, 0, hex);
    else if (kind === "spoil") frames[index] = hex.slice(0, place) + u8(at & 255) + hex.slice(place + 2);
    else if (kind === "shorten") frames[index] = hex.slice(0, place + 2);
    else if (frames.length > 1) frames.splice(index, 1);
  }
  return frames;
}

test("whatever happens to a capture, its rows add up to its frames, and TCAP to the frames of its messages", () =>
  fc.assert(
    fc.asyncProperty(stacks, changes, fc.constantFrom(undefined, undefined, 150), async (stack, list, snaplen) => {
      const { frames: sound, link } = framesOf(stack, [message(1, 60), message(2), message(3, 90)]);
      const frames = changed(sound, list);
      const capture = pcap(frames, { link, snaplen });
      const counts = await accountOf(capture);
      assert.equal(
        Object.values(counts).reduce((sum, count) => sum + count),
        frames.length,
      );
      assert.equal(counts.TCAP ?? 0, new Set((await read(capture)).records.map(({ frame }) => frame)).size);
    }),
    { seed: 11, numRuns: 200, endOnFailure: true },
  ));

test("an input without TCAP is worded by what it has instead", () => {
  const rows = (...counts) => counts.map((count, i) => ({ name: "abcdefg"[i], count }));
  assert.equal(noTcapText([]), "no TCAP found");
  assert.equal(noTcapText(rows(1)), "no TCAP found; found instead a (1 frame)");
  assert.match(noTcapText(rows(3, 2)), /instead a \(3 frames\) and b \(2 frames\)$/);
  assert.match(noTcapText(rows(9, 8, 7, 6, 5, 4, 3)), /, e \(5 frames\) and 7 more frames$/);
});
