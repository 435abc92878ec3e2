/** The common header of the adaptation layers (RFC 4666 §3.1). Its class tells them apart; ports and PPIDs need not. */
import { uint16, uint32 } from "../../ber/octets.js";
import { MAX_FRAME } from "../../input/frames.js";
import { CONNECTION_ORIENTED, type Content, IUA, OTHER_TRAFFIC, SIGTRAN_MANAGEMENT, sctpUser } from "../contents.js";
import { type Extent, NOT_THIS, type Protocol } from "../context.js";
import { type Envelope, NONE } from "../envelope.js";
import { m2paData } from "./m2pa.js";
import { m2uaData } from "./m2ua.js";
import { m3uaData } from "./m3ua.js";
import { suaData, suaReturn } from "./sua.js";

/** Class × 256 + type */
export const enum Sigtran {
  M3uaData = 0x0101,
  M2uaData = 0x0601,
  SuaData = 0x0701,
  SuaReturn = 0x0702,
  M2paData = 0x0b01,
}

export const SIGTRAN_HEADER = 8;
const CLASS_IUA = 5;
const CLASS_CONNECTION_ORIENTED = 8;
const CLASS_M2PA = 11;
const LAST_CLASS = CLASS_M2PA;
/** By class, as IANA lists them. Only management has a type 0. */
const LAST_TYPES = [5, 1, 6, 6, 4, 10, 15, 2, 11, 4, 4, 2];
/** Far above the 4,091 octets that broadband MTP carries, and room for the longest parameter. */
const MAX_LENGTH = 0x10100;
const MAX_PARAMETERS = 32;
/** No parameter has this tag, so there the next message starts. */
const HEADER_START = 0x0100;

export const sigtranExtent: Extent = (bytes, start, end) => {
  if (end - start < SIGTRAN_HEADER || bytes[start] !== 1 || bytes[start + 2] > LAST_CLASS) return NOT_THIS;
  const length = uint32(bytes, start + 4);
  if (length < SIGTRAN_HEADER || length > MAX_FRAME) return NOT_THIS;
  // Senders differ on whether the length counts the last padding, and logs on whether they show it.
  return ((length + 3) & ~3) === ((end - start + 3) & ~3) ? end : start + length;
};

/** Like `sigtranExtent`, with a stricter look at the header. An incomplete header ends past `end`. */
export const headerExtent: Extent = (bytes, start, end) => {
  if (bytes[start] !== 1 || (start + 1 < end && bytes[start + 1] !== 0)) return NOT_THIS;
  if (end - start < SIGTRAN_HEADER) return start + SIGTRAN_HEADER;
  const messageClass = bytes[start + 2];
  const type = bytes[start + 3];
  if (messageClass > LAST_CLASS || type > LAST_TYPES[messageClass] || (type === 0 && messageClass > 0)) return NOT_THIS;
  const length = uint32(bytes, start + 4);
  // Only the messages that maintain an ASP's state and traffic can do without a parameter.
  const least = messageClass === 3 || messageClass === 4 ? SIGTRAN_HEADER : SIGTRAN_HEADER + 4;
  return length >= least && length <= MAX_LENGTH ? start + length : NOT_THIS;
};

/** For where nothing marks the start of a message: its parameters too must add up, as far as they are there. */
export const certainExtent: Extent = (bytes, start, end) => {
  const extent = headerExtent(bytes, start, end);
  let at = start + SIGTRAN_HEADER;
  if (extent === NOT_THIS || at >= end) return extent;
  // RFC 4165 §2.2: each of the two sequence numbers follows an unused octet.
  if (bytes[start + 2] === CLASS_M2PA) return extent >= at + 8 && bytes[at] === 0 ? extent : NOT_THIS;
  for (let count = 0; at < extent && at + 4 <= end; count++) {
    const length = uint16(bytes, at + 2);
    if (uint16(bytes, at) === HEADER_START) return NOT_THIS;
    if (length < 4 || at + length > extent + 3 || count === MAX_PARAMETERS) return NOT_THIS;
    at += (length + 3) & ~3;
  }
  return at >= extent || extent > end ? extent : NOT_THIS;
};

const otherUser = ({ ppid }: Envelope): Content => (ppid === NONE ? OTHER_TRAFFIC : sctpUser(ppid));

/** For a message that carries no unit data. A Diameter answer starts much like one. */
function contentOf(envelope: Envelope, bytes: Buffer, start: number, end: number): Content {
  if (certainExtent(bytes, start, end) === NOT_THIS) return otherUser(envelope);
  const messageClass = bytes[start + 2];
  if (messageClass === CLASS_CONNECTION_ORIENTED) return CONNECTION_ORIENTED;
  return messageClass === CLASS_IUA ? IUA : SIGTRAN_MANAGEMENT;
}

export const sigtran: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  const layerCount = envelope.layers?.length ?? 0;
  for (let at = start; at < end; ) {
    const extent = sigtranExtent(bytes, at, end);
    if (extent === NOT_THIS) {
      if (at === start) context.found(otherUser(envelope));
      return;
    }
    const body = at + SIGTRAN_HEADER;
    const bodyEnd = Math.min(extent, end);
    envelope.resetSignalling();
    switch (uint16(bytes, at + 2)) {
      case Sigtran.M3uaData:
        m3uaData(context, bytes, body, bodyEnd);
        break;
      case Sigtran.M2paData:
        m2paData(context, bytes, body, bodyEnd);
        break;
      case Sigtran.M2uaData:
        m2uaData(context, bytes, body, bodyEnd);
        break;
      case Sigtran.SuaData:
        suaData(context, bytes, body, bodyEnd);
        break;
      case Sigtran.SuaReturn:
        suaReturn(context, bytes, body, bodyEnd);
        break;
      default:
        context.found(contentOf(envelope, bytes, at, bodyEnd));
    }
    if (envelope.layers) envelope.layers.length = layerCount;
    at = extent;
  }
};
