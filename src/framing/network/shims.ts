/** The short headers that stand between an EtherType and what it is really for. Each names the next by an EtherType. */
import { uint16, uint32 } from "../../ber/octets.js";
import type { Layer } from "../envelope.js";
import { EtherType, etherTypeText } from "./tunnels.js";

interface Shim {
  readonly name: string;
  /** May look past the end of the octets, so the caller checks the result before it calls the others. */
  size(bytes: Buffer, at: number): number;
  /** Undefined for a payload that cannot lead to signalling. */
  next(bytes: Buffer, at: number): number | undefined;
  fields(bytes: Buffer, at: number): Layer["fields"];
}

/** IEEE 802.1Q */
const VLAN: Shim = {
  name: "VLAN",
  size: () => 4,
  next: (bytes, at) => uint16(bytes, at + 2),
  fields: (bytes, at) => ({ id: uint16(bytes, at) & 0xfff, priority: bytes[at] >> 5 }),
};

/** Cisco's tag between a switch and its fabric extenders, which names two virtual interfaces. */
const VN_TAG: Shim = {
  name: "VN-Tag",
  size: () => 6,
  next: (bytes, at) => uint16(bytes, at + 4),
  fields: (bytes, at) => ({ source: uint16(bytes, at + 2) & 0xfff, destination: uint16(bytes, at) & 0x3fff }),
};

/** Both service access points are SNAP's, the frame is unnumbered information, and the organisation starts with 0. */
const SNAP_START = 0xaaaa0300;
/** The rest of the two organisation codes under which the type is an EtherType: RFC 1042 and IEEE 802.1H. */
const SNAP_ORGANISATIONS = [0x0000, 0x00f8];

const LLC: Shim = {
  name: "LLC/SNAP",
  size: () => 8,
  next: (bytes, at) =>
    uint32(bytes, at) === SNAP_START && SNAP_ORGANISATIONS.includes(uint16(bytes, at + 4))
      ? uint16(bytes, at + 6)
      : undefined,
  fields: (bytes, at) => ({ type: etherTypeText(uint16(bytes, at + 6)) }),
};

const PPP_PROTOCOLS: Readonly<Record<number, EtherType>> = {
  33: EtherType.Ipv4,
  87: EtherType.Ipv6,
  641: EtherType.Mpls,
};

/** RFC 2516 §6, and then PPP's protocol field, which has only one octet if that is odd (RFC 1661 §6.5). */
const PPPOE: Shim = {
  name: "PPPoE",
  size: (bytes, at) => (bytes[at + 6] & 1 ? 7 : 8),
  next: (bytes, at) => PPP_PROTOCOLS[bytes[at + 6] & 1 ? bytes[at + 6] : uint16(bytes, at + 6)],
  fields: (bytes, at) => ({ session: uint16(bytes, at + 2) }),
};

/** IEEE 802.3 §3.2.6: up to this, the field is a length, and LLC follows. */
const LONGEST_PAYLOAD = 1500;

export function shimOf(type: number): Shim | undefined {
  switch (type) {
    case EtherType.Vlan:
    case EtherType.ServiceVlan:
    case EtherType.LegacyServiceVlan:
      return VLAN;
    case EtherType.VnTag:
      return VN_TAG;
    case EtherType.PppoeSession:
      return PPPOE;
    default:
      return type <= LONGEST_PAYLOAD || type === EtherType.JumboLlc ? LLC : undefined;
  }
}
