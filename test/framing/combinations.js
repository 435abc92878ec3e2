/** Random stacks of framings, as a fast-check arbitrary, and the capture that each makes of some TCAP messages. */

import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { LINK, pcap, pcapng } from "../support/captures.js";
import { pieces, size } from "../support/hex.js";
import * as net from "../support/network.js";
import { address, ludt, ludts, segmented, udt, udts, xudt, xudts } from "../support/sccp.js";
import * as signalling from "../support/signalling.js";

const { ETHERTYPE, PROTOCOL, ethernet, vlan } = net;
const { cldr, cldt, m2pa, m2ua, m3ua, mtp2, mtp2PseudoHeader, mtp3, suaAddress } = signalling;

export const CONTAINERS = {
  pcap: (frames, link) => pcap(frames, { link }),
  "big-endian nanosecond pcap": (frames, link) => pcap(frames, { link, bigEndian: true, nanoseconds: true }),
  pcapng: (frames, link) => pcapng(frames, { link }),
  "big-endian pcapng of simple blocks": (frames, link) => pcapng(frames, { link, bigEndian: true, simple: true }),
  "gzipped pcapng": (frames, link) => gzipSync(pcapng(frames, { link })),
};

const labelled = (payload, labels) => ethernet(net.mpls(payload, { labels }), { type: ETHERTYPE.mpls });

/** The link type, and the frame round an IP packet. */
export const LINKS = {
  Ethernet: [LINK.ethernet, (packet) => ethernet(packet)],
  "Ethernet with its check sequence": [LINK.ethernet, (packet) => `${ethernet(packet)}deadbeef`],
  VLAN: [LINK.ethernet, (packet) => ethernet(vlan(packet), { type: ETHERTYPE.vlan })],
  QinQ: [LINK.ethernet, (packet) => ethernet(vlan(vlan(packet), { type: ETHERTYPE.vlan }), { type: ETHERTYPE.qinq })],
  "VN-Tag and a VLAN": [
    LINK.ethernet,
    (packet) => ethernet(net.vnTag(vlan(packet), { type: ETHERTYPE.vlan }), { type: ETHERTYPE.vnTag }),
  ],
  "LLC/SNAP": [LINK.ethernet, (packet) => ethernet(net.snap(packet), { type: Math.min(size(packet) + 8, 1500) })],
  PPPoE: [LINK.ethernet, (packet) => ethernet(net.pppoe(packet), { type: ETHERTYPE.pppoe })],
  "PPPoE with a compressed protocol, in a VLAN": [
    LINK.ethernet,
    (packet) =>
      ethernet(vlan(net.pppoe(packet, { compressed: true }), { type: ETHERTYPE.pppoe }), { type: ETHERTYPE.vlan }),
  ],
  "a stack of MPLS labels": [LINK.ethernet, (packet) => labelled(packet, [100, 200])],
  "an MPLS pseudowire": [LINK.ethernet, (packet) => labelled(ethernet(packet))],
  "an MPLS pseudowire with a control word": [LINK.ethernet, (packet) => labelled(`00000001${ethernet(packet)}`)],
  "Linux cooked": [LINK.linuxCooked, (packet) => net.linuxCooked(packet)],
  "Linux cooked with a VLAN": [LINK.linuxCooked, (packet) => net.linuxCooked(vlan(packet), { type: ETHERTYPE.vlan })],
  "Linux cooked v2": [LINK.linuxCooked2, (packet) => net.linuxCooked2(packet)],
  "raw IP": [LINK.raw, (packet) => packet],
  loopback: [LINK.loopback, (packet) => net.loopback(packet)],
  "OpenBSD loopback": [LINK.openBsdLoopback, (packet) => net.loopback(packet, { bigEndian: true })],
  "an exported PDU": [LINK.exportedPdu, (packet) => net.exportedPdu(packet, packet[0] === "6" ? "ipv6" : "ip")],
};

const toPort = (dstPort, payload) => [PROTOCOL.udp, net.udp(payload, { srcPort: 50000, dstPort })];

