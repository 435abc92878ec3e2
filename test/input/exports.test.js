/** Wireshark's text exports, laid out as tshark 4.0 prints them. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { frame, message, read } from "../framing/support.js";
import { assertItems, BEGIN, DUMPS, END } from "./paste-support.js";

const ARP = `${"ff".repeat(6)}0200000000010806${"00".repeat(28)}`;
const FRAMES = [
  [7, frame(message(1)), "100000"],
  [8, ARP, "200000"],
  [1200, frame(message(2)), "350000"],
];
const EXPECTED = [
  [7, "2026-03-02T09:15:04.100000Z", message(1)],
  [1200, "2026-03-02T09:15:04.350000Z", message(2)],
];

const details = ([number, hex, micros], size = hex.length / 2) => [
  `Frame ${number}: ${size} bytes on wire (${8 * size} bits), ${hex.length / 2} bytes captured (${4 * hex.length} bits)`,
  "    Encapsulation type: Ethernet (1)",
  `    Arrival Time: Mar  2, 2026 14:45:04.${micros}000 IST`,
  `    Epoch Time: 1772442904.${micros}000 seconds`,
  "Ethernet II, Src: 02:00:00:00:00:01 (02:00:00:00:00:01), Dst: 02:00:00:00:00:02 (02:00:00:00:00:02)",
  "    .... ..1. .... .... .... .... = LG bit: Locally administered address",
  "    0000 00.. = Differentiated Services Codepoint: Default (0)",
  `    Data: ${END}`,
];
const dumpOf = ([, hex]) => ["", DUMPS.Wireshark(hex), ""];
const summary = ([number, hex, micros], time = "2026-03-02 09:15:04") =>
  `${String(number).padStart(5)} ${time}.${micros}         1001 \u2192 2002         GSM MAP ${hex.length / 2} invoke`;

async function exported(write) {
  const outcome = await read(Buffer.from(FRAMES.flatMap(write).join("\n")));
  return { ...outcome, found: outcome.records.map(({ frame, time, tcap }) => [frame, time, tcap.hex]) };
}

const LAYOUTS = {
  "-V -x": (each) => [...details(each), ...dumpOf(each)],
  "-P -x": (each) => [summary(each), ...dumpOf(each)],
  "-P -x -t e": (each) => [summary(each, "1772442904"), ...dumpOf(each)],
  "the export dialog": (each) => [
    "No.     Time           Source                Destination           Protocol Length Info",
    summary(each, "0").replace("\u2192", " "),
    "",
    ...details(each),
    ...dumpOf(each),
  ],
  "details with a field's dump": (each) => [
    ...details(each),
    `Data (${END.length / 2} bytes)`,
    ...dumpOf([0, END]),
    `    Data: ${END}`,
    ...dumpOf(each),
  ],
  "a quoted mail": (each) => LAYOUTS["-V -x"](each).join("\n").replace(/^/gm, "> ").replace(/ +/g, " "),
};
for (const [name, write] of Object.entries(LAYOUTS)) {
  test(`frame numbers and times come from the headings of ${name}`, async () => {
    const { found, error } = await exported(write);
    assert.deepEqual({ found, error }, { found: EXPECTED, error: undefined });
  });
}

test("a time since the first frame is no date", async () => {
  const { found } = await exported((each) => [summary(each, "  0"), ...dumpOf(each)]);
  assert.deepEqual(
    found,
    EXPECTED.map(([number, , hex]) => [number, null, hex]),
  );
});

test("details without the octets are refused, with what to do", async () => {
  const { found, error } = await exported((each) => [...details(each), ""]);
  assert.deepEqual(found, []);
  assert.equal(error, "no message in 24 lines of text; export the packet bytes too, as tshark -x does");
});

test("a heading tells of the snapshot length", async () => {
  const cut = [1, frame(message(1)).slice(0, -16), "000000"];
  const { notes } = await read(Buffer.from([...details(cut, 200), ...dumpOf(cut)].join("\n")));
  assert.match(notes.join(), /cut short by the snapshot length/);
});

test("a spoiled text column loses no row", () => {
  const rows = DUMPS.Wireshark(BEGIN).split("\n");
  for (const [index, row] of rows.entries())
    for (const spoiled of ["..X&[address hidden]*e(H...x.I.", "ab cd", "/* &lt;b&gt;", "..\n.k(...."])
      assertItems(rows.with(index, row.slice(0, 57) + spoiled).join("\n"), BEGIN);
});
