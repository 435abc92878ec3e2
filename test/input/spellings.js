/** The ways in which tools write octets as text. */

export const cut = (text, width) => text.match(new RegExp(`.{1,${width}}`, "g"));
export const wrap = (text, width) => cut(text, width).join("\n");
export const spaced = (hex, separator = " ") => cut(hex, 2).join(separator);
export const values = (hex) => [...Buffer.from(hex, "hex")];
export const base64 = (hex) => Buffer.from(hex, "hex").toString("base64");

const textOf = (hex) =>
  Buffer.from(hex, "hex")
    .toString("latin1")
    .replace(/[^ -~]/g, ".");
const at = (offset, width, radix = 16) => offset.toString(radix).padStart(width, "0");
const words = (hex) => cut(hex, 4).join(" ");
const swapped = (hex) => cut(hex, 4).map((word) => word.slice(2).padEnd(2, "0") + word.slice(0, 2));

function dump(row, last) {
  return (hex) => {
    const rows = cut(hex, 32).map((digits, index) => row(index * 16, digits));
    return [...rows, ...(last ? [last(hex.length / 2)] : [])].join("\n");
  };
}

function od(width, radix, show) {
  return dump(
    (offset, hex) => `${at(offset, width, radix)} ${show(hex)}`,
    (size) => at(size, width, radix),
  );
}

/** Each writes hex as the tool of that name prints it. */
export const DUMPS = {
  Wireshark: dump((offset, hex) => `${at(offset, 4)}   ${spaced(hex).padEnd(47)}   ${textOf(hex)}`),
  "Wireshark without text": dump((offset, hex) => `${at(offset, 4)}   ${spaced(hex)}`),
  xxd: dump((offset, hex) => `${at(offset, 8)}: ${words(hex).padEnd(39)}  ${textOf(hex)}`),
  "xxd -g0": dump((offset, hex) => `${at(offset, 8)}: ${hex.padEnd(32)}  ${textOf(hex)}`),
  "tcpdump -x": dump((offset, hex) => `\t0x${at(offset, 4)}:  ${words(hex)}`),
  "hexdump -C": dump(
    (offset, hex) => `${at(offset, 8)}  ${cut(spaced(hex), 24).join(" ").padEnd(48)}  |${textOf(hex)}|`,
    (size) => at(size, 8),
  ),
  hexdump: od(7, 16, (hex) => swapped(hex).join(" ")),
  "od -x": od(7, 8, (hex) => swapped(hex).join(" ")),
  "od -tx1": od(7, 8, spaced),
  "od -Ad -tx1": od(7, 10, spaced),
  "od -Ax -tx1z": od(6, 16, (hex) => `${spaced(hex).padEnd(47)}  >${textOf(hex)}<`),
};
