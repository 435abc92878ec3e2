import assert from "node:assert/strict";
import { test } from "node:test";
import { logEntries } from "../bench/log.js";
import { read } from "../framing/support.js";
import { be } from "../support/hex.js";
import { udt, xudt } from "../support/sccp.js";
import { m3ua, mtp3 } from "../support/signalling.js";
import { BEGIN, base64, cut, DUMPS, END, open, spaced, values } from "./paste-support.js";

const SCCP = udt(BEGIN);
const AT = "2026-03-02 09:15:04.100";
const text = (...lines) => Buffer.from(`${lines.flat().join("\n")}\n`);

async function outcome(...lines) {
  const { messages, notes, error } = await read(text(...lines));
  return { messages, notes, error };
}

const ENTRIES = {
  "a plain line": `${AT} DEBUG [sccp-1] TX data=${SCCP} len=116`,
  "JSON, beside identifiers": JSON.stringify({ trace: "620e".padEnd(32, "5"), ports: [1, 2, 3, 4], pdu: SCCP }),
  "JSON, in base64": JSON.stringify({ level: "debug", pdu: base64(SCCP) }),
  "JSON, inside a logged line": JSON.stringify({ log: `RX\t${spaced(SCCP)}\n`, stream: "stdout" }),
  "a row of CSV": `${AT},1001,2002,${SCCP},116`,
  "a row of numbers": `1772442904,1001,${SCCP},16`,
  "a row with semicolons": `17;RX;${spaced(SCCP)};ok`,
  "a row with tabs": `17\t${SCCP}\t12`,
  "a row in quotes": `"${AT}","rx","${spaced(SCCP)}","12"`,
  "Java's list": `643477 [Mtp3-1] DEBUG SccpStack - data=[${values(SCCP)
    .map((octet) => (octet << 24) >> 24)
    .join(", ")}]`,
  "Osmocom's hexdump": `20260302091504100 DLSCCP <0011> sccp.c:12 Rx (${spaced(SCCP)} )`,
  "Cisco's facility": `%CS7MTP3-7-PAKLOG: msu=${mtp3(SCCP).toUpperCase()}`,
  "Dialogic's parameter area": `S7L:I0000 T 00000000 M tcf00 i0003 f33 d22 s00 p${mtp3(SCCP)}`,
  "a glued letter that is a hex digit": `in d${SCCP}`,
  "Yate's rule": `-----  ${spaced(SCCP)}`,
  "hex without leading zeros": `${AT} RX ${spaced(SCCP).replace(/\b0/g, "")}`,
  "decimal numbers": `${AT} RX ${values(SCCP).join(" ")}`,
  "a dump inside JSON": JSON.stringify({ msg: `RX\n${DUMPS.Wireshark(SCCP)}`, level: "debug" }),
  "rows that syslog has joined": `${AT} RX#012${cut(spaced(SCCP), 48).join("#012")}`,
  "an arrow": `--> ${SCCP}`,
  "a counter": `#12 RX ${SCCP}`,
  "groups by element": `${AT} RX 62 54 4804 0a1b2c3d ${BEGIN.slice(16)}`,
  "groups of four octets": `${AT} RX ${cut(SCCP, 8).join(" ")}`,
  "a number after the octets": `${AT} RX ${spaced(BEGIN)} 12 ms`,
  "the payload beside its carrier": `${AT} sccp=${SCCP} tcap=${BEGIN}`,
};
for (const [name, entry] of Object.entries(ENTRIES)) {
  test(`finds the message of ${name}, as soon as the line ends`, async () => {
    const notes = ["2 lines without a message passed over"];
    assert.deepEqual(await outcome("link 3 is up", entry, "idle"), { messages: [BEGIN], notes, error: undefined });
    const { reader, seen } = open();
    reader.push(text("link 3 is up", entry));
    assert.equal(seen.items.length, 1);
  });
}

