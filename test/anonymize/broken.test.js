import assert from "node:assert/strict";
import { test } from "node:test";
import { tbcd, tlv } from "../support/ber.js";
import { aarq, ansi, begin, end, external, integer, invoke, oid, result } from "../support/messages.js";
import { damage } from "./damage.js";
import { APPS, leaked, leavesOf, settingsFor } from "./planting.js";
import { anonymized, bare, dice, rewritten } from "./support.js";

const ID = "0a1b2c3d";
const IMSI = tbcd("001019876543219");
/** All of it that is private. */
const SECRETS = [IMSI.slice(6)];
const initialDP = (...fields) => begin(ID, aarq("0.4.0.0.1.0.50.1"), invoke(1, 0, tlv("30", ...fields)));
const cancelLocation = (imsi) => begin(ID, aarq("0.4.0.0.1.0.2.3"), invoke(1, 3, tlv("a3", imsi)));

async function assertSafe(hex, settings) {
  const { hex: safe, had, has } = await rewritten(hex, settings);
  assert.equal(leaked(SECRETS, safe), undefined, safe);
  assert.equal(safe.length, hex.length);
  assert.deepEqual(has, had);
  return safe;
}

test("a damaged message leaks nothing, and nearly always has the same findings", async () => {
  const roll = dice(41);
  let [count, altered] = [0, 0];
  for (const app of APPS) {
    const leaves = [...leavesOf(app)];
    const planted = Array.from({ length: 200 }, () => leaves[roll(leaves.length)].plant(roll)).map((message) => ({
      ...message,
      ...damage(message.hex, roll),
    }));
    const input = bare(...planted.map(({ hex }) => hex));
    for (const settings of [settingsFor(app), {}]) {
      const { messages, report } = await anonymized(input, settings);
      assert.equal(messages.length, planted.length);
      const others = messages.filter(({ before, hex, had, has }, i) => {
        const { kind, secrets } = planted[i];
        assert.equal(leaked(secrets, hex), undefined, `${kind}\n${before}\n${hex}`);
        assert.equal(hex.length, before.length);
        if (kind === "cut") assert.deepEqual(has, had, before);
        return had.join() !== has.join();
      });
      assert.equal(Number(/(\d+) broken/.exec(report)?.[1] ?? 0), others.length);
      count += messages.length;
      altered += others.length;
    }
  }
  // These are findings about elements that only private octets make up.
  assert.ok(altered < 0.02 * count, `${altered} of ${count}`);
});

test("every cut of a message keeps its findings and none of an IMSI", async () => {
  const whole = initialDP(integer(100, "80"), tlv("9f32", IMSI));
  for (let size = 16; size < whole.length; size += 2) await assertSafe(whole.slice(0, size));
});

test("a harmless value or a transaction ID that has swallowed an IMSI does not keep it", async () => {
  await assertSafe(initialDP(tlv("80", "64", tlv("9f32", IMSI))));
  await assertSafe(initialDP(integer(100, "80"), tlv("9f39", "0a", tlv("83", IMSI.slice(6)))));
  const safe = await assertSafe(tlv("62", tlv("48", ID, tlv("6c", invoke(1, 3, tlv("04", IMSI))))));
  assert.match(safe, new RegExp(`^62..48..${ID}`));
});

test("an IMSI that is read as tags and lengths does not stay in them", async () => {
  for (const header of ["0400", "0403", "2408", "0488", "1f88", "0480"])
    await assertSafe(cancelLocation(header + IMSI));
  const nested = "2106230425022700";
  const { hex } = await rewritten(cancelLocation(`0400${nested}`));
  assert.equal(leaked([nested], hex), undefined, hex);
});

test("around one wrong length, the other values are treated as in the sound message", async () => {
  const fields = [integer(100, "80"), tlv("83", "0413", tbcd("447700900123")), tlv("9f32", IMSI)];
  const sound = await rewritten(initialDP(...fields));
  const wrong = await rewritten(initialDP(...fields).replace("83080413", "83060413"));
  assert.deepEqual(wrong.has, wrong.had);
  assert.equal(wrong.hex.slice(-22), sound.hex.slice(-22));
});

test("trailing octets are blanked", async () => {
  assert.equal(await assertSafe(end(ID) + IMSI), end(ID) + "00".repeat(8));
});

test("an unknown element keeps its tag and length, and is as valid or as faulty as it was", async () => {
  const members = (big, bad) => [tlv("02", big), tlv("02", bad), tlv("9f8148", "0000")];
  const message = (...contents) => begin(ID, aarq("1.2.826.0.1.9.9"), invoke(1, 200, tlv("30", ...contents)));
  const { hex, had, has } = await rewritten(message(...members("683d6a2e7b", "0005")));
  assert.equal(hex, message(...members("0100000000", "0000")));
  assert.deepEqual([had.length, has], [1, had]);
});

test("an identity does not get out as an OID, an invoke ID or an operation code", async () => {
  const number = oid("1.2.447700900123").slice(6);
  const { hex } = await rewritten(
    begin(
      ID,
      aarq("1.2.447700900123", external("1.2.447700900123", tlv("04", IMSI))),
      tlv("a1", tlv("02", IMSI), tlv("02", IMSI)),
    ),
  );
  assert.equal(leaked([number, ...SECRETS], hex), undefined, hex);
});

test("under a guessed application, only the shortest harmless values are kept", async () => {
  const message = (key) => begin(ID, "", invoke(1, 0, tlv("30", tlv("80", key), "9c0102")));
  assert.equal((await rewritten(message("0164"))).hex, message("0164"));
  assert.equal((await rewritten(message("12345678"))).hex, message("01000000"));
  assert.equal((await rewritten(message("12345678"), { app: "cap" })).hex, message("12345678"));
});

test("an answer without its invoke or its code is blanked", async () => {
  await assertSafe(end(ID, "", result(1, 99, tlv("30", tlv("04", IMSI)))));
  await assertSafe(ansi.response(ID, ansi.result("01", tlv("9f8f50", IMSI))));
});
