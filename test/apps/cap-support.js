/** What the tests of CAP, INAP and ANSI-41 share. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { resolved } from "../../src/schema/types.js";
import { walk } from "../support/schema.js";

/** Walks `hex` as the argument, result or parameter of the named entry, and asserts that nothing is at fault. */
export function decoder({ operations, errors }) {
  return (name, hex, { version, part } = {}) => {
    const fits = ({ versions }) => !versions || !version || (versions[0] <= version && version <= versions[1]);
    const entry = [...operations, ...errors].find((candidate) => candidate.name === name && fits(candidate));
    const walked = walk(part ? entry[part] : (entry.argument ?? entry.parameter), hex);
    assert.deepEqual(walked.rules, []);
    return walked;
  };
}

/** The same contents must read the same between any neighbours. */
export function assertStaysInside(coding) {
  const between = (contents, filler) => Buffer.concat([Buffer.alloc(8, filler), contents, Buffer.alloc(8, filler)]);
  const property = fc.property(fc.uint8Array({ maxLength: 9 }), (contents) => {
    for (const reader of [coding.value, coding.text, coding.reading].filter(Boolean)) {
      const alone = reader(Buffer.from(contents), 0, contents.length);
      for (const filler of [0x00, 0xff])
        assert.deepEqual(reader(between(contents, filler), 8, 8 + contents.length), alone);
    }
  });
  fc.assert(property, { numRuns: 200 });
}

/** Every coding that a dictionary can reach. */
export function codingsOf({ operations, errors }) {
  const seen = new Set();
  const codings = new Set();
  const visit = (declared) => {
    if (declared === undefined) return;
    const { coding, fields, inner } = resolved(declared);
    if (coding) codings.add(coding);
    visit(inner);
    if (fields === undefined || seen.has(fields)) return;
    seen.add(fields);
    Object.values(fields).forEach(visit);
  };
  for (const entry of [...operations, ...errors]) [entry.argument, entry.result, entry.parameter].forEach(visit);
  return [...codings];
}
