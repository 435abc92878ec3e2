/** Wireshark's exported PDUs (link type 252): tags that describe the lower layers, then the PDU of a named protocol. */
import { pointCodeBits, type Standard } from "../../address/point-code.js";
import { uint16, uint32 } from "../../ber/octets.js";
import { notUnderstood } from "../contents.js";
import type { Protocol } from "../context.js";
import { type Envelope, NONE } from "../envelope.js";
import { LAYERS, recogniseLayer, type StartingLayer } from "../pasted/layers.js";
import { startsMessage } from "../ss7/payload.js";

export const EXPORTED_PDU = 252;

export const enum PduTag {
  End = 0,
  Protocol = 12,
  Ipv4Source = 20,
  Ipv4Destination = 21,
  Ipv6Source = 22,
  Ipv6Destination = 23,
  PortType = 24,
  SourcePort = 25,
  DestinationPort = 26,
  Opc = 28,
  Dpc = 29,
  /** What Wireshark shows in its Protocol column. */
  ProtocolText = 33,
}

/** The protocol text that marks a PDU as only a piece of a message. */
export const FRAGMENT_TEXT = "TCAP fragment";

export const enum PortType {
  Sctp = 1,
  Tcp = 2,
}

/** By Wireshark's names. */
const PROTOCOLS: ReadonlyMap<string, StartingLayer> = new Map([
  ...Object.entries(LAYERS),
  ["ansi_tcap", LAYERS.tcap],
  ["mtp2_with_crc", LAYERS.mtp2],
  ["ipv6", LAYERS.ip],
  ["raw_ip", LAYERS.ip],
  ...["eth", "eth_withfcs", "eth_withoutfcs", "eth_maybefcs"].map((name) => [name, LAYERS.ethernet] as const),
]);

/** Where nothing that we know is named: the layer that the octets fill exactly. */
export function layerByContent(bytes: Buffer, start: number, end: number): StartingLayer | undefined {
  const layer = recogniseLayer(bytes, start, end);
  if (layer === LAYERS.tcap && !startsMessage(bytes, start, end)) return undefined;
  return layer?.extent(bytes, start, end) === end ? layer : undefined;
}

/** By Wireshark's numbers, which start at 1. */
const STATED_STANDARDS: readonly Standard[] = ["itu", "ansi", "china", "japan"];

/** Four octets of point code, two of standard and the network indicator. */
function readPointCodeTag(envelope: Envelope, field: "opc" | "dpc", bytes: Buffer, start: number, end: number): void {
  if (!envelope.labelled) envelope.opc = envelope.dpc = envelope.networkIndicator = envelope.linkSelection = 0;
  envelope.labelled = true;
  envelope[field] = uint32(bytes, start) & 0xffffff;
  const isWhole = start + 7 <= end;
  if (isWhole) envelope.networkIndicator = bytes[start + 6];
  const stated = (isWhole && STATED_STANDARDS[uint16(bytes, start + 4) - 1]) || "itu";
  // The standard is only a preference of Wireshark, which M3UA's point codes need not fit.
  const codes = envelope.opc | envelope.dpc;
  envelope.standard = codes >>> pointCodeBits(stated) === 0 ? stated : codes > 0xffff ? "ansi" : "japan";
}

const textOf = (bytes: Buffer, start: number, end: number): string =>
  bytes.toString("latin1", start, end).split("\0")[0];

const addresses = Buffer.alloc(32);

export const exportedPdu: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  let protocol = "";
  let isFragment = false;
  let portType = PortType.Sctp;
  let at = start;
  for (let tag = -1; tag !== PduTag.End; ) {
    if (at + 4 > end || at + 4 + uint16(bytes, at + 2) > end) return;
    tag = uint16(bytes, at);
    const value = at + 4;
    at = value + uint16(bytes, at + 2);
    if (tag === PduTag.Protocol) protocol = textOf(bytes, value, at);
    else if (tag === PduTag.ProtocolText) isFragment = textOf(bytes, value, at) === FRAGMENT_TEXT;
    else if (at - value < 4) continue;
    else if (tag === PduTag.PortType) portType = uint32(bytes, value);
    else if (tag === PduTag.SourcePort) envelope.sourcePort = uint32(bytes, value) & 0xffff;
    else if (tag === PduTag.DestinationPort) envelope.destinationPort = uint32(bytes, value) & 0xffff;
    else if (tag === PduTag.Opc || tag === PduTag.Dpc)
      readPointCodeTag(envelope, tag === PduTag.Opc ? "opc" : "dpc", bytes, value, at);
    else if (tag >= PduTag.Ipv4Source && tag <= PduTag.Ipv6Destination) {
      const size = tag < PduTag.Ipv6Source ? 4 : 16;
      if (envelope.ipSize !== size) addresses.fill(0);
      bytes.copy(addresses, (tag & 1) * size, value, Math.min(value + size, at));
      Object.assign(envelope, { ipBytes: addresses, ipAt: 0, ipSize: size });
    }
  }
  if (portType === PortType.Tcp) {
    envelope.setTcpPorts(envelope.sourcePort, envelope.destinationPort);
    envelope.sourcePort = envelope.destinationPort = NONE;
  }
  if (envelope.layers) {
    context.describe("Exported PDU", { protocol, source: envelope.sourceIp, destination: envelope.destinationIp });
  }
  envelope.isFragment = isFragment;
  const layer = isFragment ? LAYERS.tcap : (PROTOCOLS.get(protocol) ?? layerByContent(bytes, at, end));
  if (layer !== undefined) layer.read(context, bytes, at, end);
  else context.found(notUnderstood("exported PDUs of other protocols"));
};