const PROSE = [
  "GET /api/* 200 and Accept: */*",
  "url-pattern = /*",
  "ports [1, 2, 3, 4] ids=[1001, 1002, 1003, 1004] cpu=(98, 6, 72, 4, 300)",
  "waiting for (12, 13,",
  "[10, 11, 12, 13] are idle",
  String.raw`opened "C:\x64\node.exe" as b'root'`,
  "0: 12 items",
  "0000: started",
  "620e8400-e29b-41d4-a716-446655440000",
  "620e8cd98f00b204e9800998ecf8427e",
  "620e8cd98f00b204e9800998ecf8427e  node.bin",
  "id=6206c0ffee123456 sha=621e8cd98f00b204e9800998ecf8427e620e8cd98f00b204e9800998ecf8427e",
  "447700900123",
  "12345",
  "192.0.2.1:2905",
  "62:04:c0:ff:ee:01",
  "1772442904,12,5",
  "2026-03-02",
  "1,d41d8cd98f00b204e9800998ecf8427e,12",
  "620d8cd98f00b204e9800998ecf8427e 5d41402abc4b2a76b9719d911017c592",
  "62,42,33",
  "YesterdaysBackupFinished",
  "InternalServerEr",
  "  12   0   0 812344  1024  99120   0   0   3   7",
];
for (const line of PROSE) {
  test(`counts ${line}`, async () => {
    const notes = ["2 lines without a message passed over"];
    const expected = { messages: [END], notes, error: undefined };
    assert.deepEqual(await outcome(`${AT} started`, line, `${AT} RX ${END}`), expected);
  });
}

test("takes nothing in a long log for a message but its messages", async () => {
  const entries = [];
  for (const entry of logEntries(7)) if (entries.push(entry) === 10_000) break;
  const { messages, error } = await outcome(entries.map((entry) => entry.text));
  assert.deepEqual(
    { messages, error },
    { messages: entries.flatMap(({ message }) => message ?? []), error: undefined },
  );
});

test("refuses a slip at any place of a message in a log, and reads on", async () => {
  for (const [written, step] of [
    [SCCP, 1],
    [spaced(SCCP), 3],
  ]) {
    for (let at = 3 * step; at < written.length; at += step) {
      for (const slip of ["g", ""]) {
        const line = `${AT} RX data=${written.slice(0, at)}${slip}${written.slice(at + 1)}`;
        const { messages, error } = await outcome(line, `${AT} RX ${END}`);
        assert.deepEqual(messages, [END], line);
        assert.match(error ?? "", /^line 1, column \d+: /, line);
      }
    }
  }
});

test("decodes a short faulty message where its label says what it is", async () => {
  assert.deepEqual((await outcome(`${AT} data=628048040a1b2c3d`)).messages, ["628048040a1b2c3d"]);
  assert.equal((await outcome(`${AT} span=628048040a1b2c3d`)).error, "no message in 1 line of text");
});

test("says nothing of comments and blank lines", async () => {
  assert.deepEqual((await outcome("# one", "", END, "// two")).notes, []);
});

test("delivers a dump or wrapped hex in a log at its last row, though that is full", () => {
  const message = `621e48040a1b2c3d6c16a114020101020102040c${"11".repeat(12)}`;
  for (const rows of [DUMPS.Wireshark(message), cut(message, 32)]) {
    const { reader, seen } = open();
    reader.push(text(`${AT} received:`, rows));
    assert.deepEqual(seen.items, [message]);
  }
});

test("delivers at once a message that octets follow, and one that is plainly cut short", () => {
  for (const [line, item] of [
    [`s00 p010649${BEGIN}00`, BEGIN],
    [`RX ${BEGIN.slice(0, 60)}...`, BEGIN.slice(0, 60)],
  ]) {
    const { reader, seen } = open();
    reader.push(text(line));
    assert.deepEqual(seen.items, [item]);
  }
});

test("counts the dump of another protocol in a log", async () => {
  const { messages, notes } = await outcome(`${AT} sent:`, DUMPS.xxd("ff".repeat(20)), `${AT} RX ${END}`);
  assert.deepEqual([messages, notes], [[END], ["3 lines without a message passed over"]]);
});

