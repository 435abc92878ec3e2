import { test } from "node:test";
import { assertItems, assertRefused, BEGIN, base64, cut, END, spaced, values, wrap } from "./paste-support.js";

const prefixed = (hex) => `0x${spaced(hex, ", 0x")}`;
const signed = (hex) => values(hex).map((value) => (value << 24) >> 24);
const escaped = (hex) => `\\x${spaced(hex, "\\x")}`;
const rows = (hex, show, joint = ",\n  ") => cut(hex, 24).map(show).join(joint);
const repr = (hex) => escaped(hex).replace(/\\x([346]\w)/g, (_, code) => Buffer.from(code, "hex").toString());

const LITERALS = {
  "a C array": (hex) => `unsigned char bytes[86] = {${prefixed(hex).replaceAll("0x0", "0x")}};`,
  "xxd -i": (hex) => `unsigned char m[] = {\n  ${rows(hex, prefixed)}\n};\nunsigned int m_len = 86;`,
  "xxd -i without a name": (hex) => `  ${rows(hex, prefixed)}`,
  "a C array with comments": (hex) =>
    `/* Frame (86 bytes) */\nstatic const char pkt1[86] =\n{\n${rows(hex, prefixed, ', /* b}".1 */\n\n')} // 7\n};`,
  "C strings side by side": (hex) => `const char *m =\n  ${rows(hex, (row) => `"${escaped(row)}"`, " \\\n  ")};`,
  "octal escapes": (hex) =>
    `"${values(hex)
      .map((value) => `\\${value.toString(8).padStart(3, "0")}`)
      .join("")}"`,
  "bare escapes": escaped,
  "signed Java octets": (hex) => `new byte[] { ${rows(hex, (row) => signed(row).join(", "))} }`,
  "Java casts": (hex) => `byte[] m = {\n${rows(hex, (row) => prefixed(row).replaceAll("0x", "(byte) 0x"))} };`,
  "Java casts at the end of a line": (hex) => `byte[] m = { ${rows(hex, prefixed, ", (byte) // next\n  ")} };`,
  "Java strings added up": (hex) => `String m = ${rows(hex, (row) => `"${row}"`, "\n  + ")};`,
  "strings added up on one line": (hex) =>
    `m = ${cut(hex, 8)
      .map((part) => `"${part}"`)
      .join(" + ")};`,
  "C strings side by side on one line": (hex) => rows(hex, (row) => `"${row}"`, " "),
  "C characters": (hex) => `{${rows(hex, (row) => `'\\x${spaced(row, "', '\\x")}'`)}}`,
  "a list of Python's hex()": (hex) =>
    `[${values(hex)
      .map((value) => `'0x${value.toString(16)}'`)
      .join(", ")}]`,
  "a JSON list of hex strings": (hex) => JSON.stringify(cut(hex, 2), null, 2),
  "numbers without brackets": (hex) => rows(hex, (row) => signed(row).join(", ")),
  "Python bytes": (hex) => `bytearray(b'${repr(hex).replace("\\x0a", "\\n")}')`,
  "Python bytes over several lines": (hex) => `m = (\n  ${rows(hex, (row) => `b'${repr(row)}'`, "\n  ")}\n)`,
  "Python's hexlify": (hex) => `b'${hex}'`,
  "bytes.fromhex": (hex) => `m = bytes.fromhex("${spaced(hex)}")  # was ${END}`,
  "bytes.fromhex in triple quotes": (hex) => `m = bytes.fromhex("""\n${wrap(hex, 32)}\n""")`,
  "an Erlang binary": (hex) => `M = <<${rows(hex, (row) => values(row).join(","))}\n>>.`,
  "an Erlang binary in base 16": (hex) => `<<16#${spaced(hex, ",16#")}>>`,
  "a Go slice": (hex) => `m := []byte{${prefixed(hex)}}`,
  "a printed Go slice": (hex) => `[${values(hex).join(" ")}]`,
  "a Rust vector": (hex) => `let m: Vec<u8> = vec![${prefixed(hex).replace(",", "u8,")}];`,
  "a list in hex": (hex) => `[${spaced(hex, ", ")}]`,
  "a printed Buffer": (hex) => `<Buffer ${spaced(hex)}>`,
  "a Buffer as JSON": (hex) => JSON.stringify(Buffer.from(hex, "hex")),
  "an ASN.1 value": (hex) => `m OCTET STRING ::= '${wrap(hex.toUpperCase(), 61)}'H`,
  "a log line": (hex) => `2026-03-02 09:15:04 RX data=${hex}`,
  "a log line with spaced octets": (hex) => `Mar  2 09:15:04 stp[1234]: it's link [#3] (rx): ${spaced(hex)}`,
  "a log line with only a time": (hex) => `09:15:04.120 ${hex}`,
  "a log line with a list": (hex) => `09:15:04 [main] DEBUG data=[${signed(hex).join(", ")}] ssn=6`,
  "a log line that is wrapped": (hex) => `2026-03-02 09:15:04 RX data=${wrap(hex, 40)}`,
  "a log with a prefix before each row": (hex) =>
    cut(hex, 32)
      .map((row, index) => `Mar  2 09:15:0${index} stp sccp[412]: ${spaced(row)}`)
      .join("\n"),
  "a log with only a time before each row": (hex) => wrap(spaced(hex), 48).replace(/^/gm, "09:15:04.120 "),
  "a JSON log": (hex) => JSON.stringify({ time: "2026-03-02", id: "0a1b2c3d", data: hex, size: 86 }),
};
for (const [name, write] of Object.entries(LITERALS)) {
  test(`reads ${name}`, () => assertItems(`${write(BEGIN)}\n${write(END)}`, BEGIN, END));
  test(`reads a truncated message as ${name}`, () => {
    assertItems(`${write(BEGIN.slice(0, 140))}\n${END}`, BEGIN.slice(0, 140), END);
  });
}

