import assert from "node:assert/strict";
import { test } from "node:test";
import { frame, MESSAGE, message, read, yields } from "../framing/support.js";
import { LINK, pcapng, pcapngBlock, START } from "../support/captures.js";
import { le, size } from "../support/hex.js";
import { udt } from "../support/sccp.js";

const MESSAGES = [message(1), message(2)];
const FRAMES = MESSAGES.map((tcap) => frame(tcap));
const HEADERS = pcapng([]).length;
const BLOCK = pcapng([FRAMES[0]]).length - HEADERS;

test("each section has its own byte order and interfaces, and frames are numbered through", async () => {
  const sections = [pcapng([FRAMES[0]]), pcapng([udt(MESSAGES[1])], { link: LINK.sccp, bigEndian: true })];
  const records = await yields(Buffer.concat(sections), MESSAGES);
  assert.equal(records[1].frame, 2);
});

test("each interface has its own link type, and an unsupported one does not stop the others", () => {
  const interfaces = [{ link: 105 }, { link: LINK.ethernet, name: "eth0" }, { link: LINK.sccp }];
  const frames = ["00", FRAMES[0], udt(MESSAGES[1])].map((hex, interfaceId) => ({ hex, interfaceId }));
  const note = "1 frame of the unsupported link type 105 passed over (frame 1)";
  return yields(pcapng(frames, { interfaces }), MESSAGES, [note]);
});

for (const [name, described, ending] of [
  ["microseconds by default", {}, "04.120381Z"],
  ["seconds", { resolution: 0 }, "04.000000Z"],
  ["milliseconds", { resolution: 3 }, "04.120000Z"],
  ["nanoseconds, after another option", { name: "link1", resolution: 9 }, "04.120381007Z"],
  ["1024ths of a second", { resolution: 0x8a }, "04.120117Z"],
  ["picoseconds from an offset", { resolution: 12, offsetSeconds: 1_772_442_000 }, "04.120381007Z"],
]) {
  test(`times may count ${name}`, async () => {
    for (const bigEndian of [false, true]) {
      const file = pcapng([{ hex: frame(), ns: START + 7n }], { interfaces: [described], bigEndian });
      const [{ time }] = await yields(file, [MESSAGE]);
      assert.equal(time, `2026-03-02T09:15:${ending}`);
    }
  });
}

test("a simple packet block has no time", async () => {
  const [{ time }] = await yields(pcapng([frame()], { simple: true }), [MESSAGE]);
  assert.equal(time, null);
});

test("an obsolete packet block is read, and blocks of other kinds are stepped over", async () => {
  const lengths = le(size(frame()), 4).repeat(2);
  const blocks = [pcapngBlock(4, "00000000"), pcapngBlock(2, `00000500${"00".repeat(8)}${lengths}${frame()}`)];
  const [record] = await yields(Buffer.concat([pcapng([]), ...blocks, pcapngBlock(5, "00".repeat(12))]), [MESSAGE]);
  assert.equal(record.frame, 1);
});

test("a pcapng may arrive an octet at a time", () =>
  yields(
    Array.from(pcapng(FRAMES), (octet) => Buffer.of(octet)),
    MESSAGES,
  ));

test("a pcapng cut anywhere gives every whole frame and names the frame where it stops", async () => {
  const file = pcapng(FRAMES);
  for (let length = HEADERS; length <= file.length; length++) {
    const whole = Math.floor((length - HEADERS) / BLOCK);
    const { messages, error } = await read(file.subarray(0, length));
    assert.deepEqual(messages, MESSAGES.slice(0, whole));
    if (length === HEADERS + whole * BLOCK) assert.equal(error, undefined);
    else assert.match(error, new RegExp(`^frame ${whole + 1}: the file is cut short`));
  }
});

for (const [name, at, value, reason] of [
  ["a length past the limit", 4, 0x7ffffff0, /claims 2147483632 octets/],
  ["a length of zero", 4, 0, /claims 0 octets/],
  ["two lengths that differ", BLOCK - 4, 16, /two lengths differ/],
  ["an interface that is not described", 8, 1, /interface 1/],
  ["a frame longer than itself", 20, 5000, /a frame of 5000 octets/],
]) {
  test(`a block with ${name} is refused, after the frames before it`, async () => {
    const file = pcapng(FRAMES);
    file.writeUInt32LE(value, HEADERS + BLOCK + at);
    const { messages, error } = await read(file);
    assert.deepEqual(messages, MESSAGES.slice(0, 1));
    assert.match(error, /^frame 2: the file is damaged/);
    assert.match(error, reason);
  });
}

test("journal entries and custom blocks take a frame number, as in Wireshark", async () => {
  const blocks = [9, 0xbad, 0x40000bad, 5].map((type) => pcapngBlock(type, "00".repeat(12)));
  const [record] = await yields(Buffer.concat([pcapng([]), ...blocks, pcapng([frame()])]), [MESSAGE]);
  assert.equal(record.frame, 4);
});