/** The IP protocol and the payload that carry an inner packet. */
export const TUNNELS = {
  "IP in IP": (packet) => [packet[0] === "6" ? PROTOCOL.ipv6 : PROTOCOL.ipv4, packet],
  GRE: (packet) => [PROTOCOL.gre, net.gre(packet)],
  "GRE with every option": (packet) => [PROTOCOL.gre, net.gre(packet, { checksummed: true, key: 7, sequence: 9 })],
  "bridged GRE": (packet) => [PROTOCOL.gre, net.gre(ethernet(packet), { type: ETHERTYPE.bridged })],
  "ERSPAN I": (packet) => [PROTOCOL.gre, net.erspan(ethernet(packet), { type: 1 })],
  "ERSPAN II": (packet) => [PROTOCOL.gre, net.erspan(LINKS.VLAN[1](packet))],
  "ERSPAN III": (packet) => [PROTOCOL.gre, net.erspan(ethernet(packet), { type: 3 })],
  "ERSPAN III with a subheader": (packet) => [
    PROTOCOL.gre,
    net.erspan(ethernet(packet), { type: 3, subheader: "0c00000000000000" }),
  ],
  VXLAN: (packet) => toPort(4789, net.vxlan(ethernet(packet))),
  "VXLAN-GPE": (packet) => toPort(4790, net.vxlanGpe(packet)),
  "VXLAN-GPE with Ethernet": (packet) => toPort(4790, net.vxlanGpe(ethernet(packet), { next: 3 })),
  Geneve: (packet) => toPort(6081, net.geneve(ethernet(packet))),
  // Eight words of options set the bit by which VXLAN is known.
  "Geneve with options and no Ethernet, on another port": (packet) =>
    toPort(
      7000,
      net.geneve(packet, {
        type: packet[0] === "6" ? ETHERTYPE.ipv6 : ETHERTYPE.ipv4,
        options: `ffff0107${"00".repeat(28)}`,
      }),
    ),
  TZSP: (packet) => toPort(37008, net.tzsp(ethernet(packet))),
  "TZSP with tags": (packet) => toPort(37008, net.tzsp(ethernet(packet), { tags: "000d0401010101" })),
};

/** From an SCCP message and its routing label. */
export const ADAPTATIONS = {
  M3UA: m3ua,
  "M3UA with optional parameters": (sccp, label) => m3ua(sccp, { ...label, networkAppearance: 1, routingContext: 2 }),
  M2PA: (sccp, label) => m2pa(mtp3(sccp, label)),
  M2UA: (sccp, label) => m2ua(mtp3(sccp, label)),
  "M2UA with the TTC priority octet": (sccp, label) => m2ua(mtp3(sccp, label), { priority: 1 }),
};

/** The link type, and the frame round an MTP3 message. */
export const SIGNALLING_LINKS = {
  MTP3: [LINK.mtp3, (unit) => unit],
  syslog: [LINK.raw, (unit) => net.ipv4(net.udp(net.syslog(unit), { dstPort: 514 }), { protocol: PROTOCOL.udp })],
  MTP2: [LINK.mtp2, (unit) => mtp2(unit)],
  "MTP2 with check bits": [LINK.mtp2, (unit) => mtp2(unit, { fcs: true })],
  "high-speed MTP2": [LINK.mtp2, (unit) => mtp2(unit, { extended: true })],
  "MTP2 with a pseudo-header": [LINK.mtp2PseudoHeader, (unit) => mtp2PseudoHeader(mtp2(unit))],
  "high-speed MTP2 with a pseudo-header and check bits": [
    LINK.mtp2PseudoHeader,
    (unit) => mtp2PseudoHeader(mtp2(unit, { extended: true, fcs: true }), { extended: true }),
  ],
};

const FORMS = { UDT: udt, UDTS: udts, XUDT: xudt, XUDTS: xudts, LUDT: ludt, LUDTS: ludts, CLDT: cldt, CLDR: cldr };

