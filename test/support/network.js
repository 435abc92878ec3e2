/** Everything from SCTP down to the link, as hex. IP addresses are text. */

import { octets } from "./ber.js";
import { crc32c, internetChecksum } from "./checksums.js";
import { ascii, be, le, padded, pieces, size, u8 } from "./hex.js";

export const PROTOCOL = { ipv4: 4, tcp: 6, udp: 17, ipv6: 41, fragment: 44, gre: 47, sctp: 132 };
export const ETHERTYPE = {
  ipv4: 0x0800,
  erspan3: 0x22eb,
  bridged: 0x6558,
  vlan: 0x8100,
  ipv6: 0x86dd,
  mpls: 0x8847,
  pppoe: 0x8864,
  qinq: 0x88a8,
  erspan: 0x88be,
  vnTag: 0x8926,
};

const checksum = (hex) => internetChecksum(octets(hex));

// SCTP: RFC 9260 §3

export const chunk = (type, flags, value) => padded(u8(type) + u8(flags) + be(size(value) + 4, 2) + value);

export function dataChunk(payload, options = {}) {
  const { tsn = 1, stream = 1, sequence = 0, ppid = 3, first = true, last = true, unordered = false } = options;
  const flags = (unordered << 2) | (first << 1) | last;
  return chunk(0, flags, be(tsn, 4) + be(stream, 2) + be(sequence, 2) + be(ppid, 4) + payload);
}

/** The DATA chunks that carry one payload in fragments of `width` octets, with TSNs from `tsn` on. */
export const dataFragments = (payload, width, { tsn = 1, ...options } = {}) =>
  pieces(payload, width).map((piece, i, all) =>
    dataChunk(piece, { ...options, tsn: (tsn + i) >>> 0, first: i === 0, last: i === all.length - 1 }),
  );

export const sackChunk = (tsn) => chunk(3, 0, be(tsn, 4) + be(0xffff, 4) + be(0, 4));

/** `chunks` is one chunk or a list to bundle. */
export function sctp(chunks, { srcPort = 2905, dstPort = 2905, tag = 1, zeroChecksum = false } = {}) {
  const packet = (crc) => be(srcPort, 2) + be(dstPort, 2) + be(tag, 4) + le(crc, 4) + [chunks].flat().join("");
  return packet(zeroChecksum ? 0 : crc32c(octets(packet(0))));
}

// IP

const [SRC4, DST4] = ["192.0.2.1", "192.0.2.2"];
const [SRC6, DST6] = ["2001:db8::1", "2001:db8::2"];

function ipAddress(text) {
  if (!text.includes(":")) return Buffer.from(text.split(".").map(Number)).toString("hex");
  const groups = (half) => half.replace(/[^:]+/g, (group) => group.padStart(4, "0")).replaceAll(":", "");
  const [head, tail = ""] = text.split("::").map(groups);
  return head + tail.padStart(32 - head.length, "0");
}

/** RFC 768. The checksum covers the IP addresses, so it is left out unless they are given. */
export function udp(payload, { srcPort = 9899, dstPort = 9899, src, dst } = {}) {
  const length = be(size(payload) + 8, 2);
  const datagram = (sum) => be(srcPort, 2) + be(dstPort, 2) + length + be(sum, 2) + payload;
  if (!src) return datagram(0);
  return datagram(checksum(ipAddress(src) + ipAddress(dst) + be(PROTOCOL.udp, 2) + length + datagram(0)) || 0xffff);
}

const TCP_FLAGS = { fin: 0x01, syn: 0x02, rst: 0x04 };

/** RFC 9293 §3.1, without a checksum. `flag` is "syn", "fin" or "rst". */
export function tcp(payload, { srcPort = 40001, dstPort = 2905, sequence = 1, ack, flag, options = "" } = {}) {
  const flags = (TCP_FLAGS[flag] ?? 0) | (ack === undefined ? 0 : 0x10);
  const numbers = be(sequence >>> 0, 4) + be((ack ?? 0) >>> 0, 4);
  const length = u8((20 + size(options)) << 2);
  return `${be(srcPort, 2)}${be(dstPort, 2)}${numbers}${length}${u8(flags)}ffff00000000${options}${payload}`;
}

/** RFC 791 §3.1; `offset` is in octets. */
export function ipv4(payload, settings = {}) {
  const { src = SRC4, dst = DST4, protocol = PROTOCOL.sctp, id = 0, offset = 0, more = false, options = "" } = settings;
  const tail = ipAddress(src) + ipAddress(dst) + padded(options);
  const length = 12 + size(tail);
  const fragment = be(id, 2) + be((more << 13) | (offset / 8), 2);
  const header = (sum) =>
    `${u8(0x40 | (length / 4))}00${be(length + size(payload), 2)}${fragment}40${u8(protocol)}${be(sum, 2)}${tail}`;
  return header(checksum(header(0))) + payload;
}

/** RFC 8200 §3; `extensions` lists the types of options headers (0, 60) to insert, each holding only padding. */
export function ipv6(payload, { src = SRC6, dst = DST6, protocol = PROTOCOL.sctp, extensions = [] } = {}) {
  const [first, ...following] = [...extensions, protocol];
  const body = following.map((next) => `${u8(next)}00010400000000`).join("") + payload;
  return `60000000${be(size(body), 2)}${u8(first)}40${ipAddress(src)}${ipAddress(dst)}${body}`;
}

function fragments(payload, width, build) {
  if (width % 8) throw new RangeError("IP fragments are cut at multiples of eight octets");
  return pieces(payload, width).map((piece, i, all) => build(piece, i * width, i < all.length - 1));
}

export const ipv4Fragments = (payload, width, options = {}) =>
  fragments(payload, width, (piece, offset, more) => ipv4(piece, { id: 1, ...options, offset, more }));

