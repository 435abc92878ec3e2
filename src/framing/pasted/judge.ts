/**
 * Finds a message among the octets of a text, whatever a vendor has put around it. First comes an anchor that chance
 * does not give: the opening of TCAP, or SCCP whose pointers add up. The outermost layer that fits around it is the item.
 */
import type { Fit, Judge, Location } from "../../input/text/judge.js";
import { NOT_THIS } from "../context.js";
import { startsMessage } from "../ss7/payload.js";
import { isConnectionless, SCCP_FORMATS, SccpParts } from "../ss7/sccp-parts.js";
import { addsUp, elementExtent, isSurelyPiece, opensLikePiece } from "./fragment.js";
import {
  LAYERS,
  type LayerName,
  type PasteOptions,
  PIECE,
  pastedLayer,
  recogniseLayer,
  type StartingLayer,
} from "./layers.js";
import { ANY_TYPE, CONVINCING, evidence, MESSAGES, PIECES, PLAUSIBLE } from "./openings.js";

/** The anchor is within this many octets of the start. */
const MAX_HEADER = 256;
/** More before a piece may be the spoiled start of its message. */
const MAX_PIECE_HEADER = 4;
const MAX_PACKET = 9216;
/** The shortest carrier that is taken without an anchor: it may hold a later part of a message. */
const MIN_CARRIER = 24;
const LAST_RETURN_CAUSE = 15;
/** After SCTP's header and that of a DATA chunk. */
const FIRST_PAYLOAD = 28;

/** The layers, outermost first, with the fewest octets that each puts before an anchor. */
const OVERHEADS: readonly (readonly [StartingLayer, number])[] = [
  [LAYERS.ethernet, 42],
  [LAYERS.sll, 44],
  [LAYERS.sll2, 48],
  [LAYERS.ip, 28],
  [LAYERS.sctp, FIRST_PAYLOAD],
  [LAYERS.m3ua, 16],
  [LAYERS.mtp2, 8],
  [LAYERS.mtp3, 5],
  [LAYERS.sccp, 0],
  [LAYERS.tcap, 0],
];

const parts = new SccpParts();

/** Q.713 §3.6: class 0 or 1, with or without return on error. */
const isProtocolClass = (octet: number): boolean => (octet & 0x7e) === 0;

/** By its first octet: whether TCAP, SCCP, or SCCP without its type can start there. */
const MAY_ANCHOR = Uint8Array.from(MESSAGES, (step, octet) =>
  Number(step !== undefined || isConnectionless(octet) || isProtocolClass(octet)),
);

/** Whether an SCCP message starts here whose addresses and data follow its pointers without a gap, in any order. */
function isTidySccp(bytes: Buffer, at: number): boolean {
  if (!isConnectionless(bytes[at]) || !parts.locate(bytes, at, bytes.length)) return false;
  const { format, called, calledEnd, calling, callingEnd, data, dataEnd } = parts;
  if (format.returned ? bytes[at + 1] > LAST_RETURN_CAUSE : !isProtocolClass(bytes[at + 1])) return false;
  const width = format.long ? 2 : 1;
  let next = at + (format.extended ? 3 + 4 * width : 5);
  for (let count = 0; count < 3; count++) {
    if (next === called - 1) next = calledEnd;
    else if (next === calling - 1) next = callingEnd;
    else if (next === data - width) next = dataEnd;
    else return false;
  }
  return true;
}

/** A return has a cause where the class would be, and cannot be told from what it returns. */
function untypedSccp(bytes: Buffer, start: number): Location | undefined {
  // The first pointer is 3 in a UDT, 4 in an XUDT and 7 in an LUDT.
  if (!isProtocolClass(bytes[start]) || !(bytes[start + 1] === 3 || bytes[start + 2] === 4 || bytes[start + 2] === 7))
    return undefined;
  for (const { code, returned } of SCCP_FORMATS) {
    if (!returned && isTidySccp(Buffer.concat([Buffer.of(code), bytes.subarray(start, start + MAX_PACKET)]), 0))
      return { start, end: start + parts.extent - 1, sccpType: code };
  }
  return undefined;
}

/** A few octets of any header pass for the start of some layers, so these must show more. */
function isCredible(layer: StartingLayer, bytes: Buffer, start: number, extent: number, anchor: number): boolean {
  if (layer === LAYERS.tcap) return start === anchor;
  if (layer === LAYERS.sccp)
    return start === anchor || (parts.locate(bytes, start, bytes.length) && parts.data === anchor);
  if (layer === LAYERS.ip) return extent - start <= MAX_PACKET;
  // The length in M3UA's header, eight octets after any other, looks like that of a DATA chunk.
  if (layer === LAYERS.sctp)
    return LAYERS.m3ua.extent(bytes, start + FIRST_PAYLOAD, bytes.length) !== NOT_THIS || extent === bytes.length;
  // The classes of M3UA, M2UA, SUA and M2PA that carry data.
  if (layer === LAYERS.m3ua) return [1, 6, 7, 11].includes(bytes[start + 2]);
  // A service information octet sets a priority only in a national network, and a label has a destination.
  return (
    layer !== LAYERS.mtp3 ||
    start === 0 ||
    ((bytes[start] > 0x7f || !(bytes[start] & 0x30)) && bytes.readUInt16LE(start + 1) > 0)
  );
}

