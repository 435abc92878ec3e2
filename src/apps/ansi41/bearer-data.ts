/** SMS_BearerData of the CDMA teleservices: subparameters of an identifier, a length and bits (C.S0015 §4.5). */
import { hex } from "../../ber/octets.js";
import { type Coding, type Names, quoted, type Reader, type Value } from "../../schema/codings.js";
import { readGsm7 } from "../codings/gsm7.js";
import { nameOr, readBits, readFields } from "../codings/packed.js";
import { type Parts, partsText } from "../codings/readings.js";
import { validityMinutes } from "../codings/sms-octets.js";
import { bitField, bitFields } from "../national/bit-fields.js";
import { setIn } from "./types.js";

const enum Subparameter {
  MessageIdentifier,
  UserData,
}

const MESSAGE_TYPES: Names = {
  1: "deliver",
  2: "submit",
  3: "cancellation",
  4: "deliveryAcknowledgment",
  5: "userAcknowledgment",
  6: "readAcknowledgment",
};

/** Bits to a character, by encoding: ASCII, IA5, Unicode and Latin. Each has Unicode's codes. */
const WIDTHS: Readonly<Record<number, number | undefined>> = { 2: 7, 3: 7, 4: 16, 8: 8 };
const GSM_7_BIT = 9;

/** Five bits of encoding and eight of count. */
const TEXT_START = 13;

/** In the message identifier's last octet: a user data header comes before the text. */
const HAS_HEADER = 8;

/** §4.5.2. A header is counted in characters, and filled to the end of one. */
function readUserData(bytes: Buffer, start: number, end: number, hasHeader: boolean): Parts | undefined {
  if (end - start < 2) return undefined;
  const isGsm = bytes[start] >> 3 === GSM_7_BIT;
  const width = isGsm ? 7 : WIDTHS[bytes[start] >> 3];
  if (width === undefined) return undefined;
  const count = readBits(bytes, start, 5, 8);
  // GSM's septets are packed into whole octets first.
  const size = isGsm ? 8 * Math.ceil((count * 7) / 8) : count * width;
  if ((TEXT_START + size + 7) >> 3 !== end - start) return undefined;
  const data = Buffer.from(readFields(bytes, start, TEXT_START, 8, size >> 3));
  const headerSize = hasHeader ? 1 + (data[0] ?? 0) : 0;
  const first = Math.ceil((8 * headerSize) / width);
  if (first > count) return undefined;
  return {
    header: hasHeader ? hex(data, 1, headerSize) : undefined,
    text: isGsm
      ? readGsm7(data, 0, first, count)
      : String.fromCharCode(...readFields(bytes, start, TEXT_START + first * width, width, count - first)),
  };
}

/** §4.5.4: local time in decimal digits. The years from 96 on are of the last century. */
const readTime: Reader<string> = (bytes, start, end) => {
  const digits = hex(bytes, start, end);
  if (!/^\d{12}$/.test(digits)) return undefined;
  return digits.replace(/(..)(..)(..)(..)(..)(..)/, `${digits < "96" ? 20 : 19}$1-$2-$3T$4:$5:$6`);
};

const SPECIAL_PERIODS: Names = {
  245: "indefinite",
  246: "immediate",
  247: "untilInactive",
  248: "untilRegistrationChanges",
};

/** §4.5.6 */
const readPeriod = bitField(0, 0xff, (code) =>
  code < 245 ? `${validityMinutes(code)} min` : nameOr(SPECIAL_PERIODS, code),
);

/** §4.5.15: keys of four bits, or a type and plan and then characters. */
const readCallBackNumber: Reader<string> = (bytes, start, end) => {
  if (end - start < 2) return undefined;
  const [from, width] = bytes[start] & 0x80 ? [16, 8] : [9, 4];
  const count = readBits(bytes, start, from - 8, 8);
  if ((from + count * width + 7) >> 3 !== end - start) return undefined;
  const codes = readFields(bytes, start, from, width, count);
  return width === 8 ? String.fromCharCode(...codes) : codes.map((code) => "?1234567890*#???"[code]).join("");
};

const LANGUAGES = ["unknown", "english", "french", "spanish", "japanese", "korean", "chinese", "hebrew"];

