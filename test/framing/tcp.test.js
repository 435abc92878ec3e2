import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { GAP_SECONDS, MAX_STREAMS } from "../../src/framing/network/tcp.js";
import { MAX_WAITING } from "../../src/framing/network/tcp-stream.js";
import { LINK, pcap } from "../support/captures.js";
import { ascii, be, pieces, size } from "../support/hex.js";
import { ipv4, PROTOCOL, tcp } from "../support/network.js";
import { udt } from "../support/sccp.js";
import { cldt, m2pa, m2ua, mtp3, sigtran } from "../support/signalling.js";
import { accountOf, adapted, after, message, packet, printed, read, yields } from "./support.js";

const [A, B, C, D] = [1, 2, 3, 4].map((id) => message(id));
const STREAM = [A, B, C, D].map((tcap) => adapted(tcap)).join("");
/** Of each message in the stream. */
const SIZE = size(STREAM) / 4;

const sent = (hex, sequence, options) => ipv4(tcp(hex, { sequence, ...options }), { protocol: PROTOCOL.tcp });
const answered = (hex, options) =>
  ipv4(tcp(hex, { srcPort: 2905, dstPort: 40001, ...options }), {
    protocol: PROTOCOL.tcp,
    src: "192.0.2.2",
    dst: "192.0.2.1",
  });
/** The segment with these octets of the stream, which starts at sequence number 1000. */
const part = (from, to) => sent(STREAM.slice(2 * from, 2 * to), 1000 + from);
const whole = (index) => part(index * SIZE, (index + 1) * SIZE);
const SYN = sent("", 999, { flag: "syn" });

const raw = (packets) => pcap(packets, { link: LINK.raw });
const frames = (records) => records.map(({ frame }) => frame);
const incomplete = (count, frame) =>
  `${count} TCP segments of an incomplete message passed over (first in frame ${frame})`;

test("every adaptation layer is found over TCP, on any port and after options", async () => {
  const stream = sigtran(3, 1) + adapted(A) + m2pa(mtp3(udt(B))) + m2ua(mtp3(udt(C))) + cldt(D);
  await yields(raw([sent(stream, 7, { srcPort: 80, dstPort: 443, options: "01010101" })]), [A, B, C, D]);
});

test("a stream may come an octet at a time, and a message belongs to the frame that completes it", async () => {
  const records = await yields(raw(pieces(STREAM, 1).map((hex, i) => sent(hex, i))), [A, B, C, D]);
  assert.deepEqual(frames(records), [SIZE, 2 * SIZE, 3 * SIZE, 4 * SIZE]);
});

const positions = fc.integer({ min: 0, max: 4 * SIZE });

/** Segments that cover the stream and some that repeat any part of it, in any order, where the numbers may wrap. */
const disorders = fc
  .tuple(fc.uniqueArray(positions, { maxLength: 12 }), fc.array(fc.tuple(positions, positions), { maxLength: 4 }))
  .map(([cuts, repeats]) => {
    const ends = [0, ...cuts.sort((a, b) => a - b), 4 * SIZE];
    return [...ends.slice(1).map((to, i) => [ends[i], to]), ...repeats].filter(([from, to]) => from < to);
  })
  .chain((ranges) =>
    fc.record({
      ranges: fc.shuffledSubarray(ranges, { minLength: ranges.length }),
      base: fc.constantFrom(1, 2 ** 31 - 100, 2 ** 32 - 100),
    }),
  );

const segmentsOf = ({ ranges, base }) => ranges.map(([from, to]) => sent(STREAM.slice(2 * from, 2 * to), base + from));
const unlessRepeats = (notes) => notes.filter((note) => !note.includes("retransmission"));

test("after a SYN, segments that are split, repeated and reordered give each message once and in order", () =>
  fc.assert(
    fc.asyncProperty(disorders, async (disorder) => {
      const { messages, notes } = await read(
        raw([sent("", disorder.base - 1, { flag: "syn" }), ...segmentsOf(disorder)]),
      );
      assert.deepEqual([messages, unlessRepeats(notes)], [[A, B, C, D], []]);
    }),
    { seed: 9293, numRuns: 200 },
  ));

test("without a SYN, and however late the segments are, each message is still read once", () =>
  fc.assert(
    fc.asyncProperty(disorders, fc.constantFrom(0, GAP_SECONDS + 1), async (disorder, apart) => {
      const { messages, notes } = await read(raw(segmentsOf(disorder).map((hex, i) => after(i * apart, hex))));
      assert.deepEqual([messages.sort(), unlessRepeats(notes)], [[A, B, C, D], []]);
    }),
    { seed: 9293, numRuns: 200 },
  ));

test("whatever is lost, exactly the messages that are whole in the capture are read", () =>
  fc.assert(
    fc.asyncProperty(disorders, fc.nat(4), async ({ ranges, base }, lost) => {
      const kept = ranges.slice(lost);
      const isThere = (at) => kept.some(([from, to]) => from <= at && at < to);
      const expected = [A, B, C, D].filter((_, i) =>
        Array.from({ length: SIZE }, (_, at) => i * SIZE + at).every(isThere),
      );
      assert.deepEqual((await read(raw(segmentsOf({ ranges: kept, base })))).messages.sort(), expected);
    }),
    { seed: 9293, numRuns: 200 },
  ));

test("a capture may start in the middle of a message", async () => {
  const note = "1 TCP segment of an incomplete message passed over (frame 1)";
  const records = await yields(raw([part(10, 2 * SIZE + 5), part(2 * SIZE + 5, 4 * SIZE)]), [B, C, D], [note]);
  assert.deepEqual(frames(records), [1, 2, 2]);
});

