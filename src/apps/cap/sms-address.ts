/** An address in CAP's SMS operations, which may be a name in place of digits (TS 29.078 §5.1). */
import { type Coding, quoted, type Reader } from "../../schema/codings.js";
import { readGsm7 } from "../codings/gsm7.js";
import { addressCoding } from "../numbers.js";

const ALPHANUMERIC = 5;

/** A name in GSM 7-bit. Seven spare bits at its end would read as "@" or, where they are filled, as CR. */
const readName: Reader<string> = (bytes, start, end) => {
  if (start === end || ((bytes[start] >> 4) & 7) !== ALPHANUMERIC) return undefined;
  const size = end - start - 1;
  const name = readGsm7(bytes, start + 1, 0, Math.floor((8 * size) / 7));
  return size % 7 === 0 && (name.endsWith("@") || name.endsWith("\r")) ? name.slice(0, -1) : name;
};

export const smsAddressCoding: Coding = {
  privacy: { form: "smsAddressString" },
  value: (bytes, start, end) => readName(bytes, start, end) ?? addressCoding.value(bytes, start, end),
  text(bytes, start, end) {
    const name = readName(bytes, start, end);
    return name === undefined ? addressCoding.text?.(bytes, start, end) : `${quoted(name)} (alphanumeric)`;
  },
};