test("finds the message after a counter, a length or other columns", () => {
  const lines = [`12 ${END}`, `1772442904,${END}`, `7;RX;${END}`, `len 31 ${spaced(END)}`, `pdu=${base64(END)} ok`];
  for (const line of lines) assertItems(line, END);
});

test("keeps truncated messages on log lines of their own apart", () => {
  const parts = [BEGIN.slice(0, 64), BEGIN.slice(0, 64), END.slice(0, 40), END];
  assertItems(parts.map((hex) => `09:15:04 RX data=${hex}`).join("\n"), ...parts);
});

test("reads base64 as JSON escapes it, and octets as PostgreSQL prints them", () => {
  assertItems(String.raw`{"pdu":"YgVIA\/\/\/\/w\u003d\u003d"}`, "62054803ffffff");
  assertItems(` 17 | \\x${END}`, END);
});

test("reads each literal of a table", () => {
  assertItems(JSON.stringify([BEGIN, END]), BEGIN, END);
  assertItems(JSON.stringify([BEGIN, END], null, 2), BEGIN, END);
  assertItems(JSON.stringify([values(BEGIN), values(END)], null, 2), BEGIN, END);
});

test("drops no string that follows an incomplete one", () => {
  assertItems('"6206", "4804", "0a1b2c3d"', "6206", "4804", "0a1b2c3d");
  assertItems(`("${END}", "12")`, END);
});

test("settles decimal or hex by the fit, and refuses where nothing settles it", () => {
  assertItems(
    "[62, 10, 48, 14, 10, 11, 12, 13, 10, 11, 12, 13, 10, 11, 12, 13, 10, 11]",
    "621048141011121310111213101112131011",
  );
  assertItems("[98, 10, 72, 14, 10, 11, 12, 13, 10, 11, 12, 13]", "620a480e0a0b0c0d0a0b0c0d");
  assertRefused("[10, 11, 12, 13]", /decimal or hex/);
});

test("reads each message of a log line", () => assertItems(`rx=${BEGIN} tx=${END}`, BEGIN, END));

test("refuses a number that is no octet, and reads on", () => {
  assertRefused(`{98, 6, 72, 4, 300, 1}\n${END}`, /^line 1, column 16: "300" is not an octet$/, END);
  assertRefused(`{98, 6,\n72, 300,\n1, 2}\n${END}`, /^line 2, column 5: "300"/, END);
  assertRefused("<Buffer 62 54 48 04 ... 36 more bytes>", /shortened/);
});

test("refuses a list that is never closed, and reads on", () => {
  assertRefused(`m = {98, 6, 72, 4,\n${END}`, /^line 1, column 5: the list is never closed$/, END);
});

test("refuses an unknown escape", () => assertRefused(String.raw`"\x62\x06\q"`, /column 10: /));
