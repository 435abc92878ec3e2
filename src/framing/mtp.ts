/** MTP level 2 (Q.703) and level 3 (Q.704). */
import { STANDARDS } from "../address/point-code.js";
import { type Context, type Extent, NOT_THIS, type Protocol } from "./context.js";
import { labelledSccp, sccpExtent } from "./sccp.js";
import { isConnectionless, SccpParts } from "./sccp-parts.js";
import { labelSize } from "./standards.js";

/** The service indicator of SCCP: Q.704 §14.2.1 */
export const SI_SCCP = 3;

const carriesSccp = (bytes: Buffer, start: number, end: number): boolean =>
  start < end && (bytes[start] & 15) === SI_SCCP;

/** Returns whether it found a connectionless SCCP message. */
function readSignalUnit(context: Context, bytes: Buffer, start: number, end: number): boolean {
  if (!carriesSccp(bytes, start, end)) return false;
  context.envelope.carrier ??= "MTP3";
  context.envelope.networkIndicator = bytes[start] >> 6;
  context.envelope.priority = (bytes[start] >> 4) & 3;
  context.envelope.serviceIndicator = SI_SCCP;
  return labelledSccp(context, bytes, start + 1, end);
}

export const mtp3: Protocol = (context, bytes, start, end) => {
  if (readSignalUnit(context, bytes, start, end) || !carriesSccp(bytes, start, end)) return;
  // Connection-oriented SCCP is other traffic; this is only meant to catch a broken unit-data message.
  const type = start + 1 + labelSize(context.options.standard ?? context.envelope.standard);
  if (type < end && isConnectionless(bytes[type])) context.damaged("SCCP message");
};

export const mtp3Extent: Extent = (bytes, start, end) => {
  if (!carriesSccp(bytes, start, end)) return NOT_THIS;
  const extents = STANDARDS.map((standard) => sccpExtent(bytes, start + 1 + labelSize(standard), end));
  return extents.includes(end) ? end : (extents.find((extent) => extent !== NOT_THIS) ?? NOT_THIS);
};

const BASIC_HEADER = 3;
/** Q.703 Annex A: high-speed links */
const EXTENDED_HEADER = 6;
const CHECK_BITS = 2;

const extendedLength = (bytes: Buffer, start: number): number => bytes[start + 4] | ((bytes[start + 5] & 1) << 8);

const parts = new SccpParts();

/**
 * For a unit whose extended length fits. A basic header with a 24-bit label is as long as an extended one with ITU's,
 * and has its point code where that length would be. Bits that would be spare, or an ANSI address, give it away.
 */
function isBasicAfterAll(bytes: Buffer, start: number, end: number): boolean {
  const length = bytes[start + 2] & 0x3f;
  const size = end - start - BASIC_HEADER;
  const fits = length === Math.min(63, size) || length === size - CHECK_BITS;
  if (!fits || !carriesSccp(bytes, start + BASIC_HEADER, end)) return false;
  if (!parts.locate(bytes, start + BASIC_HEADER + 1 + labelSize("ansi"), end)) return false;
  return bytes[start + 5] > 1 || ((bytes[start + 1] | bytes[start + 3]) & 0x70) !== 0 || bytes[parts.called] > 0x7f;
}

/** The capture does not say which header it has, or whether the check bits were kept, so the length indicator must. */
export const mtp2: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  envelope.carrier = "MTP2";
  if (end - start > EXTENDED_HEADER) {
    const length = extendedLength(bytes, start);
    const surplus = end - start - EXTENDED_HEADER - length;
    const fits = surplus === 0 || surplus === CHECK_BITS || (surplus < 0 && envelope.frame.cut);
    if (fits && !isBasicAfterAll(bytes, start, end)) {
      const sequence = (at: number): number => bytes.readUInt16LE(start + at) & 0xfff;
      if (envelope.layers) context.describe("MTP2", { bsn: sequence(0), fsn: sequence(2), length, extended: true });
      if (readSignalUnit(context, bytes, start + EXTENDED_HEADER, end - Math.max(0, surplus))) return;
      envelope.layers?.pop();
    }
  }
  // A length below 3 is a fill-in or link status unit, and 63 stands for any greater one.
  const length = end - start > BASIC_HEADER ? bytes[start + 2] & 0x3f : 0;
  if (length < 3) return;
  if (envelope.layers) context.describe("MTP2", { bsn: bytes[start] & 0x7f, fsn: bytes[start + 1] & 0x7f, length });
  const isChecked = length < 63 && start + BASIC_HEADER + length + CHECK_BITS === end;
  mtp3(context, bytes, start + BASIC_HEADER, isChecked ? end - CHECK_BITS : end);
};

export const mtp2Extent: Extent = (bytes, start, end) => {
  let extent = mtp3Extent(bytes, start + BASIC_HEADER, end);
  if (extent === NOT_THIS || (bytes[start + 2] & 0x3f) !== Math.min(63, extent - start - BASIC_HEADER)) {
    extent = mtp3Extent(bytes, start + EXTENDED_HEADER, end);
    if (extent === NOT_THIS || extendedLength(bytes, start) !== extent - start - EXTENDED_HEADER) return NOT_THIS;
  }
  return extent + CHECK_BITS === end ? end : extent;
};

/** Link type 139: the direction, an Annex A flag and the link's number come first. */
export const mtp2WithPseudoHeader: Protocol = (context, bytes, start, end) => {
  if (end - start < 4) return;
  const link = bytes.readUInt16BE(start + 2);
  if (context.envelope.layers) context.describe("Link", { number: link, sent: bytes[start] !== 0 });
  context.envelope.association = context.envelope.link = link;
  mtp2(context, bytes, start + 4, end);
};