const POINT_CODES = {
  itu: [1, 0x3fff],
  japan: [0x4000, 0xffff],
  ansi: [0x10000, 0xffffff],
  china: [0x10000, 0xffffff],
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const between = (min, max) => fc.noBias(fc.integer({ min, max }));

/** The parties of one standard. Only a title that states its parity can have an odd number of digits. */
function partyOf(standard, pc) {
  const evenTitle = { ansi: "2025550143", china: "861390000001" }[standard] ?? "447700900001";
  const ssn = fc.constantFrom(6, 8, 146, 11, 200, 254);
  const titles = (standard === "ansi" ? [1, 2] : [1, 2, 3, 4]).map((gti) =>
    fc.record({
      gti: fc.constant(gti),
      digits: gti === 2 ? fc.constant(evenTitle) : fc.constantFrom(evenTitle, `${evenTitle}7`),
      tt: fc.constantFrom(0, 10, 254),
      ssn: maybe(ssn),
      pc: maybe(fc.constant(pc)),
    }),
  );
  return fc.oneof(fc.record({ ssn, pc: maybe(fc.constant(pc)) }), fc.oneof(...titles));
}

const network = oneOf(POINT_CODES).chain((standard) => {
  const code = between(...POINT_CODES[standard]);
  return fc.tuple(code, code, between(0, 15)).chain(([opc, dpc, sls]) =>
    fc.record({
      label: fc.constant({ standard, opc, dpc, sls }),
      called: partyOf(standard, dpc),
      calling: partyOf(standard, opc),
    }),
  );
});

const ipLayer = fc.record({ version: fc.constantFrom(4, 6), fragment: maybe(fc.constantFrom(64, 120)) });

/** A `signallingLink` takes the place of everything from the adaptation layer down, unless the form is SUA's. */
export const stacks = fc.record({
  container: oneOf(CONTAINERS),
  link: oneOf(LINKS),
  tunnel: maybe(fc.record({ kind: oneOf(TUNNELS), ip: ipLayer })),
  ip: ipLayer,
  transport: fc.constantFrom("SCTP", "SCTP over UDP", "TCP"),
  chunkWidth: maybe(fc.constantFrom(40, 101)),
  tsn: fc.constantFrom(1, 0x7ffffffe, 0xfffffffe),
  adaptation: oneOf(ADAPTATIONS),
  signallingLink: maybe(maybe(oneOf(SIGNALLING_LINKS))),
  network,
  form: oneOf(FORMS),
  segmentWidth: maybe(fc.constantFrom(30, 77)),
  reversed: fc.boolean(),
});

export const isSua = ({ form }) => form.startsWith("CL");

function unitData(stack, tcap, reference) {
  const { form, network, segmentWidth } = stack;
  const party = (fields) => (isSua(stack) ? suaAddress(fields) : address({ ...network.label, ...fields }));
  const options = { called: party(network.called), calling: party(network.calling), reference };
  if (segmentWidth === undefined || form.startsWith("UDT")) return [FORMS[form](tcap, options)];
  return segmented(FORMS[form], tcap, Math.max(segmentWidth, Math.ceil(size(tcap) / 16)), options);
}

/** Each of these gives the IP protocol and the payload of each packet. */
function overSctp(stack, payloads) {
  let { tsn } = stack;
  const chunks = payloads.flatMap((payload) => {
    const parts = net.dataFragments(payload, stack.chunkWidth ?? size(payload), { tsn, ppid: 0 });
    tsn += parts.length;
    return stack.reversed ? parts.reverse() : parts;
  });
  return chunks
    .map((chunk) => net.sctp(chunk, { zeroChecksum: true }))
    .map((packet) => (stack.transport === "SCTP" ? [PROTOCOL.sctp, packet] : [PROTOCOL.udp, net.udp(packet)]));
}

function overTcp({ tsn, chunkWidth = 1400, reversed }, payloads) {
  const segments = pieces(payloads.join(""), chunkWidth).map((hex, i) =>
    net.tcp(hex, { sequence: tsn + i * chunkWidth }),
  );
  const syn = net.tcp("", { sequence: tsn - 1, flag: "syn" });
  return (reversed ? [syn, ...segments.reverse()] : segments).map((segment) => [PROTOCOL.tcp, segment]);
}

/** The frames that carry these messages, each of at most 255 octets, and their link type. */
export function framesOf(stack, messages) {
  const { label } = stack.network;
  const ordered = (parts) => (stack.reversed ? parts.reverse() : parts);
  const units = messages.flatMap((tcap, i) => ordered(unitData(stack, tcap, i + 1)));
  if (stack.signallingLink !== undefined && !isSua(stack)) {
    const [link, wrap] = SIGNALLING_LINKS[stack.signallingLink];
    return { link, frames: units.map((unit) => wrap(mtp3(unit, label))) };
  }

  const payloads = units.map((unit) => (isSua(stack) ? unit : ADAPTATIONS[stack.adaptation](unit, label)));
  const transported = stack.transport === "TCP" ? overTcp(stack, payloads) : overSctp(stack, payloads);

  let id = 0;
  function ipPackets({ version, fragment }, protocol, payload) {
    const [whole, inFragments] = version === 4 ? [net.ipv4, net.ipv4Fragments] : [net.ipv6, net.ipv6Fragments];
    const options = { protocol, id: ++id };
    return fragment === undefined ? [whole(payload, options)] : ordered(inFragments(payload, fragment, options));
  }
  let packets = transported.flatMap((each) => ipPackets(stack.ip, ...each));
  const { tunnel } = stack;
  if (tunnel) packets = packets.flatMap((packet) => ipPackets(tunnel.ip, ...TUNNELS[tunnel.kind](packet)));
  const [link, wrap] = LINKS[stack.link];
  return { link, frames: packets.map(wrap) };
}

export function captureOf(stack, messages) {
  const { frames, link } = framesOf(stack, messages);
  return CONTAINERS[stack.container](frames, link);
}
