/** A short message's user data: its header and its text (TS 23.040 §9.2.3.16, §9.2.3.24). */
import { hex, uint16 } from "../../ber/octets.js";
import { readUcs2 } from "../../schema/universal.js";
import { type Alphabet, readGsm7, tablesFor } from "./gsm7.js";
import { alphabetOf } from "./sms-octets.js";

export type Concatenation = { reference: number; part: number; parts: number };

export type UserData = {
  alphabet?: Alphabet;
  concatenation?: Concatenation;
  ports?: { source: number; destination: number };
  /** In hex, where it holds more than concatenation and ports. */
  header?: string;
  text?: string;
  /** In hex, where it is not text. */
  data?: string;
};

export interface Header extends Pick<UserData, "concatenation" | "ports" | "header"> {
  /** National language identifiers. */
  lockingShift?: number;
  singleShift?: number;
}

/** Where the user data lies. `from` and `to` count septets from `start` for the GSM alphabet, and otherwise octets. */
export interface Body extends Header {
  readonly alphabet: Alphabet;
  readonly start: number;
  readonly from: number;
  readonly to: number;
  /** Past its last octet. */
  readonly end: number;
}

/**
 * §9.2.3.24.1, .8, .3, .4, .15 and .16. Returns whether the element is a concatenation or ports, which need not be
 * shown in hex too.
 */
function readHeaderElement(into: Header, bytes: Buffer, identifier: number, at: number, size: number): boolean {
  if (identifier === 0 && size === 3) {
    into.concatenation = { reference: bytes[at], part: bytes[at + 2], parts: bytes[at + 1] };
  } else if (identifier === 8 && size === 4) {
    into.concatenation = { reference: uint16(bytes, at), part: bytes[at + 3], parts: bytes[at + 2] };
  } else if (identifier === 4 && size === 2) into.ports = { source: bytes[at + 1], destination: bytes[at] };
  else if (identifier === 5 && size === 4)
    into.ports = { source: uint16(bytes, at + 2), destination: uint16(bytes, at) };
  else {
    if (identifier === 0x24 && size === 1) into.singleShift = bytes[at];
    if (identifier === 0x25 && size === 1) into.lockingShift = bytes[at];
    return false;
  }
  return true;
}

function readHeader(into: Header, bytes: Buffer, start: number, end: number): void {
  let understood = true;
  let at = start;
  for (; at + 2 <= end && at + 2 + bytes[at + 1] <= end; at += 2 + bytes[at + 1]) {
    understood = readHeaderElement(into, bytes, bytes[at], at + 2, bytes[at + 1]) && understood;
  }
  if (!understood || at < end) into.header = hex(bytes, start, end);
}

/** User data of `length` septets or octets at `start`. Undefined where it does not fit before `limit`. */
export function findBody(
  bytes: Buffer,
  start: number,
  limit: number,
  length: number,
  alphabet: Alphabet,
  hasHeader: boolean,
): Body | undefined {
  const isPacked = alphabet === "GSM 7-bit";
  const end = start + (isPacked ? Math.ceil((7 * length) / 8) : length);
  if (end > limit) return undefined;
  const headerSize = hasHeader && length > 0 ? 1 + bytes[start] : 0;
  if (start + headerSize > end) return undefined;
  // Fill bits bring the text to the first septet boundary after the header.
  const from = isPacked ? Math.min(Math.ceil((8 * headerSize) / 7), length) : headerSize;
  const body: Body = { alphabet, start, from, to: length, end };
  if (headerSize > 0) readHeader(body, bytes, start + 1, start + headerSize);
  return body;
}

/** The TP-UDL at `at` and the TP-UD after it. */
export const findUserData = (bytes: Buffer, at: number, end: number, scheme: number, hasHeader: boolean) =>
  at < end ? findBody(bytes, at + 1, end, bytes[at], alphabetOf(scheme), hasHeader) : undefined;

export function readUserData(into: UserData, bytes: Buffer, body: Body): void {
  const { alphabet, start, from, to } = body;
  into.alphabet = alphabet;
  if (body.concatenation) into.concatenation = body.concatenation;
  if (body.ports) into.ports = body.ports;
  if (body.header !== undefined) into.header = body.header;
  if (alphabet === "GSM 7-bit") {
    into.text = readGsm7(bytes, start, from, to, tablesFor(body.lockingShift, body.singleShift));
    return;
  }
  const text = alphabet === "UCS-2" ? readUcs2(bytes, start + from, start + to) : undefined;
  if (text === undefined) into.data = hex(bytes, start + from, start + to);
  else into.text = text;
}