/** RFC 8200 §4.5 */
export const ipv6Fragments = (payload, width, { protocol = PROTOCOL.sctp, id = 1, ...options } = {}) =>
  fragments(payload, width, (piece, offset, more) =>
    ipv6(`${u8(protocol)}00${be(offset | more, 2)}${be(id, 4)}${piece}`, { ...options, protocol: PROTOCOL.fragment }),
  );

// Tunnels and links. `type` is the payload's EtherType, and defaults to that of the IP version it starts with.

const ipType = (packet) => (packet.startsWith("6") ? ETHERTYPE.ipv6 : ETHERTYPE.ipv4);

/** RFC 2784 and RFC 2890 */
export function gre(payload, { type = ipType(payload), checksummed = false, key, sequence } = {}) {
  const flags = (checksummed << 15) | ((key !== undefined) << 13) | ((sequence !== undefined) << 12);
  const fields = [key, sequence].map((value) => (value === undefined ? "" : be(value, 4))).join("");
  const packet = (sum) => be(flags, 2) + be(type, 2) + (checksummed ? `${be(sum, 2)}0000` : "") + fields + payload;
  return packet(checksum(packet(0)));
}

/** A mirrored Ethernet frame with its GRE header, in ERSPAN type I, II or III (draft-foschiano-erspan §4). */
export function erspan(frame, { type = 2, session = 1, sequence = 1, subheader = "" } = {}) {
  if (type === 1) return gre(frame, { type: ETHERTYPE.erspan });
  if (type === 2) return gre(`1000${be(session, 2)}00000000${frame}`, { type: ETHERTYPE.erspan, sequence });
  const header = `2000${be(session, 2)}000000000000${be(subheader ? 1 : 0, 2)}${subheader}`;
  return gre(header + frame, { type: ETHERTYPE.erspan3, sequence });
}

/** RFC 7348 §5; it travels to UDP port 4789. */
export const vxlan = (frame, { vni = 1 } = {}) => `08000000${be(vni, 3)}00${frame}`;

/** draft-ietf-nvo3-vxlan-gpe §3.2; it travels to UDP port 4790. */
export const vxlanGpe = (payload, { next = ipType(payload) === ETHERTYPE.ipv6 ? 2 : 1 } = {}) =>
  `0c0000${u8(next)}00000100${payload}`;

/** RFC 8926 §3.4; it travels to UDP port 6081. `options` are whole words. */
export const geneve = (payload, { type = ETHERTYPE.bridged, options = "" } = {}) =>
  `${u8(size(options) / 4)}00${be(type, 2)}00000100${options}${payload}`;

/** The TaZmen Sniffer Protocol; it travels to UDP port 37008. */
export const tzsp = (frame, { encapsulation = 1, tags = "" } = {}) => `0100${be(encapsulation, 2)}${tags}01${frame}`;

/** A line of the packet log of Cisco's ITP, with an MTP3 message; it travels to UDP port 514. */
export const syslog = (unit, tail = "") => ascii(`<135> Mar 2 09:15:04 stp1:00000001,msu=${unit.toUpperCase()}${tail}`);

/** What follows an EtherType of `vnTag`. */
export const vnTag = (payload, { type = ipType(payload) } = {}) => `80050006${be(type, 2)}${payload}`;

/** RFC 1042: what follows the length field of IEEE 802.3. */
export const snap = (payload, { type = ipType(payload) } = {}) => `aaaa03000000${be(type, 2)}${payload}`;

/** RFC 2516 §6. `compressed` has PPP's protocol in one octet. */
export function pppoe(packet, { compressed = false } = {}) {
  const ppp = be(ipType(packet) === ETHERTYPE.ipv6 ? 0x57 : 0x21, compressed ? 1 : 2) + packet;
  return `11000007${be(size(ppp), 2)}${ppp}`;
}

/** RFC 3032 §2.1 */
export const mpls = (payload, { labels = [100] } = {}) =>
  labels.map((label, i) => be(label * 0x1000 + (i === labels.length - 1 ? 0x140 : 0x40), 4)).join("") + payload;

/** IEEE 802.1Q: what follows an EtherType of `vlan` or `qinq`. */
export const vlan = (payload, { id = 100, type = ipType(payload) } = {}) => be(id, 2) + be(type, 2) + payload;

/** RFC 7042 §2.1.2 sets these aside for documentation. */
const [SRC_MAC, DST_MAC] = ["00005e005301", "00005e005302"];

export const ethernet = (payload, { type = ipType(payload), src = SRC_MAC, dst = DST_MAC } = {}) =>
  dst + src + be(type, 2) + payload;

export const linuxCooked = (payload, { type = ipType(payload) } = {}) =>
  `000000010006${SRC_MAC}0000${be(type, 2)}${payload}`;

export const linuxCooked2 = (payload, { type = ipType(payload) } = {}) =>
  `${be(type, 2)}00000000000200010006${SRC_MAC}0000${payload}`;

/** BSD loopback: an address family in the capturing host's byte order. IPv6 is 24, 28 or 30, by system. */
export function loopback(packet, { bigEndian = false, family = ipType(packet) === ETHERTYPE.ipv6 ? 30 : 2 } = {}) {
  return (bigEndian ? be : le)(family, 4) + packet;
}

/** Wireshark's exported PDU: tags that name the payload's dissector and, if given, its IP addresses. */
export function exportedPdu(payload, dissector, { src, dst } = {}) {
  const tag = (code, value) => be(code, 2) + be(size(value), 2) + value;
  const address = (code, text) => (text ? tag(text.includes(":") ? code + 2 : code, ipAddress(text)) : "");
  return tag(12, padded(ascii(dissector))) + address(20, src) + address(21, dst) + tag(0, "") + payload;
}
