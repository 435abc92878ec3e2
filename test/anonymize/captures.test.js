import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { module } from "../asn1/support.js";
import { HLR, link, MSC, OTHER_HLR, placed, played, records, STP } from "../dialogue/support.js";
import { tbcd, tlv } from "../support/ber.js";
import { pcap } from "../support/captures.js";
import { scratch, tcapDump } from "../support/cli.js";
import { mtForwardSM, sendRoutingInfoForSM } from "../support/dialogues.js";
import { ascii } from "../support/hex.js";
import { begin, invoke, unidirectional } from "../support/messages.js";
import { exportedPdu } from "../support/network.js";
import { cldt, parameter } from "../support/signalling.js";
import { anonymized, rewritten } from "./support.js";

const unknown = (contents) => unidirectional("", invoke(1, 200, tlv("04", contents)));

test("an answer from the national form of a title is still in its dialogue", async () => {
  const [query, answer] = played(0, sendRoutingInfoForSM());
  const national = { ...MSC, digits: "07700900001", nature: 3 };
  const rival = played(1, sendRoutingInfoForSM(), { ...MSC, pc: 1009, digits: "447800900001" })[0];
  const input = link(query, rival, [answer[0], HLR, national, answer[3]]);
  assert.equal(await placed(input), "1 2 1");
  assert.equal(await placed((await anonymized(input)).capture), "1 2 1");
});

test("a relayed copy stays one, and a message that differs only in what is blanked does not become one", async () => {
  const leg = (ms, contents) => [ms, { ...MSC, pc: STP }, HLR, unknown(contents)];
  const input = link([0, MSC, { ...HLR, pc: STP }, unknown("11")], leg(1, "22"), leg(2, "11"), [
    9000,
    MSC,
    OTHER_HLR,
    unknown("22"),
  ]);
  const { capture, messages } = await anonymized(input);
  assert.equal(await placed(capture), await placed(input));
  const [first, other, copy, otherAgain] = messages.map(({ hex }) => hex);
  assert.deepEqual([first, copy, otherAgain], [unknown("00"), first, other]);
  assert.notEqual(other, first);
});

test("a returned prefix keeps its dialogue and none of the identity that it cuts", async () => {
  const [sent] = played(0, mtForwardSM({ imsi: "001019876543219" }));
  const prefix = sent[3].slice(0, sent[3].indexOf(tbcd("001019876543219")) + 14);
  const { capture, messages } = await anonymized(link(sent, [5, HLR, MSC, prefix, { returned: 1 }]));
  assert.equal(await placed(capture), "1 1");
  assert.match(messages[1].hex, /8008(00){7}$/);
});

test("the IP addresses, titles and hosts of SUA are replaced", async () => {
  const host = (tag, hex) => `00030001${parameter(0x8003, "00000006")}${parameter(tag, hex)}`;
  const frames = [{ called: host(0x8005, `${ascii("hlr1.example")}00`) }, { calling: host(0x8004, "c6336407") }].map(
    (parties) => exportedPdu(cldt(begin("01"), parties), "sua", { src: "192.0.2.1", dst: "192.0.2.2" }),
  );
  const input = pcap(frames, { link: 252 });
  const { capture } = await anonymized(input);
  const secrets = /hlr1|example|198\.51\.100|192\.0\.2\.|447700900/g;
  assert.equal(new Set(JSON.stringify(await records(input)).match(secrets)).size >= 4, true);
  assert.equal(JSON.stringify(await records(capture)).match(secrets), null);
  assert.doesNotMatch(capture.toString("hex"), /c000020[12]|c6336407|4477000900/);
});

test("a loaded type is blanked, unless it is an enumeration or has the name of a built-in one", async (t) => {
  const types = `IMSI ::= OCTET STRING
    Arg ::= SEQUENCE { a [0] INTEGER { one(1) }, b [1] OCTET STRING, c [2] ENUMERATED { x, y }, d [3] IMSI, e [4] OBJECT IDENTIFIER }
    use OPERATION ::= { ARGUMENT Arg CODE local:200 }`;
  const path = scratch(t, { "test.asn": module(types) });
  const message = (...fields) => begin("01", "", invoke(1, 200, tlv("30", ...fields)));
  const { hex } = await rewritten(
    message("800107", "81021234", "820101", tlv("83", tbcd("001019876543219")), "84022a03"),
    {
      asn1: [path("test.asn")],
    },
  );
  assert.match(hex, /800100810200008201018308(?!0001918967452391)0001.1.{8}f.84020000$/);
});

test("the command selects first, writes hex or a capture, and counts on standard error", (t) => {
  const path = scratch(t, {
    "acme-outage.pcap": link(...played(0, sendRoutingInfoForSM()), ...played(100, mtForwardSM({ otid: "01" }))),
  });
  const input = path("acme-outage.pcap");
  const both = tcapDump(["anonymize", input, "--msisdn", "447700900123", "--key", "k", "-w", path("out"), "-T", "hex"]);
  assert.equal(both.lines.length, 2);
  assert.match(
    both.stderr,
    /anonymized 2 messages\n.*replaced 4 numbers and identities, 4 global titles.*\n.*blanked nothing\n$/,
  );
  assert.doesNotMatch(readFileSync(path("out"), "latin1"), /acme/);
  assert.deepEqual(tcapDump(["anonymize", input, "-c", "2"], "", { TCAP_DUMP_KEY: "k" }).lines, both.lines);
});

test("the command refuses to overwrite an input, and refuses an empty key", (t) => {
  const path = scratch(t, { "in.hex": `${begin("01")}\n` });
  assert.match(tcapDump(["anonymize", path("in.hex"), "-w", path("in.hex")]).stderr, /would overwrite an input/);
  assert.equal(readFileSync(path("in.hex"), "latin1"), `${begin("01")}\n`);
  assert.equal(tcapDump(["anonymize", path("in.hex"), "--key", ""]).status, 2);
});

test("a pasted parameter is rewritten under --as, and blanked without it", async () => {
  const piece = Buffer.from(`${tlv("30", tlv("80", `91${tbcd("447700900123")}`), "8101ff", tlv("82", "912143"))}\n`);
  const hexUnder = async (settings) => (await anonymized(piece, settings)).messages[0].hex;
  assert.match(await hexUnder({ as: "sendRoutingInfoForSM" }), /^301180079144(?!7700091032).{10}8101ff820391/);
  assert.equal(await hexUnder({ layer: "tcap" }), "3011800700000000000000810100" + "8203000000");
});
