import assert from "node:assert/strict";
import { test } from "node:test";
import { dictionary } from "../../src/apps/map/index.js";
import { tlv } from "../support/ber.js";
import { walk } from "../support/schema.js";

const IMSI = tlv("80", "00010121436587f9");

function rules(name, version, ...members) {
  const fits = ({ versions = [1, 4] }) => versions[0] <= version && version <= versions[1];
  const { argument } = dictionary.operations.find((entry) => entry.name === name && fits(entry));
  return walk(argument, tlv("30", ...members)).rules;
}

const forwarding = (...members) => tlv("a7", tlv("a0", "040121", tlv("30", ...members)));
const feature = (...members) => tlv("30", "840107", ...members);

for (const [what, name, version, members, [legal, illegal]] of [
  ["an integer", "sendAuthenticationInfo", 3, (n) => [IMSI, tlv("02", n)], ["05", "06"]],
  ["an integer from below", "sendAuthenticationInfo", 3, (n) => [IMSI, tlv("02", n)], ["01", "00"]],
  ["an integer with a unit", "insertSubscriberData", 3, (n) => [tlv("9a", n)], ["0f", "0e"]],
  ["a string", "unstructuredSS-Notify", 2, (n) => ["04010f", tlv("04", "41".repeat(n))], [160, 161]],
  ["a list", "insertSubscriberData", 3, (n) => [tlv("a6", "040111".repeat(n))], [20, 21]],
  ["an empty list", "insertSubscriberData", 3, (n) => [tlv("a6", "040111".repeat(n))], [1, 0]],
  ["a list of v2", "insertSubscriberData", 2, (n) => [forwarding(feature().repeat(n))], [13, 14]],
  ["the same list of v3", "insertSubscriberData", 3, (n) => [forwarding(feature().repeat(n))], [32, 33]],
  ["a time of v2", "insertSubscriberData", 2, (n) => [forwarding(feature(tlv("87", n)))], ["1e", "1f"]],
  ["the same time of v3", "insertSubscriberData", 3, (n) => [forwarding(feature(tlv("87", n)))], ["64", "65"]],
  ["a bit string", "insertSubscriberData", 3, (n) => [tlv("bf20", tlv("30", tlv("03", `${n}00000000`)))], ["05", "04"]],
  [
    "named bits, whose last zeros do not count",
    "insertSubscriberData",
    3,
    (n) => [tlv("93", `0080${n}`)],
    ["00", "80"],
  ],
]) {
  test(`the bound of ${what} is checked`, () => {
    assert.deepEqual(rules(name, version, ...members(legal)), []);
    assert.deepEqual(rules(name, version, ...members(illegal)), ["bad-size"]);
  });
}
