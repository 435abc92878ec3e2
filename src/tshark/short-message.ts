/** The gsm_sms fields of a TPDU (TS 23.040 §9.2), from what our coding has read and from its first octets. */
import type { UserData } from "../apps/codings/sms-user-data.js";
import { hex } from "../ber/octets.js";
import type { FieldType, Values } from "../query/field.js";
import { type Item, inHex, item } from "./item.js";

interface Tpdu extends UserData {
  readonly type: string;
  readonly reference?: number;
  readonly originator?: string;
  readonly destination?: string;
  readonly recipient?: string;
  readonly protocolId?: number;
  readonly dataCodingScheme?: number;
  readonly timestamp?: string;
  readonly dischargeTime?: string;
  readonly validity?: number | string;
  readonly failureCause?: string | number;
}

type Read = (tpdu: Tpdu, octets: Buffer) => Values;

function sms(name: string, type: FieldType, description: string, read: Read): Item {
  return item(name, type, description, ({ slot, bytes, start, end }) => {
    const tpdu = slot?.coding.value(bytes, start, end) as Tpdu | string | undefined;
    return typeof tpdu === "object" ? read(tpdu, bytes.subarray(start, end)) : undefined;
  });
}

const number = (name: string, description: string, read: Read): Item =>
  sms(`gsm_sms.${name}`, "number", description, read);

/** Bits of the first octet, in the types that have them. */
const bits = (name: string, description: string, shift: number, types: RegExp, mask = 1): Item =>
  number(name, description, ({ type }, octets) => (types.test(type) ? (octets[0] >> shift) & mask : undefined));

/** §9.2.2: the offset of the one address that a TPDU has. */
const ADDRESS_OFFSETS: Readonly<Record<string, number>> = {
  "SMS-DELIVER": 1,
  "SMS-SUBMIT": 2,
  "SMS-STATUS-REPORT": 2,
  "SMS-COMMAND": 5,
};

const ofAddress = (name: string, description: string, read: (length: number, kind: number) => number): Item =>
  number(`dis_field_addr.${name}`, description, ({ type }, octets) => {
    const at = ADDRESS_OFFSETS[type];
    return at === undefined ? undefined : read(octets[at], octets[at + 1]);
  });

const afterAddress = ({ type }: Tpdu, octets: Buffer): number =>
  ADDRESS_OFFSETS[type] + 2 + ((octets[ADDRESS_OFFSETS[type]] + 1) >> 1);

/** The offsets of its times: the service centre's stamp, a report's discharge time, and an absolute validity. */
function timeOffsets(tpdu: Tpdu, octets: Buffer): number[] {
  const at = afterAddress(tpdu, octets);
  if (tpdu.type === "SMS-DELIVER" || (tpdu.type === "SMS-SUBMIT" && (octets[0] & 0x18) === 0x18)) return [at + 2];
  if (tpdu.type === "SMS-STATUS-REPORT") return [at, at + 7];
  return tpdu.timestamp === undefined ? [] : [tpdu.failureCause === undefined ? 2 : 3];
}

/** §9.2.3.11. The zone is in quarters of an hour, without its sign. */
const TIMES = ["year", "month", "day", "hour", "minutes", "seconds", "timezone"].map((part, i) =>
  number(`scts.${part}`, `the ${part} of a short message's time stamp`, (tpdu, octets) =>
    timeOffsets(tpdu, octets).map((at) => 10 * (octets[at + i] & (i === 6 ? 7 : 15)) + (octets[at + i] >> 4)),
  ),
);

/** §9.2.3.3: by TP-VPF. */
const VALIDITY_SIZES = [0, 7, 1, 7];

const userDataLength: Read = (tpdu, octets) => {
  const at = afterAddress(tpdu, octets) + 2;
  if (tpdu.type === "SMS-DELIVER") return octets[at + 7];
  return tpdu.type === "SMS-SUBMIT" ? octets[at + VALIDITY_SIZES[(octets[0] >> 3) & 3]] : undefined;
};

/** Not a field that can be asked for: the octets that the protocol gsm_sms stands for in a filter. */
export const SMS_OCTETS = "gsm_sms octets";

export const SMS_ITEMS: readonly Item[] = [
  sms(
    "gsm_sms",
    "flag",
    "has a short message",
    ({ type }) => `GSM SMS TPDU (GSM 03.40) ${type.replace("-REPORT", " REPORT")}`,
  ),
  sms(SMS_OCTETS, "octets", "", (_, octets) => hex(octets, 0, octets.length)),
  sms(
    "gsm_sms.sms_text",
    "text",
    "the text of a short message, or of this part of one",
    ({ text }) => text || undefined,
  ),
  sms("gsm_sms.sms_body", "octets", "its user data, where that is no text", ({ data, alphabet }) => alphabet && data),
  sms("gsm_sms.tp-oa", "text", "its originating address", ({ originator }) => originator),
  sms("gsm_sms.tp-da", "text", "its destination address", ({ destination }) => destination),
  sms("gsm_sms.tp-ra", "text", "the recipient that a status report is about", ({ recipient }) => recipient),
  sms("e164.msisdn", "digits", "", (tpdu, octets) =>
    (octets[ADDRESS_OFFSETS[tpdu.type] + 1] & 0x7f) === 0x11
      ? (tpdu.originator ?? tpdu.destination ?? tpdu.recipient)
      : undefined,
  ),
  bits("tp-mti", "message type indicator", 0, /./, 3),
  bits("tp-udhi", "1 where the user data has a header", 6, /./),
  bits("tp-rp", "reply path", 7, /(DELIVER|SUBMIT)$/),
  bits("tp-mms", "1 where no more messages are waiting", 2, /DELIVER$|STATUS/),
  bits("tp-lp", "loop prevention", 3, /DELIVER$|STATUS/),
  bits("tp-sri", "status report indication", 5, /DELIVER$/),
  bits("tp-srr", "status report request", 5, /SUBMIT$|COMMAND/),
  bits("tp-srq", "status report qualifier", 5, /STATUS/),
  bits("tp-rd", "reject duplicates", 2, /SUBMIT$/),
  bits("tp-vpf", "validity period format", 3, /SUBMIT$/, 3),
  number("tp-mr", "message reference", ({ reference }) => reference),
  number("tp-pid", "protocol identifier", ({ protocolId }) => protocolId),
  number("tp-dcs", "data coding scheme", ({ dataCodingScheme }) => dataCodingScheme),
  number("tp-fcs", "failure cause", ({ failureCause }, octets) =>
    failureCause === undefined ? undefined : inHex(octets[1]),
  ),
  number("tp.user_data_length", "user data length", userDataLength),
  ofAddress("length", "the length of a short message's address", (length) => length),
  ofAddress("num_type", "its type of number", (_, kind) => (kind >> 4) & 7),
  ofAddress("num_plan", "its numbering plan", (_, kind) => kind & 15),
  ...TIMES,
  number("udh.mm.msg_id", "the reference of a concatenated message", ({ concatenation }) => concatenation?.reference),
  number("udh.mm.msg_parts", "its count of parts", ({ concatenation }) => concatenation?.parts),
  number("udh.mm.msg_part", "which part this is", ({ concatenation }) => concatenation?.part),
  number("originator_port", "application port of the sender", ({ ports }) => ports?.source),
  number("destination_port", "application port of the receiver", ({ ports }) => ports?.destination),
];
