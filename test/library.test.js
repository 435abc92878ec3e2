import assert from "node:assert/strict";
import { createReadStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, InputError, readCapture } from "../src/index.ts";
import { assertHas, HLR, link, MSC, records } from "./dialogue/support.js";
import { octets } from "./support/ber.js";
import { pcap } from "./support/captures.js";
import { ROOT, tcapDump } from "./support/cli.js";
import { sendRoutingInfoForSM } from "./support/dialogues.js";
import { begin, end } from "./support/messages.js";
import { dataChunk, ipv4, sctp } from "./support/network.js";
import { udt } from "./support/sccp.js";
import { m3ua } from "./support/signalling.js";

const QUERY = sendRoutingInfoForSM().steps[0].tcap;
const SAMPLE = join(ROOT, "samples/map.pcap");

test("decode names the operation and its parameter", () => {
  const { tcap, msisdn, findings } = decode(QUERY);
  assertHas(tcap, { variant: "itu", type: "begin", otid: "0a1b2c3d", dtid: null, acn: "0.4.0.0.1.0.20.3", hex: QUERY });
  assertHas(tcap.components[0], { opcode: 45, operation: "sendRoutingInfoForSM" });
  assert.deepEqual([tcap.components[0].parameter["sm-RP-PRI"], msisdn, findings], [true, "447700900123", []]);
});

test("decode takes hex with separators, a Buffer, or a view into a larger array", () => {
  const view = new Uint8Array(octets(`ffff${QUERY}ff`)).subarray(2, -1);
  for (const message of [`0x${QUERY.toUpperCase()}`, QUERY.replace(/..\B/g, "$&:"), octets(QUERY), view])
    assert.deepEqual(decode(message), decode(QUERY));
});

test("decode finds the starting layer", () => {
  const { mtp3, sccp, tcap } = decode(m3ua(udt(QUERY)));
  assert.deepEqual([mtp3.opc, sccp.called.ssn, tcap.hex], [1001, 6, QUERY]);
});

test("decode returns a malformed message with its findings", () => {
  const { tcap, findings } = decode(QUERY.slice(0, -4));
  assert.deepEqual([tcap.otid, findings[0].rule], ["0a1b2c3d", "truncated"]);
});

test("decode throws InputError for what is not hex or holds no TCAP", () => {
  for (const message of ["", "620", "hello", "00000000"]) assert.throws(() => decode(message), InputError, message);
});

test("options do what the command's do, and a wrong value is a TypeError", () => {
  assert.equal(decode(QUERY, { app: "none" }).tcap.components[0].parameter, undefined);
  const [otid] = decode(QUERY, { verbose: true }).tree.children;
  assertHas(otid, {
    name: "otid",
    class: "application",
    form: "primitive",
    code: 8,
    offset: 2,
    length: 4,
    value: "0a1b2c3d",
  });
  assert.throws(() => decode(QUERY, { layer: "isup" }), TypeError);
});

test("readCapture gives the records that -T ndjson prints", async () => {
  const printed = tcapDump(["-T", "ndjson", "-V", SAMPLE]).lines.map((line) => JSON.parse(line));
  assert.deepEqual(await records(SAMPLE, { verbose: true }), printed);
});

test("readCapture takes octets, a stream, or chunks of any size", async () => {
  const bytes = readFileSync(SAMPLE);
  const expected = (await records(SAMPLE)).map((record) => ({ ...record, input: "stream" }));
  for (const input of [bytes, createReadStream(SAMPLE), [...bytes].map((octet) => Uint8Array.of(octet))])
    assert.deepEqual(await records(input), expected);
});

test("readCapture reads nothing ahead, and leaving the loop closes the source", async () => {
  const events = [];
  async function* source() {
    try {
      for (;;) {
        events.push("read");
        yield `${begin("01")}\n`;
      }
    } finally {
      events.push("closed");
    }
  }
  for await (const _ of readCapture(source())) break;
  assert.deepEqual(events, ["read", "closed"]);
});

test("two captures can be read at the same time", async () => {
  const paths = [SAMPLE, join(ROOT, "samples/ansi.pcap")];
  assert.deepEqual(await Promise.all(paths.map((path) => records(path))), [
    await records(paths[0]),
    await records(paths[1]),
  ]);
});

test("readCapture throws InputError for a damaged capture, after the readable messages", async () => {
  const reading = readCapture(link([0, MSC, HLR, begin("01")], [1, HLR, MSC, end("01")]).subarray(0, -3));
  assert.equal((await reading.next()).value.frame, 1);
  await assert.rejects(reading.next(), InputError);
});

test("readCapture throws InputError for a missing file", async () => {
  await assert.rejects(records(join(ROOT, "missing.pcap")), InputError);
});

test("onNote hears what was passed over", async () => {
  const notes = [];
  await records(pcap(["00"], { link: 147 }), { onNote: (text) => notes.push(text) });
  assert.match(notes.join(), /link type 147/);
});

test("the package's entry is the built library", async () => {
  assert.deepEqual((await import("tcap-dump")).decode(QUERY), decode(QUERY));
});

test("decode returns the later messages of a bundle with the first, and says so", () => {
  const chunks = ["01", "02", "03"].map((id, tsn) => dataChunk(m3ua(udt(begin(id))), { tsn }));
  const notes = [];
  const { tcap, following } = decode(ipv4(sctp(chunks.join(""))), { onNote: (text) => notes.push(text) });
  assert.deepEqual([tcap.otid, ...following.map((record) => record.tcap.otid)], ["01", "02", "03"]);
  assert.match(notes.join(), /3 messages/);
});
