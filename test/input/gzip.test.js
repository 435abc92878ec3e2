import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { constants, gzipSync } from "node:zlib";
import { frame, MESSAGE, message, read, yields } from "../framing/support.js";
import { pcap, pcapng } from "../support/captures.js";

const MESSAGES = [message(1), message(2), message(3)];
const FRAMES = MESSAGES.map((tcap) => frame(tcap));
const FILE = pcap(FRAMES);

test("gzip may hold a pcap, a pcapng, hex text or more gzip", async () => {
  for (const contents of [FILE, pcapng(FRAMES), MESSAGES.join("\n"), gzipSync(FILE)])
    await yields(gzipSync(contents), MESSAGES);
});

test("the members of a gzip file are one stream, however they arrive", async () => {
  const members = [gzipSync(FILE.subarray(0, 100)), gzipSync(FILE.subarray(100))];
  await yields(members, MESSAGES);
  await yields(
    Array.from(Buffer.concat(members), (octet) => Buffer.of(octet)),
    MESSAGES,
  );
});

test("a gzip file may inflate to many chunks", () =>
  yields(gzipSync(pcap([...Array(20).fill("00".repeat(30000)), frame()])), [MESSAGE]));

test("zeros after the last member are padding", () =>
  yields(Buffer.concat([gzipSync(FILE), Buffer.alloc(512)]), MESSAGES));

test("a cut gzip file gives every whole frame and names the frame where it stops", async () => {
  const { messages, error } = await read(gzipSync(FILE, { level: 0 }).subarray(0, -30));
  assert.deepEqual(messages, MESSAGES.slice(0, 2));
  assert.match(error, /^frame 3: the gzip stream is damaged or cut short/);
});

test("a gzip file with a wrong checksum still gives its frames", async () => {
  const file = gzipSync(FILE);
  file[file.length - 8] ^= 1;
  const { messages, error } = await read(file);
  assert.deepEqual(messages, MESSAGES);
  assert.match(error, /the gzip stream is damaged/);
});

test("garbage after a gzip file loses no frame", async () => {
  const { messages, error } = await read(Buffer.concat([gzipSync(FILE), Buffer.from("copied to the archive\n")]));
  assert.deepEqual(messages, MESSAGES);
  assert.match(error, /^frame 4: the gzip stream is damaged/);
});

test("damage in the middle of a gzip stream loses no frame before it, however the chunks fall", async () => {
  const noise = (seed) => createHash("shake128", { outputLength: 3000 }).update(String(seed)).digest("hex");
  const messages = Array.from({ length: 30 }, (_, id) => message(id));
  const contents = pcap(messages.flatMap((tcap, id) => [noise(id), frame(tcap), "00".repeat(9000)]));
  const sound = gzipSync(contents, { finishFlush: constants.Z_SYNC_FLUSH });
  // ff starts a block of the reserved type: RFC 1951 §3.2.3.
  const file = Buffer.concat([sound, Buffer.alloc(40, 0xff)]);
  for (const split of [0, 100, sound.length - 3000, sound.length - 9, sound.length]) {
    const outcome = await read([file.subarray(0, split), file.subarray(split)]);
    assert.deepEqual(outcome.messages, messages);
    assert.match(outcome.error, /^frame 91: the gzip stream is damaged/);
  }
});

test("zeros before more data are reported, however the chunks fall", async () => {
  const member = gzipSync(FILE);
  const file = Buffer.concat([member, Buffer.alloc(512), member]);
  for (const split of [0, member.length, member.length + 9, member.length + 512]) {
    const { messages, error } = await read([file.subarray(0, split), file.subarray(split)]);
    assert.deepEqual(messages, MESSAGES);
    assert.equal(error, `frame 4: the gzip stream stops at zeros at offset ${member.length}, before more data`);
  }
});
