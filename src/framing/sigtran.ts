/** The common header of the adaptation layers (RFC 4666 §3.1). Its class tells them apart; ports and PPIDs need not. */
import { uint16, uint32 } from "../ber/octets.js";
import { MAX_FRAME } from "../input/frames.js";
import { type Extent, NOT_THIS, type Protocol } from "./context.js";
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

const HEADER_SIZE = 8;
const LAST_CLASS = 11;

export const sigtranExtent: Extent = (bytes, start, end) => {
  if (end - start < HEADER_SIZE || bytes[start] !== 1 || bytes[start + 2] > LAST_CLASS) return NOT_THIS;
  const length = uint32(bytes, start + 4);
  if (length < HEADER_SIZE || length > MAX_FRAME) return NOT_THIS;
  // Senders differ on whether the length counts the last padding, and logs on whether they show it.
  return ((length + 3) & ~3) === ((end - start + 3) & ~3) ? end : start + length;
};

export const sigtran: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  const layerCount = envelope.layers?.length ?? 0;
  for (let at = start; at < end; ) {
    const extent = sigtranExtent(bytes, at, end);
    if (extent === NOT_THIS) return;
    const body = at + HEADER_SIZE;
    const bodyEnd = Math.min(extent, end);
    envelope.resetSignalling();
    if (envelope.layers) envelope.layers.length = layerCount;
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
    }
    at = extent;
  }
};
