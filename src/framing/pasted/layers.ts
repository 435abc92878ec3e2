/** The layers at which pasted hex, or an exported PDU, can start. */
import { type Extent, NOT_THIS, type Protocol } from "../context.js";
import {
  ethernet,
  ethernetExtent,
  linuxCooked,
  linuxCooked2,
  linuxCooked2Extent,
  linuxCookedExtent,
} from "../network/ethernet.js";
import { ip, ipExtent } from "../network/ip.js";
import { sctp, sctpExtent } from "../network/sctp.js";
import { sigtran, sigtranExtent } from "../sigtran/sigtran.js";
import { mtp2, mtp2Extent, mtp3, mtp3Extent } from "../ss7/mtp.js";
import { startsMessage, tcap, tcapExtent } from "../ss7/payload.js";
import { sccp, sccpExtent } from "../ss7/sccp.js";
import { elementExtent, fragment, opensLikePiece } from "./fragment.js";

export interface StartingLayer {
  readonly read: Protocol;
  readonly extent: Extent;
}

const adaptation = { read: sigtran, extent: sigtranExtent };

/** By the names that `--layer` takes. Where several fit equally, the first is taken. */
export const LAYERS = {
  m3ua: adaptation,
  m2pa: adaptation,
  m2ua: adaptation,
  sua: adaptation,
  tcap: { read: tcap, extent: tcapExtent },
  ethernet: { read: ethernet, extent: ethernetExtent },
  sll: { read: linuxCooked, extent: linuxCookedExtent },
  sll2: { read: linuxCooked2, extent: linuxCooked2Extent },
  sccp: { read: sccp, extent: sccpExtent },
  mtp3: { read: mtp3, extent: mtp3Extent },
  ip: { read: ip, extent: ipExtent },
  mtp2: { read: mtp2, extent: mtp2Extent },
  sctp: { read: sctp, extent: sctpExtent },
} as const satisfies Record<string, StartingLayer>;

export type LayerName = keyof typeof LAYERS;

const DISTINCT: readonly StartingLayer[] = [...new Set(Object.values(LAYERS))];

/** The layer that the octets fill exactly, or else the first that they can start with. */
export function recogniseLayer(bytes: Buffer, start: number, end: number): StartingLayer | undefined {
  let loose: StartingLayer | undefined;
  for (const layer of DISTINCT) {
    const extent = layer.extent(bytes, start, end);
    if (extent === end) return layer;
    if (extent !== NOT_THIS) loose ??= layer;
  }
  return loose;
}

export const PIECE: StartingLayer = { read: fragment, extent: elementExtent };

/** What the options say about pasted octets. */
export interface PasteOptions {
  readonly layer?: string;
  /** Where it is set, a parameter is expected. */
  readonly as?: string;
}

/** Like `recogniseLayer`, for pasted octets, which may be a piece of a message too. */
export function pastedLayer(
  options: PasteOptions,
  bytes: Buffer,
  start: number,
  end: number,
): StartingLayer | undefined {
  if (options.layer !== undefined) return LAYERS[options.layer as LayerName];
  const layer = recogniseLayer(bytes, start, end);
  if (layer === LAYERS.tcap && startsMessage(bytes, start, end)) return layer;
  if (layer !== LAYERS.tcap && layer?.extent(bytes, start, end) === end) return layer;
  // Two dialogue PDUs have the tags of messages, and much looks like the start of an IP packet.
  if (options.as !== undefined || opensLikePiece(bytes, start, end)) return PIECE;
  return layer !== LAYERS.tcap && elementExtent(bytes, start, end) === end ? PIECE : layer;
}
