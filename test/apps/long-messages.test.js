import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { LongMessages } from "../../src/dissect/long-messages.js";
import { readCapture } from "../../src/index.js";
import { Message } from "../../src/tcap/message.js";
import { octets, tlv } from "../support/ber.js";
import { tcapDump } from "../support/cli.js";
import { aarq, begin, continued, invoke, result } from "../support/messages.js";
import { concatenation, deliver, septets, submit, wholeOctets } from "../support/short-messages.js";

const IMSI = tlv("80", "00010121436587f9");
const OTHER_IMSI = tlv("80", "00010121436587f8");
const CENTRE = tlv("84", "91447700090010");
const NOBODY = "8500";

let dialogues = 0;
const alone = (context, component) => begin((++dialogues).toString(16).padStart(8, "0"), aarq(context), component);

const forward = (tpdu, to = IMSI, more = "") => invoke(1, 44, tlv("30", to, CENTRE, tlv("04", tpdu), more));
const mt = (tpdu, to) => alone("0.4.0.0.1.0.25.3", forward(tpdu, to));
const mo = (tpdu, from = "91447700091032") =>
  alone("0.4.0.0.1.0.21.3", invoke(1, 46, tlv("30", CENTRE, tlv("82", from), tlv("04", tpdu))));

const piece = (text, number, count = 2, reference = 7) => septets(concatenation(reference, number, count), text);
const part = (...args) => mt(deliver(piece(...args)));

/** By message, its whole text or else "". */
async function wholes(...messages) {
  const found = [];
  for await (const { tcap } of readCapture([`${messages.join("\n")}\n`])) {
    const tpdu = tcap.components[0]?.parameter?.["sm-RP-UI"];
    found.push(tpdu?.wholeText ?? tpdu?.wholeData ?? "");
  }
  return found;
}

test("the part that completes a message has its text, whatever their order and size of reference", async () => {
  const orders = fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 });
  const property = fc.asyncProperty(orders, fc.constantFrom(7, 0x1234), async (order, reference) => {
    const messages = order.map((number) => part(`p${number}`, number, 4, reference));
    assert.deepEqual(await wholes(...messages), ["", "", "", "p1p2p3p4"]);
  });
  await fc.assert(property, { numRuns: 20, seed: 1 });
});

test("parts with another sender, receiver, reference, count or direction never mix", async () => {
  const strangers = [
    mt(deliver(piece("x", 2), { address: "0c91447700094066" })),
    mt(deliver(piece("x", 2)), OTHER_IMSI),
    part("x", 2, 2, 8),
    part("x", 2, 3),
    mo(submit(piece("x", 2))),
  ];
  assert.deepEqual(await wholes(part("a", 1), ...strangers, part("b", 2)), ["", "", "", "", "", "", "ab"]);
});

test("a message from a mobile is joined by its sender's number", async () => {
  const messages = [mo(submit(piece("a", 1))), mo(submit(piece("x", 2)), "91447700091033"), mo(submit(piece("b", 2)))];
  assert.deepEqual(await wholes(...messages), ["", "", "ab"]);
});

test("a repeated part counts once, and a whole message that is sent again is joined again", async () => {
  assert.deepEqual(await wholes(part("a", 1), part("a", 1), part("b", 2)), ["", "", "ab"]);
  assert.deepEqual(await wholes(part("a", 1), part("b", 2), part("a", 1), part("b", 2)), ["", "ab", "", "ab"]);
});

test("a reference that is used again takes nothing from the earlier message", async () => {
  const afterRetry = [part("a", 1), part("b", 2), part("b", 2), part("c", 1), part("d", 2)];
  assert.deepEqual(await wholes(...afterRetry), ["", "ab", "", "", "cd"]);
  const afterLoss = [part("a", 1, 3), part("b", 2, 3), part("c", 1, 3), part("e", 3, 3), part("d", 2, 3)];
  assert.deepEqual(await wholes(...afterLoss), ["", "", "", "", "cde"]);
});