test("a gap costs only the message that it is in, and the others keep their frames", async () => {
  const capture = raw([part(0, SIZE + 20), part(SIZE + 30, 3 * SIZE), whole(3)]);
  assert.deepEqual(frames(await yields(capture, [A, C, D], [incomplete(2, 1)])), [1, 2, 3]);
  assert.deepEqual(await accountOf(capture), { TCAP: 3 });
});

test("a gap is skipped once the other end acknowledges it or answers, or after a while", async () => {
  const other = ipv4(packet(D));
  const start = [after(0, whole(0)), after(0, whole(2))];
  await yields(raw([...start, after(1, other)]), [A, D, C]);
  await yields(raw([...start, after(GAP_SECONDS + 1, other)]), [A, C, D]);
  await yields(raw([...start, answered("", { ack: 1000 + 3 * SIZE }), other]), [A, C, D]);
  await yields(raw([...start, answered(adapted(D), { ack: 1 })]), [A, C, D]);
});

test("a gap that the other end is still asking for is waited for", () =>
  yields(raw([whole(0), whole(2), answered(adapted(D), { ack: 1000 + SIZE }), whole(1)]), [A, D, B, C]));

test("only so much waits behind a gap", async () => {
  const many = Array.from({ length: Math.ceil(MAX_WAITING / SIZE) + 1 }, (_, i) => message(10 + i));
  const segments = many.map((tcap, i) => sent(adapted(tcap), 5000 + i * SIZE));
  await yields(raw([whole(0), ...segments, ipv4(packet(D))]), [A, ...many, D]);
});

test("a repeated segment is counted, and shown on request", async () => {
  const capture = raw([whole(0), whole(0), sent("00", 999 + SIZE), whole(1)]);
  await yields(capture, [A, B], ["1 TCP retransmission skipped; --retransmissions shows them (frame 2)"]);
  const { text, complaints } = await printed({ capture }, { showRetransmissions: true });
  assert.match(text, /Frame 2 .*\[retransmission\]/);
  assert.deepEqual(complaints, []);
});

test("ports may be used again, with the same numbers or others, and with or without a SYN", async () => {
  const fin = sent("", 1000 + SIZE, { flag: "fin" });
  await yields(raw([SYN, whole(0), fin, SYN, whole(0)]), [A, A]);
  await yields(raw([SYN, whole(0), sent("", 1009, { flag: "syn" }), sent(adapted(B), 1010)]), [A, B]);
  for (const sequence of [5, 1000, 1010, 3e9]) await yields(raw([whole(0), sent(adapted(B), sequence)]), [A, B]);
});

test("a late or repeated SYN starts nothing anew", async () => {
  await yields(raw([part(0, 20), SYN, part(20, 40), SYN, part(40, SIZE)]), [A]);
});

test("connections are kept apart by port and by direction", () => {
  const [[a, b], [m, n], [x, y]] = [A, B, C].map((tcap) => pieces(adapted(tcap), 50));
  const other = { srcPort: 40002 };
  const packets = [
    sent(a, 1),
    sent(m, 1, other),
    answered(x),
    sent(b, 51),
    sent(n, 51, other),
    answered(y, { sequence: 51 }),
  ];
  return yields(raw(packets), [A, B, C]);
});

test("padding that a message's length leaves out is stepped over", () => {
  const padded = adapted(message(1, 10));
  const length = 8 + Number.parseInt(padded.slice(20, 24), 16);
  assert.notEqual(length, size(padded));
  const stream = (padded.slice(0, 8) + be(length, 4) + padded.slice(16)).repeat(2);
  return yields(raw(pieces(stream, length).map((hex, i) => sent(hex, i * length))), [message(1, 10), message(1, 10)]);
});

test("a message with a corrupt length does not take the next ones with it", () => {
  const stream = `${adapted(A)}${adapted(B).slice(0, 8)}0000f000${adapted(B).slice(16)}${adapted(C)}`;
  return yields(raw([sent(stream, 1)]), [A, C], ["1 TCP segment of an incomplete message passed over (frame 1)"]);
});

test("octets that are no message are given up and counted, and the stream goes on after them", () => {
  const junk = Array.from({ length: 20 }, (_, i) => sent("01".repeat(1000), 1000 + SIZE + 1000 * i));
  return yields(raw([whole(0), ...junk, sent(adapted(B), 21000 + SIZE)]), [A, B], [incomplete(20, 2)]);
});

test("a message far longer than a segment is joined", () => {
  const long = message(1, 20000);
  const segments = pieces(cldt(long), 1400).map((hex, i) => sent(hex, 1000 + 1400 * i));
  return yields(raw(segments), [long]);
});

test("other protocols over TCP are other traffic, without a note", async () => {
  const diameter = `010001040000013c01000023${"11".repeat(8)}${"00".repeat(240)}`;
  for (const hex of [diameter, ascii("GET / HTTP/1.1\r\n".repeat(80))]) {
    const segments = Array.from({ length: 100 }, (_, i) => sent(hex, 1000 + i * size(hex)));
    const capture = raw([SYN, ...segments, segments[0]]);
    await yields(capture, []);
    assert.deepEqual(await accountOf(capture), { "other traffic": 102 });
    await yields(raw([...segments, sent(adapted(A), 1000 + 100 * size(hex))]), [A]);
  }
});

test("past the limit of streams, the one that has been silent longest is given up and counted", () => {
  const others = Array.from({ length: MAX_STREAMS }, (_, srcPort) => sent("", 1, { srcPort, flag: "syn" }));
  const packets = [part(0, SIZE + 20), ...others, part(SIZE + 20, 3 * SIZE)];
  return yields(raw(packets), [A, C], [incomplete(2, 1)]);
});