const fitOf = (extent: number, { length }: Buffer): Fit =>
  extent === length ? "whole" : extent > length ? "partial" : "none";

export class LayerJudge implements Judge {
  private readonly only: StartingLayer | undefined;

  constructor(private readonly options: PasteOptions) {
    this.only = options.layer === undefined ? undefined : LAYERS[options.layer as LayerName];
  }

  fit(bytes: Buffer): Fit {
    const layer = this.only ?? recogniseLayer(bytes, 0, bytes.length);
    return fitOf(layer?.extent(bytes, 0, bytes.length) ?? NOT_THIS, bytes);
  }

  widerFit(bytes: Buffer): Fit {
    const end = bytes.length;
    const location = this.locate(bytes);
    if (location !== undefined) return fitOf(location.end, bytes);
    const isPiece = pastedLayer(this.options, bytes, 0, end) === PIECE;
    if (!isPiece || (this.options.as === undefined && !opensLikePiece(bytes, 0, end))) return this.fit(bytes);
    return fitOf(elementExtent(bytes, 0, end), bytes);
  }

  locate(bytes: Buffer): Location | undefined {
    const end = bytes.length;
    if (this.only === undefined && isSurelyPiece(bytes, 0, end) && pastedLayer({}, bytes, 0, end) === PIECE)
      return { start: 0, end: elementExtent(bytes, 0, end) };
    // What starts like a message is one, however faulty, and is not searched for another.
    const last = startsMessage(bytes, 0, end) ? 0 : Math.min(end - 5, MAX_HEADER);
    for (let at = 0; at <= last; at++) {
      if (!MAY_ANCHOR[bytes[at]]) continue;
      const isAnchor = evidence(MESSAGES, bytes, at, end) >= CONVINCING || isTidySccp(bytes, at);
      const untyped = isAnchor ? undefined : untypedSccp(bytes, at);
      if (isAnchor || (untyped && (this.only ?? LAYERS.sccp) === LAYERS.sccp)) return untyped ?? this.around(bytes, at);
    }
    return this.unanchored(bytes);
  }

  opensMessage(bytes: Buffer): boolean {
    return (
      evidence(MESSAGES, bytes, 0, bytes.length) >= PLAUSIBLE &&
      pastedLayer(this.options, bytes, 0, bytes.length) === LAYERS.tcap
    );
  }

  isExpected(bytes: Buffer): boolean {
    return this.options.as !== undefined && elementExtent(bytes, 0, bytes.length) === bytes.length;
  }

  isReadable(bytes: Buffer): boolean {
    return pastedLayer(this.options, bytes, 0, bytes.length) !== undefined;
  }

  holdsRemains(bytes: Buffer): boolean {
    for (let at = 0; at < Math.min(bytes.length, 2 * MAX_HEADER); at++)
      if (PIECES[bytes[at]] && evidence(PIECES, bytes, at, bytes.length) > CONVINCING) return true;
    return false;
  }

  private around(bytes: Buffer, anchor: number): Location | undefined {
    /** A layer at the very start that ends early, as a header with a length in it may seem to. */
    let short: Location | undefined;
    for (let start = 0; start <= anchor; start++) {
      for (const [layer, overhead] of OVERHEADS) {
        if (anchor - start < overhead || (this.only ?? layer) !== layer) continue;
        const end = layer.extent(bytes, start, bytes.length);
        if (end === NOT_THIS || !isCredible(layer, bytes, start, end, anchor)) continue;
        if (end === bytes.length || (start === 0 && end > bytes.length)) return { start, end };
        if (start === 0) short ??= { start, end };
        // After a header, a layer that does not fit exactly must speak for itself.
        else if (!short && (overhead === 0 || layer === LAYERS.m3ua)) return { start, end };
      }
    }
    return short;
  }

  private unanchored(bytes: Buffer): Location | undefined {
    const end = bytes.length;
    if ((this.only ?? LAYERS.tcap) === LAYERS.tcap && evidence(ANY_TYPE, bytes, 0, end) >= CONVINCING)
      return { start: 0, end: elementExtent(bytes, 0, end) };
    // Any other layer is too short, which spares most identifiers the trial.
    const mayFit = end >= MIN_CARRIER || LAYERS.tcap.extent(bytes, 0, end) !== NOT_THIS;
    const layer = mayFit ? (this.only ?? recogniseLayer(bytes, 0, end)) : undefined;
    if (layer?.extent(bytes, 0, end) === end) {
      const isSure = layer === LAYERS.tcap ? addsUp(bytes, 0, end) : end >= MIN_CARRIER && layer !== LAYERS.sccp;
      if (isSure && layer !== LAYERS.mtp3) return { start: 0, end };
    }
    if (this.only !== undefined || layer === LAYERS.tcap) return undefined;
    if (this.options.as !== undefined && addsUp(bytes, 0, end)) return { start: 0, end };
    for (let start = 1; start <= MAX_PIECE_HEADER; start++) {
      const isPiece = evidence(PIECES, bytes, start, end) > CONVINCING && elementExtent(bytes, start, end) === end;
      // A whole element around it is the piece.
      if (isPiece && elementExtent(bytes, 0, end) !== end) return { start, end };
    }
    return undefined;
  }
}
