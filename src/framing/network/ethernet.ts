/** Ethernet, Linux cooked captures, and what an EtherType can name: tags, LLC, PPPoE, MPLS labels and IP. */
import { hex, uint16, uint32 } from "../../ber/octets.js";
import { notUnderstood, OTHER_TRAFFIC } from "../contents.js";
import { type Context, type Extent, NOT_THIS, type Protocol } from "../context.js";
import { ip, ipExtent } from "./ip.js";
import { shimOf } from "./shims.js";
import { EtherType, etherTypeText } from "./tunnels.js";

const ETHERNET_HEADER = 14;
const MINIMUM_FRAME = 60;
const CHECK_SEQUENCE = 4;

const isIp = (type: number): boolean => type === EtherType.Ipv4 || type === EtherType.Ipv6;
const isMpls = (type: number): boolean => type === EtherType.Mpls || type === EtherType.MplsMulticast;

const mac = (bytes: Buffer, at: number): string => hex(bytes, at, at + 6).replace(/..(?!$)/g, "$&:");

export const ethernet: Protocol = (context, bytes, start, end) => {
  if (end - start < ETHERNET_HEADER) return;
  if (context.envelope.layers)
    context.describe("Ethernet", { source: mac(bytes, start + 6), destination: mac(bytes, start) });
  readEtherType(context, uint16(bytes, start + 12), bytes, start + ETHERNET_HEADER, end);
};

/** Link type 113 */
export const linuxCooked: Protocol = (context, bytes, start, end) => {
  if (end - start < 16) return;
  if (context.envelope.layers) context.describe("Linux cooked", { packetType: uint16(bytes, start) });
  readEtherType(context, uint16(bytes, start + 14), bytes, start + 16, end);
};

/** Link type 276 */
export const linuxCooked2: Protocol = (context, bytes, start, end) => {
  if (end - start < 20) return;
  if (context.envelope.layers) {
    context.describe("Linux cooked", { packetType: bytes[start + 10], interface: uint32(bytes, start + 4) });
  }
  readEtherType(context, uint16(bytes, start), bytes, start + 20, end);
};

/** ARP, RARP, PPPoE discovery, flow control, LACP, 802.1X, LLDP, PTP, connectivity faults and loop tests. */
const HOUSEKEEPING: ReadonlySet<number> = new Set([
  0x0806, 0x8035, 0x8863, 0x8808, 0x8809, 0x888e, 0x88cc, 0x88f7, 0x8902, 0x9000,
]);

export function readEtherType(context: Context, outer: number, bytes: Buffer, start: number, end: number): void {
  let type: number | undefined = outer;
  let at = start;
  for (let shim = shimOf(type); shim !== undefined; shim = shimOf(type)) {
    const size = shim.size(bytes, at);
    if (at + size > end) return;
    type = shim.next(bytes, at);
    if (type === undefined) break;
    if (context.envelope.layers) context.describe(shim.name, shim.fields(bytes, at));
    at += size;
  }
  if (type === undefined) context.found(OTHER_TRAFFIC);
  else if (isIp(type)) ip(context, bytes, at, end);
  else if (type === EtherType.Bridged) context.tunnel(type, bytes, at, end);
  else if (isMpls(type)) mpls(context, bytes, at, end);
  else context.found(HOUSEKEEPING.has(type) ? OTHER_TRAFFIC : notUnderstood(`EtherType ${etherTypeText(type)}`));
}

/** RFC 3032. Nothing names the payload: it is IP, or an Ethernet pseudowire (RFC 4448) with or without control word. */
const mpls: Protocol = (context, bytes, start, end) => {
  for (let at = start; at + 4 < end; at += 4) {
    if (context.envelope.layers) context.describe("MPLS", { label: uint32(bytes, at) >>> 12 });
    if (!(bytes[at + 2] & 1)) continue;
    const payload = at + 4;
    const fits = (extent: number): boolean => extent !== NOT_THIS && (extent <= end || context.cut !== undefined);
    if (fits(ipExtent(bytes, payload, end))) ip(context, bytes, payload, end);
    else {
      const controlWord = bytes[payload] < 16 && fits(ethernetExtent(bytes, payload + 4, end));
      context.tunnel(EtherType.Bridged, bytes, controlWord ? payload + 4 : payload, end);
    }
    return;
  }
};

/** For a header with its EtherType at `typeAt` and its payload at `payloadAt`. */
function linkExtent(typeAt: number, payloadAt: number): Extent {
  return (bytes, start, end) => {
    if (start + payloadAt > end) return NOT_THIS;
    let type = uint16(bytes, start + typeAt);
    let at = start + payloadAt;
    for (let shim = shimOf(type); shim !== undefined && at + shim.size(bytes, at) <= end; shim = shimOf(type)) {
      type = shim.next(bytes, at) ?? NOT_THIS;
      if (type === NOT_THIS) return NOT_THIS;
      at += shim.size(bytes, at);
    }
    if (isMpls(type))
      do at += 4;
      while (at < end && !(bytes[at - 2] & 1));
    else if (!isIp(type)) return NOT_THIS;
    if (end - at < 10) return end + 1;
    const extent = ipExtent(bytes, at, end);
    const padded =
      extent !== NOT_THIS && extent < end && (end - extent === CHECK_SEQUENCE || end - start === MINIMUM_FRAME);
    return padded ? end : extent;
  };
}

export const ethernetExtent = linkExtent(12, ETHERNET_HEADER);
export const linuxCookedExtent = linkExtent(14, 16);
export const linuxCooked2Extent = linkExtent(0, 20);
