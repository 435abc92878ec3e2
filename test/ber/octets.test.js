import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { OctetCache } from "../../src/ber/octet-cache.ts";
import { OctetRing } from "../../src/ber/octet-ring.ts";

/** Runs of zeros with one octet set, which differ from each other in a single place or in their length. */
const run = fc
  .tuple(fc.integer({ min: 1, max: 14 }), fc.nat(13), fc.nat(1))
  .map(([size, at, octet]) => Buffer.alloc(size).fill(octet, at % size, (at % size) + 1));
const runs = fc.array(run, { minLength: 100, maxLength: 200 });

test("a cache gives what decoding gives, however few places it has", () =>
  fc.assert(
    fc.property(runs, (all) => {
      const cache = new OctetCache(2, (bytes, start, end) => bytes.toString("hex", start, end));
      for (const bytes of all) assert.equal(cache.get(bytes, 0, bytes.length), bytes.toString("hex"));
    }),
    { seed: 773 },
  ));

test("a ring takes two runs for equal only where they are, and always where both are recent", () =>
  fc.assert(
    fc.property(runs, (all) => {
      const ring = new OctetRing(256);
      const positions = [];
      for (const [i, bytes] of all.entries()) {
        positions.push(ring.keep(bytes, 0, bytes.length, positions.at(-40) ?? 0));
        for (let earlier = 0; earlier < i; earlier++) {
          const isEqual = ring.areEqual(positions[earlier], positions[i]);
          if (isEqual || i - earlier < 40) assert.equal(isEqual, all[earlier].equals(bytes));
        }
      }
    }),
    { seed: 773, numRuns: 20 },
  ));