/** §4.5.3 to §4.5.21, by identifier. */
const SUBPARAMETERS: Readonly<Record<number, readonly [string, Reader<Value>] | undefined>> = {
  2: ["responseCode", bitField(0, 0xff)],
  3: ["timestamp", readTime],
  4: ["validUntil", readTime],
  5: ["validity", readPeriod],
  6: ["deferredUntil", readTime],
  7: ["deferral", readPeriod],
  8: ["priority", bitField(0, 0xc0, ["normal", "interactive", "urgent", "emergency"])],
  9: ["privacy", bitField(0, 0xc0, ["notRestricted", "restricted", "confidential", "secret"])],
  10: ["requested", bitField(0, 0xf0, setIn("report", "readAck", "deliveryAck", "userAck"))],
  11: ["messagesWaiting", bitField(0, 0xff, (digits) => 10 * (digits >> 4) + (digits & 15))],
  12: ["alert", bitField(0, 0xc0, ["default", "low", "medium", "high"])],
  13: ["language", bitField(0, 0xff, LANGUAGES)],
  14: ["callBackNumber", readCallBackNumber],
  15: ["display", bitField(0, 0xc0, ["immediate", "default", "whenInvoked"])],
  20: ["status", bitFields({ error: [0, 0xc0, { 0: "none", 2: "temporary", 3: "permanent" }], code: [0, 0x3f] })],
};

interface Message {
  /** It has only a text without a header in one of `WIDTHS`. The other subparameters are octets, under `more`. */
  readonly value: { type: string | number; messageID: number; text?: string; more?: string };
  /** What `more` says. */
  readonly reading: Parts;
  /** The subparameters that neither of those explains. */
  unread: string;
}

/** The octets do not say which teleservice they are for, so they count as CDMA's only where they fit it exactly. */
function readMessage(bytes: Buffer, start: number, end: number): Message | undefined {
  if (end - start < 5 || bytes[start] !== Subparameter.MessageIdentifier || bytes[start + 1] !== 3) return undefined;
  const type = nameOr(MESSAGE_TYPES, bytes[start + 2] >> 4);
  const message: Message = { value: { type, messageID: readBits(bytes, start + 2, 4, 16) }, reading: {}, unread: "" };
  const { value, reading } = message;
  const hasHeader = (bytes[start + 4] & HAS_HEADER) !== 0;
  for (let at = start + 5, next = at; at < end; at = next) {
    if (at + 2 > end || at + 2 + bytes[at + 1] > end) return undefined;
    next = at + 2 + bytes[at + 1];
    const isText = bytes[at] === Subparameter.UserData && value.text === undefined && reading.text === undefined;
    const userData = isText ? readUserData(bytes, at + 2, next, hasHeader) : undefined;
    if (userData !== undefined && !hasHeader && bytes[at + 2] >> 3 !== GSM_7_BIT) {
      value.text = userData.text as string;
      continue;
    }
    value.more = (value.more ?? "") + hex(bytes, at, next);
    const [name, read] = SUBPARAMETERS[bytes[at]] ?? [];
    const part = name === undefined || name in reading ? undefined : read?.(bytes, at + 2, next);
    if (userData !== undefined) Object.assign(reading, userData);
    else if (name !== undefined && part !== undefined) reading[name] = part;
    else message.unread += hex(bytes, at, next);
  }
  return message;
}

export const bearerDataCoding: Coding = {
  privacy: { form: "bearerData" },
  value: (bytes, start, end) => readMessage(bytes, start, end)?.value,
  reading(bytes, start, end) {
    const reading = readMessage(bytes, start, end)?.reading;
    return reading && Object.keys(reading).length > 0 ? reading : undefined;
  },
  text(bytes, start, end) {
    const message = readMessage(bytes, start, end);
    if (message === undefined) return undefined;
    const { value, reading, unread } = message;
    const text = value.text ?? (reading.text as string | undefined);
    const rest = partsText({ ...reading, text: undefined, more: unread || undefined });
    return `${value.type}, message ${value.messageID}${text === undefined ? "" : `, ${quoted(text)}`}${rest && `, ${rest}`}`;
  },
};
