import assert from "node:assert/strict";
import { test } from "node:test";
import { octets } from "../support/ber.js";
import { LINK, pcap, pcapng } from "../support/captures.js";
import { size } from "../support/hex.js";
import { udt } from "../support/sccp.js";
import { mtp2, mtp2PseudoHeader, mtp3 } from "../support/signalling.js";
import { accountOf, after, MESSAGE, message, printed, read, yields } from "./support.js";

const LONG = message(2, 60);
const unit = (tcap, options) => mtp2(mtp3(udt(tcap)), options);
const onLink = (units) => pcap(units, { link: LINK.mtp2 });
const skipped = (frame) => `1 MTP2 retransmission skipped; --retransmissions shows them (frame ${frame})`;
const lineError = (frame) => `1 MTP2 unit with wrong check bits passed over as a line error (frame ${frame})`;

function flipped(hex, bit) {
  const changed = octets(hex);
  changed[bit >> 3] ^= 1 << (bit & 7);
  return changed.toString("hex");
}

test("a unit sent again is a retransmission, although it acknowledges more by then", async () => {
  for (const extended of [false, true]) {
    for (const fcs of [false, true]) {
      const units = [unit(LONG, { extended, fcs }), unit(MESSAGE, { extended, fcs, fsn: 2 })];
      await yields(onLink([...units, unit(LONG, { extended, fcs, bsn: 9 })]), [LONG, MESSAGE], [skipped(3)]);
    }
  }
});

test("MTP2 retransmissions are shown on request, marked as such", async () => {
  const { text } = await printed({ link: onLink([unit(MESSAGE), unit(MESSAGE)]) }, { showRetransmissions: true });
  assert.match(text, /Frame 2 .*\[retransmission\]/);
});

test("another number, message, link, direction or interface is no retransmission", async () => {
  await yields(onLink([unit(MESSAGE), unit(MESSAGE, { fsn: 2 }), unit(LONG)]), [MESSAGE, MESSAGE, LONG]);
  const headers = [{}, { link: 1 }, { sent: true }].map((header) => mtp2PseudoHeader(unit(MESSAGE), header));
  await yields(pcap(headers, { link: LINK.mtp2PseudoHeader }), [MESSAGE, MESSAGE, MESSAGE]);
  const frames = [0, 1].map((interfaceId) => ({ hex: unit(MESSAGE), interfaceId }));
  await yields(pcapng(frames, { link: LINK.mtp2, interfaces: [{}, {}] }), [MESSAGE, MESSAGE]);
});

test("the same message is new once the numbers have come round, or after a long silence", async () => {
  const calls = (count) =>
    Array.from({ length: count }, (_, i) => mtp2(mtp3("01001000", { si: 5 }), { fsn: (2 + i) & 127 }));
  await yields(onLink([unit(MESSAGE), ...calls(126), unit(MESSAGE)]), [MESSAGE], [skipped(128)]);
  await yields(onLink([unit(MESSAGE), ...calls(127), unit(MESSAGE)]), [MESSAGE, MESSAGE]);
  await yields(onLink([after(0, unit(MESSAGE)), after(11, unit(MESSAGE))]), [MESSAGE, MESSAGE]);
});

test("any one wrong bit is a line error, before or after a sound unit, and the unit sent again is read", async () => {
  for (const [tcap, extended] of [
    [message(3, 1), false],
    [LONG, false],
    [LONG, true],
  ]) {
    const sound = unit(tcap, { extended, fcs: true });
    const spoiled = Array.from({ length: 8 * size(sound) }, (_, bit) => flipped(sound, bit));
    const first = unit(MESSAGE, { extended, fcs: true, fsn: 0 });
    assert.deepEqual(await accountOf(onLink([first, ...spoiled, sound])), { TCAP: 2, "line errors": spoiled.length });
    await yields(onLink([spoiled[200], sound]), [tcap], [lineError(1)]);
  }
});

test("a fill-in unit is enough to show that a link keeps its check bits", () =>
  yields(onLink([mtp2("", { fcs: true }), flipped(unit(LONG, { fcs: true }), 300)]), [], [lineError(2)]));

test("two octets that are never the check bits make no line errors, and change no order", async () => {
  const units = [`${unit(LONG)}0000`, `${unit(MESSAGE, { fsn: 2 })}dead`, `${unit(LONG)}beef`];
  const records = await yields(onLink(units), [LONG, MESSAGE], [skipped(3)]);
  assert.deepEqual(
    records.map(({ frame }) => frame),
    [1, 2],
  );
  await yields(onLink(units.slice(0, 1)), [LONG]);
  const mixed = [{ hex: units[0] }, { hex: mtp3(udt(MESSAGE)), interfaceId: 1 }];
  await yields(pcapng(mixed, { interfaces: [{ link: LINK.mtp2 }, { link: LINK.mtp3 }] }), [LONG, MESSAGE]);
});

test("units that plainly have no check bits are read, also among units that have them", () =>
  yields(onLink([unit(MESSAGE, { fcs: true }), unit(LONG, { fsn: 2 })]), [MESSAGE, LONG]));

test("each direction of a link keeps its check bits or not", () => {
  const units = [mtp2PseudoHeader(unit(MESSAGE, { fcs: true })), mtp2PseudoHeader(`${unit(LONG)}0000`, { sent: true })];
  return yields(pcap(units, { link: LINK.mtp2PseudoHeader }), [MESSAGE, LONG]);
});

test("pasted units are never line errors", async () => {
  const lines = [unit(MESSAGE, { fcs: true }), `${unit(LONG, { fsn: 2 })}0000`];
  assert.deepEqual((await read(Buffer.from(lines.join("\n")))).messages, [MESSAGE, LONG]);
});