const HEADERS = {
  "a length of one octet": (hex) => be(hex.length / 2, 1),
  "a length of two octets": (hex) => be(hex.length / 2, 2),
  "a private header": (hex) => `00000001020007d2${be(hex.length / 2, 4)}`,
  "a header that starts like M3UA": (hex) => `01000101${be(hex.length / 2, 4)}`,
  "a header that ends like an SCTP chunk": (hex) => `${"ab".repeat(12)}${be(hex.length / 2, 4)}`,
};
for (const [name, headerOf] of Object.entries(HEADERS)) {
  test(`skips ${name}, and says so`, async () => {
    for (const hex of [BEGIN, SCCP, xudt(BEGIN), mtp3(SCCP), m3ua(SCCP)]) {
      const [{ sccp, mtp3: label }] = (await read(text(hex))).records;
      const all = headerOf(hex) + hex;
      for (const written of [all, `RX ${spaced(all)}`, cut(all, 60), DUMPS.xxd(all)]) {
        const { records, notes, error } = await read(text(written));
        assert.deepEqual(
          records.map((record) => [record.tcap.hex, record.sccp, record.mtp3]),
          [[BEGIN, sccp, label]],
          all,
        );
        assert.match(
          `${notes}${error}`,
          RegExp(`^${headerOf(hex).length / 2} octets? skipped before 1 message \\(line 1\\)undefined$`),
        );
      }
    }
  });
}

test("skips a length of any value, also one that is the tag of a message", async () => {
  for (let size = 20; size < 130; size++) {
    const contents = `49040a1b2c3d6c${be(size - 10, 1)}a1${be(size - 12, 1)}020101020102`;
    const message = `64${be(size - 2, 1)}${contents}04${be(size - 20, 1)}`.padEnd(2 * size, "1");
    assert.deepEqual((await outcome(be(size, 1) + message)).messages, [message]);
  }
});

test("skips what follows a message that has a header, but not a further message", async () => {
  assert.deepEqual(await outcome(`0001${BEGIN}0002${END}ffff`), {
    messages: [BEGIN, END],
    notes: ["2 octets skipped before 2 messages (first in line 1); 2 octets skipped after 1 message (line 1)"],
    error: undefined,
  });
});

test("reads SCCP without its type octet", async () => {
  for (const [hex, type] of [
    [SCCP, "UDT"],
    [xudt(BEGIN), "XUDT"],
  ]) {
    for (const written of [hex.slice(2), `RX ${spaced(hex.slice(2))}`, cut(hex.slice(2), 32)]) {
      const { records, notes } = await read(text(written));
      assert.deepEqual(
        records.map(({ sccp, tcap }) => [sccp.type, tcap.hex]),
        [[type, BEGIN]],
      );
      assert.deepEqual(notes, ["1 message read as SCCP without its type octet (line 1)"]);
    }
  }
});

test("a line that opens like any entry of a log may still have a colour, extended signs, or the rows of a dump", async () => {
  const extended = spaced(BEGIN).replace(/\b[89a-f]\w/g, "ffffff$&");
  const coloured = `${BEGIN.slice(0, 20)}\x1b[0m${BEGIN.slice(20)}`;
  const rows = BEGIN.match(/.{1,32}/g).map((row, i) => `${be(16 * i, 2)}  ${spaced(row)}`);
  for (const entry of [[extended], [coloured], rows, [`dump#012${rows.join("#012")}`]]) {
    const { messages, error } = await outcome(["started", ...entry].map((line) => `${AT} INFO RX ${line}`));
    assert.deepEqual([messages, error], [[BEGIN], undefined], entry[0]);
  }
});

test("in CSV with quotes around every column, a number is no hex", async () => {
  for (const lines of [
    [`"17","12025550143","${BEGIN}"`, '"3","12025550143",""'],
    [`"1772442904123";"12025550143";""`, `"1772442904124";"12025550143";"${BEGIN}"`],
    ['"id","msisdn","pdu"', '"1","447700900123",""', `"2","447700900123","${BEGIN}"`],
    [`"${BEGIN}","447700900123",7`],
  ]) {
    const { messages, error } = await outcome(lines);
    assert.deepEqual([messages, error], [[BEGIN], undefined], lines[0]);
  }
});
