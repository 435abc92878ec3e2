import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { APPLICATION_IDS, dictionaryOf } from "../../src/apps/applications.ts";
import { DigitSearch } from "../../src/query/digit-search.ts";
import { resolved } from "../../src/schema/types.ts";

/** The codings of every type that can be an identity. */
function identityCodings() {
  const [seen, codings] = [new Set(), new Set()];
  const visit = (declared) => {
    const type = declared && resolved(declared);
    if (type === undefined || seen.has(type)) return;
    seen.add(type);
    if (type.role === "subscriber" && type.coding) codings.add(type.coding);
    for (const inner of [type.inner, ...Object.values(type.fields ?? {})]) visit(inner);
  };
  for (const { operations, errors, syntaxes = {} } of APPLICATION_IDS.map((id) => dictionaryOf(id))) {
    for (const { argument, result, parameter } of [...operations, ...errors])
      [argument, result, parameter].forEach(visit);
    Object.values(syntaxes).forEach(visit);
  }
  return [...codings];
}

const digit = fc.integer({ min: 0, max: 9 });
const digitOctets = fc.oneof(
  fc.array(
    fc.tuple(digit, digit).map(([a, b]) => 16 * a + b),
    { minLength: 4, maxLength: 8 },
  ),
  fc.array(
    digit.map((a) => 0x30 + a),
    { minLength: 7, maxLength: 12 },
  ),
);

/** The digits behind each header that a coding may have, with and without a filler. */
function* framings(octets, header) {
  for (const body of [octets, [...octets.slice(0, -1), octets.at(-1) | 0xf0]]) {
    for (let size = 0; size <= header.length; size++) yield [...header.slice(0, size), ...body];
    for (const count of [2 * body.length, 2 * body.length - 1]) yield [0, 0, 0x21, count, ...body];
    yield [0, 0, 0x22, body.length, ...body];
  }
}

test("the octets of an identity, in any coding of any dictionary, are never passed over", () => {
  const codings = identityCodings();
  const tried = new Set();
  const holds = (octets, header) => {
    for (const bytes of Array.from(framings(octets, [...header]), (all) => Buffer.from(all))) {
      for (const coding of codings) {
        const value = coding.value(bytes, 0, bytes.length);
        if (/^\d{7,}$/.test(value)) tried.add(coding);
        // Where a coding gives no value, the hex of the octets is the value.
        const digits = String(value ?? bytes.toString("hex"));
        assert.ok(new DigitSearch([digits]).mayBeIn({ bytes, start: 0, end: bytes.length }), digits);
      }
    }
  };
  fc.assert(fc.property(digitOctets, fc.uint8Array({ minLength: 3, maxLength: 3 }), holds), {
    seed: 773,
    numRuns: 100,
  });
  assert.ok(codings.length >= 5);
  assert.equal(tried.size, codings.length);
});

test("other digits are passed over", () => {
  const bytes = Buffer.from("040800010121436587f9", "hex");
  const mayHold = (digits) => new DigitSearch([digits]).mayBeIn({ bytes, start: 0, end: bytes.length });
  assert.deepEqual(["001010123456789", "001010123450000"].map(mayHold), [true, false]);
});
