/** A short message's user data: its header and its text (TS 23.040 §9.2.3.16, §9.2.3.24). */
import { hex, uint16 } from "../../ber/octets.js";
import { readUcs2 } from "../../schema/universal.js";
import { type Alphabet, readGsm7 } from "./gsm7.js";
import { alphabetOf } from "./sms-octets.js";

export type UserData = {
  alphabet?: Alphabet;
  concatenation?: { reference: number; part: number; parts: number };
  ports?: { source: number; destination: number };
  /** In hex, where it holds more than concatenation and ports. */
  header?: string;
  text?: string;
  /** In hex, where it is not text. */
  data?: string;
};

/** §9.2.3.24.1, §9.2.3.24.8, §9.2.3.24.3, §9.2.3.24.4. Returns whether the element is one of those. */
function readHeaderElement(into: UserData, bytes: Buffer, identifier: number, at: number, size: number): boolean {
  if (identifier === 0 && size === 3) {
    into.concatenation = { reference: bytes[at], part: bytes[at + 2], parts: bytes[at + 1] };
  } else if (identifier === 8 && size === 4) {
    into.concatenation = { reference: uint16(bytes, at), part: bytes[at + 3], parts: bytes[at + 2] };
  } else if (identifier === 4 && size === 2) into.ports = { source: bytes[at + 1], destination: bytes[at] };
  else if (identifier === 5 && size === 4)
    into.ports = { source: uint16(bytes, at + 2), destination: uint16(bytes, at) };
  else return false;
  return true;
}

function readHeader(into: UserData, bytes: Buffer, start: number, end: number): void {
  let understood = true;
  let at = start;
  for (; at + 2 <= end && at + 2 + bytes[at + 1] <= end; at += 2 + bytes[at + 1]) {
    understood = readHeaderElement(into, bytes, bytes[at], at + 2, bytes[at + 1]) && understood;
  }
  if (!understood || at < end) into.header = hex(bytes, start, end);
}

/** Reads TP-UDL at `at` and the TP-UD after it. Returns where they end: past `end`, if they do not fit. */
export function readUserData(
  into: UserData,
  bytes: Buffer,
  at: number,
  end: number,
  scheme: number,
  hasHeader: boolean,
): number {
  if (at >= end) return Infinity;
  const alphabet = alphabetOf(scheme);
  const length = bytes[at];
  const start = at + 1;
  const stop = start + (alphabet === "GSM 7-bit" ? Math.ceil((7 * length) / 8) : length);
  if (stop > end) return stop;
  const body = hasHeader && length > 0 ? start + 1 + bytes[start] : start;
  if (body > stop) return Infinity;

  into.alphabet = alphabet;
  if (body > start) readHeader(into, bytes, start + 1, body);
  // Fill bits bring the text to the first septet boundary after the header.
  if (alphabet === "GSM 7-bit") into.text = readGsm7(bytes, start, Math.ceil((8 * (body - start)) / 7), length);
  else {
    const text = alphabet === "UCS-2" ? readUcs2(bytes, body, stop) : undefined;
    if (text === undefined) into.data = hex(bytes, body, stop);
    else into.text = text;
  }
  return stop;
}
