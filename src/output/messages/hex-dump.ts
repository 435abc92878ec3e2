import { hex } from "../../ber/octets.js";
import type { Envelope } from "../../framing/envelope.js";
import type { Canvas, MessageFormat } from "../format.js";
import { Ascii } from "../text/sink.js";

/** The columns that a row of 16 octets takes. */
const FULL_WIDTH = 72;

/** "62 47 48" */
export const spacedHex = (bytes: Buffer, start: number, end: number): string =>
  hex(bytes, start, end).replace(/..(?!$)/g, "$& ");

/** `-x`: in Wireshark's layout, which can be pasted back. */
export function writeHexDump({ sink, palette, width }: Canvas, { bytes, start, end }: Envelope): void {
  const perRow = width < FULL_WIDTH ? 8 : 16;
  for (let row = start; row < end; row += perRow) {
    const rowEnd = Math.min(row + perRow, end);
    const offset = (row - start).toString(16).padStart(4, "0");
    const text = bytes.toString("latin1", row, rowEnd).replace(/[^ -~]/g, ".");
    sink.line(`${palette.faint(offset)}  ${spacedHex(bytes, row, rowEnd).padEnd(3 * perRow)}  ${palette.faint(text)}`);
  }
}

/** `-T hex`: a line a message. */
export function hexFormat({ sink }: Canvas): MessageFormat {
  return {
    write({ envelope }) {
      sink.hex(envelope.bytes, envelope.start, envelope.end);
      sink.character(Ascii.Newline);
    },
  };
}
