/** Where the parts of a connectionless SCCP message are: Q.713 §4.10 to §4.21. */
import { NOT_THIS } from "../context.js";
import type { SccpType } from "../envelope.js";

export interface SccpFormat {
  readonly type: SccpType;
  readonly code: number;
  readonly returned: boolean;
  /** With a hop counter and an optional part. */
  readonly extended: boolean;
  /** With pointers and a data length of two octets, least significant first. */
  readonly long: boolean;
}

export const SCCP_FORMATS: readonly SccpFormat[] = [
  { type: "UDT", code: 0x09, returned: false, extended: false, long: false },
  { type: "UDTS", code: 0x0a, returned: true, extended: false, long: false },
  { type: "XUDT", code: 0x11, returned: false, extended: true, long: false },
  { type: "XUDTS", code: 0x12, returned: true, extended: true, long: false },
  { type: "LUDT", code: 0x13, returned: false, extended: true, long: true },
  { type: "LUDTS", code: 0x14, returned: true, extended: true, long: true },
];

const BY_CODE = Array.from({ length: 256 }, (_, code) => SCCP_FORMATS.find((format) => format.code === code));

export const isConnectionless = (code: number): boolean => BY_CODE[code] !== undefined;

/** Q.713 table 1 has the others up to 0x10. */
export const isConnectionOriented = (code: number): boolean => code >= 1 && code <= 0x10 && !isConnectionless(code);

const SEGMENTATION = 0x10;

/** Each part is given by the position of its first octet after the length. */
export class SccpParts {
  format = SCCP_FORMATS[0];
  start = 0;
  called = 0;
  calledEnd = 0;
  calling = 0;
  callingEnd = 0;
  data = 0;
  /** Never past the octets that are there. */
  dataEnd = 0;
  /** -1 where there is none. */
  segmentation = -1;
  /** Whether the optional part runs past the octets that are there. */
  optionalCut = false;
  /** Where the message ends by its own lengths. */
  extent = 0;

  /** Returns whether the octets are such a message, with at least both addresses whole. The parts may be in any order. */
  locate(bytes: Buffer, start: number, end: number): boolean {
    this.extent = NOT_THIS;
    const format = start < end ? BY_CODE[bytes[start]] : undefined;
    if (format === undefined) return false;
    const { extended, long } = format;
    const width = long ? 2 : 1;
    const pointers = start + (extended ? 3 : 2);
    const parts = pointers + width * (extended ? 4 : 3);
    if (parts > end) return false;
    const called = follow(bytes, pointers, long);
    const calling = follow(bytes, pointers + width, long);
    const data = follow(bytes, pointers + 2 * width, long);
    if (called < parts || calling < parts || data < parts) return false;
    if (called >= end || calling >= end || data + width > end) {
      if (called === parts || calling === parts || data === parts)
        this.extent = Math.max(called, calling, data) + width;
      return false;
    }
    this.format = format;
    this.start = start;
    this.called = called + 1;
    this.calledEnd = called + 1 + bytes[called];
    this.calling = calling + 1;
    this.callingEnd = calling + 1 + bytes[calling];
    this.data = data + width;
    const dataEnd = this.data + (long ? bytes[data] | (bytes[data + 1] << 8) : bytes[data]);
    this.dataEnd = Math.min(dataEnd, end);
    this.extent = Math.max(this.calledEnd, this.callingEnd, dataEnd);
    this.segmentation = -1;
    this.optionalCut = false;
    if (extended) {
      const optional = follow(bytes, pointers + 3 * width, long);
      if (optional >= parts) this.readOptional(bytes, optional, end);
    }
    return this.calledEnd <= end && this.callingEnd <= end;
  }

  private readOptional(bytes: Buffer, from: number, end: number): void {
    let at = from;
    for (; at + 1 < end && bytes[at] !== 0; at += 2 + bytes[at + 1]) {
      if (bytes[at] === SEGMENTATION && bytes[at + 1] === 4 && at + 6 <= end) this.segmentation = at + 2;
    }
    this.optionalCut = at >= end || bytes[at] !== 0;
    // Some senders leave out the octet that ends the optional part.
    this.extent = Math.max(this.extent, at === end && at > from ? end : at + 1);
  }
}

/** §2.3: a pointer counts from its most significant octet. */
function follow(bytes: Buffer, pointer: number, long: boolean): number {
  return long ? pointer + 1 + (bytes[pointer] | (bytes[pointer + 1] << 8)) : pointer + bytes[pointer];
}
