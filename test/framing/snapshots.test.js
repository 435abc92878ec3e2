import assert from "node:assert/strict";
import { test } from "node:test";
import { LINK, pcap, pcapng } from "../support/captures.js";
import { size } from "../support/hex.js";
import {
  dataChunk,
  dataFragments,
  ipv4,
  ipv4Fragments,
  ipv6,
  ipv6Fragments,
  PROTOCOL,
  sctp,
  tcp,
  udp,
} from "../support/network.js";
import { segmented, udt, xudt } from "../support/sccp.js";
import { cldt, m3ua, mtp2, mtp3 } from "../support/signalling.js";
import { adapted, frame, MESSAGE, message, packet, read, yields } from "./support.js";

const LONG = message(1, 100);

const overUdp = (sctpPacket) => ipv4(udp(sctpPacket), { protocol: PROTOCOL.udp });

for (const [name, link, frames] of [
  ["M3UA", LINK.ethernet, [frame(LONG)]],
  ["SUA over UDP", LINK.raw, [overUdp(sctp(dataChunk(cldt(LONG))))]],
  ["M3UA over TCP", LINK.raw, [ipv4(tcp(adapted(LONG)), { protocol: PROTOCOL.tcp })]],
  ["MTP2", LINK.mtp2, [mtp2(mtp3(udt(LONG)))]],
  ["high-speed MTP2", LINK.mtp2, [mtp2(mtp3(udt(LONG)), { extended: true })]],
  ["IPv4 fragments", LINK.raw, ipv4Fragments(packet(LONG), 120)],
  ["IPv6 fragments", LINK.raw, ipv6Fragments(packet(LONG), 120)],
  ["SCTP fragments", LINK.sctp, dataFragments(adapted(LONG), 100).map((chunk) => sctp(chunk))],
  ["SCCP segments", LINK.sccp, segmented(xudt, LONG, 50)],
]) {
  test(`any snapshot length of ${name} is noted, and gives the start of the message without a fault`, async () => {
    const start = frames[0].indexOf(LONG.slice(0, 12)) / 2;
    for (let snaplen = start - 8; snaplen < size(frames[0]); snaplen++) {
      const { records, notes, error } = await read(pcap(frames, { link, snaplen }));
      assert.equal(error, undefined);
      assert.match(notes[0], /cut short by the snapshot length/);
      if (snaplen > start + 3) assert.equal(records.length, 1, `at ${snaplen} octets`);
      for (const { tcap, partial, findings } of records) {
        assert.ok(LONG.startsWith(tcap.hex), `at ${snaplen} octets`);
        assert.deepEqual([partial, findings], [tcap.hex === LONG ? undefined : "snapshot", []], `at ${snaplen} octets`);
      }
    }
  });
}

test("a whole message is not lost or marked where the cut falls later in its bundle", async () => {
  const bundle = sctp([dataChunk(adapted()), dataChunk(adapted(LONG), { tsn: 2 })]);
  for (const hex of [ipv4(bundle), overUdp(bundle)]) {
    const second = size(hex) - size(dataChunk(adapted(LONG)));
    for (let snaplen = second; snaplen < second + 24; snaplen++) {
      const { records, messages } = await read(pcap([hex], { link: LINK.raw, snaplen }));
      assert.deepEqual([messages, records[0]?.partial], [[MESSAGE], undefined], `at ${snaplen} octets`);
    }
  }
});

test("pcapng marks a cut frame in both kinds of packet block", async () => {
  for (const simple of [false, true]) {
    const { records } = await read(pcapng([frame(LONG)], { interfaces: [{ snaplen: 150 }], simple }));
    assert.equal(records[0].partial, "snapshot");
    assert.ok(LONG.startsWith(records[0].tcap.hex));
  }
});

test("a frame that a tap has sliced is told by its IP length, and is no fault of the sender", async () => {
  for (const ip of [ipv4, ipv6]) {
    const { records, notes } = await read(pcap([ip(packet(LONG)).slice(0, -80)], { link: LINK.raw }));
    assert.deepEqual([records[0].partial, records[0].findings], ["snapshot", []]);
    assert.deepEqual(notes, ["1 frame cut short before the capture (frame 1)"]);
  }
});

test("a frame whose own lengths are whole is not cut, whatever its original length says", async () => {
  const truncated = MESSAGE.slice(0, -4);
  for (const [link, hex] of [
    [LINK.ethernet, frame(truncated)],
    [LINK.raw, ipv6(packet(truncated))],
    [LINK.mtp2, mtp2(mtp3(udt(truncated)))],
    [LINK.mtp3, mtp3(udt(truncated))],
  ]) {
    const [{ partial, findings }] = await yields(pcap([hex], { link, uncaptured: 4 }), [truncated]);
    assert.deepEqual([partial, findings[0].rule], [undefined, "truncated"]);
  }
});

test("fragments and segments are joined although their frames count check bits that were not kept", async () => {
  const segments = segmented(xudt, LONG, 50).map((sccp, tsn) => ipv4(sctp(dataChunk(m3ua(sccp), { tsn }))));
  for (const frames of [ipv4Fragments(packet(LONG), 120), ipv6Fragments(packet(LONG), 120), segments])
    await yields(pcap(frames, { link: LINK.raw, uncaptured: 4 }), [LONG]);
});
