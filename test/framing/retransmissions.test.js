import assert from "node:assert/strict";
import { test } from "node:test";
import { mix } from "../../src/ber/octets.js";
import { Retransmissions } from "../../src/framing/retransmissions.js";

const see = (memory, number, octets, link = 1, tag = 1) =>
  memory.isRepeat(0, link, tag, number, octets, 0, octets.length);

function words(...values) {
  return Buffer.from(Int32Array.from(values).buffer);
}

test("messages whose hashes are equal are no repeats of each other", () => {
  // A record is hashed from its size, sender and number on. The second word undoes what the first did to that.
  const colliding = (first) => words(first, [12 << 2, 1, 1, 1, first].reduce(mix, 0), 9);
  const memory = new Retransmissions();
  const messages = [1, 2, 3, 4].map(colliding);
  assert.deepEqual(
    messages.map((each) => see(memory, 1, each)),
    [false, false, false, false],
  );
  assert.deepEqual(
    messages.map((each) => see(memory, 1, each)),
    [true, true, true, true],
  );
});

test("senders whose hashes are equal are kept apart, and so are lengths and protocols", () => {
  const memory = new Retransmissions();
  const nothing = words(0);
  for (const isRepeat of [false, true])
    for (const link of [1, 2, 3]) assert.equal(see(memory, 1, nothing, link, mix(link, 0)), isRepeat);
  for (const size of [1, 2, 3, 4, 8]) assert.equal(see(memory, 2, Buffer.alloc(size)), false);
  assert.equal(memory.isRepeat(1, 1, 1, 2, nothing, 0, 4), false);
});

test("a change in any one octet makes another message", () => {
  const memory = new Retransmissions();
  see(memory, 1, Buffer.alloc(23));
  for (let at = 0; at < 23; at++) assert.equal(see(memory, 1, Buffer.alloc(23).fill(1, at, at + 1)), false);
});

test("of half a million different messages under one number, none is a repeat and the latest are remembered", () => {
  const memory = new Retransmissions();
  const octets = Buffer.alloc(101);
  const repeats = (from, to) => {
    let count = 0;
    for (let i = from; i < to; i++) {
      octets.writeUInt32BE(i, 48);
      count += see(memory, 1, octets);
    }
    return count;
  };
  assert.equal(repeats(0, 500_000), 0);
  assert.equal(repeats(498_000, 500_000), 2000);
  assert.equal(repeats(0, 1000), 0);
});

test("what was seen before the ring grew is still remembered", () => {
  const memory = new Retransmissions();
  const all = () => Array.from({ length: 2000 }, (_, i) => see(memory, i, Buffer.alloc(200, i)));
  assert.ok(!all().includes(true));
  assert.ok(!all().includes(false));
});
