import assert from "node:assert/strict";
import { test } from "node:test";
import { tlv } from "../support/ber.js";
import { faults, outline, read, valid } from "./support.js";

const OF_1997 = { edition: "1997" };
const inBegin = (component) => tlv("62", "48 01 01", tlv("6c", component));

test("1997 lets a linked ID be marked absent, which is a warning in 1993", () => {
  const hex = inBegin("a1 08 02 01 01 81 00 02 01 09");
  const { tree, tcap } = valid(hex, OF_1997);
  assert.match(outline(tree), /invoke\(invokeID=1 absent=true operationCode=9\)/);
  assert.equal(tcap.components[0].linkedId, undefined);
  assert.deepEqual(faults(hex), ["wrong-edition@12"]);
});

test("1997 bounds only the ID of an invoke", () => {
  for (const component of ["a2 04 02 02 00 80", "a2 02 05 00", "a3 05 05 00 02 01 01", "a4 07 02 02 00 80 80 01 00"]) {
    valid(inBegin(component), OF_1997);
    assert.equal(faults(inBegin(component)).length, 1, component);
  }
  assert.deepEqual(faults(inBegin("a1 07 02 02 00 80 02 01 09"), OF_1997), ["bad-size@9"]);
});

test("1997 bounds a P-Abort cause", () => {
  assert.deepEqual(faults("67 07 49 01 0a 4a 02 00 80", OF_1997), ["bad-size@5"]);
  assert.deepEqual(faults("67 06 49 01 0a 4a 01 7f", OF_1997), ["unknown-value@5"]);
  assert.deepEqual(faults("67 07 49 01 0a 4a 02 00 80"), ["unknown-value@5"]);
});

test("what only 1988 allows is a warning in 1997, whose findings cite it", () => {
  const [{ rule, clause }] = read("62 05 48 01 0a 6c 00", OF_1997).findings;
  assert.deepEqual([rule, clause], ["wrong-edition", "Q.773 (1997) §3.1"]);
});

test("a protocol-version without version1 is a warning, and a peer refuses the dialogue", () => {
  const begin = (version) => {
    const request = tlv("60", tlv("80", version), "a1 04 06 02 2a 03");
    return tlv("62", "48 01 01", tlv("6b", tlv("28", "06 07 00 11 86 05 01 01 01", tlv("a0", request))));
  };
  for (const edition of ["1993", "1997"]) {
    valid(begin("06 c0"), { edition });
    for (const version of ["06 40", "00"]) {
      const [finding, ...others] = read(begin(version), { edition }).findings;
      assert.deepEqual([finding.rule, finding.severity, others], ["unknown-value", "warning", []]);
      assert.match(finding.reaction, /no-common-dialogue-portion/);
    }
  }
});