test("a part with impossible numbers is left alone", async () => {
  assert.deepEqual(await wholes(part("a", 1), part("x", 0), part("x", 3), part("x", 1, 0)), ["", "", "", ""]);
});

test("a character may be split between parts, and each part has its own tables", async () => {
  const ucs2 = (data, number) => mt(deliver(wholeOctets(concatenation(7, number, 3), data), { scheme: "08" }));
  assert.equal((await wholes(ucs2("0041d83d", 1), ucs2("de0000", 2), ucs2("42", 3))).at(-1), "A😀B");
  assert.equal((await wholes(part("5\x1b", 1), part("e\x1b\x1b", 2))).at(-1), "5€ ");
  const turkish = mt(deliver(septets(`${concatenation(7, 2, 2)}250101`, [7])));
  assert.equal((await wholes(part([7], 1), turkish)).at(-1), "ìı");
});

test("parts that are not text are joined as octets", async () => {
  const data = (hex, number) => mt(deliver(wholeOctets(concatenation(7, number, 2), hex), { scheme: "04" }));
  assert.deepEqual(await wholes(data("0102", 1), data("ff", 2)), ["", "0102ff"]);
});

test("a part without an address belongs to the subscriber that its dialogue named", async () => {
  const single = `040c91447700094065000062302090510000 01 41`;
  const messages = [
    part("a", 1),
    begin("0a", aarq("0.4.0.0.1.0.25.3"), forward(single, IMSI, "0500")),
    continued("0b", "0a", "", result(1)),
    continued("0a", "0b", "", forward(deliver(piece("b", 2)), NOBODY)),
  ];
  assert.equal((await wholes(...messages)).at(-1), "ab");
});

test("a part that a filter drops still counts, and a held message keeps its text", () => {
  const input = `${part("Meet me ", 1)}\n${part("at six", 2)}\n${part("next", 1)}\n`;
  const fields = ["-T", "fields", "-e", "param.sm-RP-UI.wholeText"];
  assert.deepEqual(tcapDump([...fields, "-Y", "frame.number == 2"], input).lines, ["Meet me at six"]);
  assert.deepEqual(tcapDump([...fields, "--imsi", "001010123456789"], input).lines, ["", "Meet me at six", ""]);
  assert.equal(tcapDump([], input).stdout.match(/, wholeText "Meet me at six"/g).length, 1);
});

/** Returns a function that hands one message to one joiner, and gives the text that it completes. */
function joiner() {
  const longMessages = new LongMessages();
  const message = new Message();
  return (hex, placement = {}) => {
    const bytes = octets(hex);
    message.decode(bytes, 0, bytes.length);
    return longMessages.take(message, { time: 0, ...placement })?.get(0).wholeText;
  };
}

test("a relayed copy completes nothing", () => {
  const take = joiner();
  const taken = [1, 2].flatMap((number) => [false, true].map((duplicate) => take(part("a", number), { duplicate })));
  assert.deepEqual(taken, [undefined, undefined, "aa", undefined]);
});

test("a part waits an hour for the next", () => {
  for (const [time, expected] of [
    [3_600_000, "ab"],
    [3_600_001, undefined],
  ]) {
    const take = joiner();
    take(part("a", 1));
    assert.equal(take(part("b", 2), { time }), expected);
  }
});

test("a part outlasts 20,000 later ones, and is forgotten by 40,000", () => {
  const take = joiner();
  const stranger = part("x", 1, 2, 0xabcd);
  take(part("a", 1, 2, 1));
  take(part("c", 1, 2, 2));
  const flood = (from) => {
    for (let i = from; i < from + 20_000; i++) take(stranger.replace("0804abcd", `0804${i.toString(16)}`));
  };
  flood(0x1000);
  assert.equal(take(part("b", 2, 2, 1)), "ab");
  flood(0x8000);
  assert.equal(take(part("d", 2, 2, 2)), undefined);
});
