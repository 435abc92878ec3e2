/** The sample captures, by file name. Every identity in them is made up. */

import { pcap, pcapng, START } from "../test/support/captures.js";
import * as dialogues from "../test/support/dialogues.js";
import { dataChunk, ethernet, ipv4, sctp } from "../test/support/network.js";
import { address, udt, udts } from "../test/support/sccp.js";
import { cldt, m2pa, m3ua, mtp3, PORT, PPID, suaAddress } from "../test/support/signalling.js";
import { services } from "./make-services.js";

// Each capture is of one association. A node is at its near end (0) or its far end (1).
const HOSTS = ["192.0.2.10", "192.0.2.20"];
const SMSC = { end: 0, pc: 1001, digits: "447700900001" };
const VISITED = { end: 0, pc: 1002, digits: "447700900200" };
const HLR = { end: 1, pc: 2002, digits: "447700900500" };
const SERVING = { end: 1, pc: 2003, digits: "447700900210" };
const SCP = { end: 1, pc: 2004, digits: "447700900600" };
const STP = { end: 1, pc: 2001 };
const UNROUTABLE = { ...STP, digits: "447700900999" };

const ansiNode = (end, network, cluster, member) => ({ end, pc: (network << 16) | (cluster << 8) | member });
const [SWITCH, DATABASE, ANSI_HLR] = [ansiNode(0, 245, 16, 1), ansiNode(1, 245, 32, 5), ansiNode(1, 245, 32, 9)];

export const ALICE = { imsi: "001010123456789", msisdn: "447700900123" };
export const BOB = { imsi: "001010246813579", msisdn: "447700900456" };
export const CAROL = { imsi: "001010975318642", msisdn: "447700900789" };

/** The messages of a dialogue that starts at `ms`, each as `{ ms, from, to, tcap }`. */
export function play(ms, build, originator, responder, identities) {
  const { ssns, steps } = build({ originator: originator.digits, responder: responder.digits, ...identities });
  const parties = [originator, responder].map((node, i) => ({ ...node, ssn: ssns[i] }));
  return steps.map(({ back, afterMs, tcap }) => {
    ms += afterMs;
    return { ms, from: parties[+back], to: parties[1 - back], tcap };
  });
}

/** A dialogue's first message, and its return by a node that cannot translate the called address. */
const bounced = ([first]) => [first, { ...first, ms: first.ms + 4, from: first.to, to: first.from, returned: true }];

/** Frames in time order; what one end sends in the same millisecond is bundled. */
export function frames(layer, encode, messages) {
  const packets = [];
  const sent = [0, 0];
  for (const message of messages.flat().sort((a, b) => a.ms - b.ms)) {
    const { ms, from } = message;
    if (packets.at(-1)?.ms !== ms || packets.at(-1).end !== from.end) packets.push({ ms, end: from.end, chunks: [] });
    const sequence = sent[from.end]++;
    const payload = encode(message, { fsn: sequence, bsn: (sent[1 - from.end] - 1) & 0xffffff });
    packets
      .at(-1)
      .chunks.push(dataChunk(payload, { tsn: 1000 * (from.end + 1) + sequence, sequence, ppid: PPID[layer] }));
  }
  return packets.map(({ ms, end, chunks }, i) => {
    const packet = sctp(chunks, { srcPort: PORT[layer], dstPort: PORT[layer], tag: 0x5c7b0001 + end });
    const jitterUs = (i * 379) % 1000;
    const ns = START + BigInt(ms * 1000 + jitterUs) * 1000n;
    return { ns, hex: ethernet(ipv4(packet, { src: HOSTS[end], dst: HOSTS[1 - end], id: i + 1 })) };
  });
}

const parties = ({ from, to }, encode) => ({ calling: encode(from), called: encode(to) });
const route = ({ from, to }) => ({ opc: from.pc, dpc: to.pc });

export function overM3ua(message) {
  const addresses = parties(message, ({ digits, ssn }) => address({ digits, ssn }));
  return m3ua((message.returned ? udts : udt)(message.tcap, addresses), route(message));
}

const overSua = (message) => cldt(message.tcap, parties(message, suaAddress));

function overAnsiM2pa(message, sequenceNumbers) {
  const addresses = parties(message, ({ pc, ssn }) => address({ standard: "ansi", pc, ssn }));
  return m2pa(mtp3(udt(message.tcap, addresses), { standard: "ansi", ...route(message) }), sequenceNumbers);
}

const smsDelivery = [
  play(0, dialogues.sendRoutingInfoForSM, SMSC, HLR, { ...ALICE, otid: "0a1b2c3d", servingNode: SERVING.digits }),
  play(45, dialogues.mtForwardSM, SMSC, SERVING, { ...ALICE, otid: "0a1b2c3e", otherParty: BOB.msisdn }),
];

const map = [
  ...smsDelivery,
  play(2400, dialogues.updateLocation, VISITED, HLR, { ...BOB, otid: "31000a01", dtid: "5e6f7081" }),
  play(2950, dialogues.sendAuthenticationInfo, VISITED, HLR, { ...BOB, otid: "31000a02" }),
  play(9120, dialogues.ussdBalance, VISITED, HLR, { ...BOB, otid: "31000a03" }),
  play(9120, dialogues.absentSubscriber, SMSC, HLR, { ...CAROL, otid: "0a1b2c3f" }),
  play(11_300, dialogues.contextRefused, SMSC, HLR, { msisdn: "447700900321", otid: "0a1b2c40" }),
  bounced(play(11_300, dialogues.sendRoutingInfoForSM, SMSC, UNROUTABLE, { msisdn: "447700900999", otid: "0a1b2c41" })),
];

const cap = [
  play(0, dialogues.prepaidCall, VISITED, SCP, {
    ...BOB,
    otherParty: ALICE.msisdn,
    otid: "31000b01",
    dtid: "7c00d412",
  }),
];

const sua = [
  play(0, dialogues.moForwardSM, VISITED, { ...SMSC, end: 1 }, { ...BOB, otherParty: ALICE.msisdn, otid: "31000c01" }),
  play(780, dialogues.ussdBalance, VISITED, HLR, { ...BOB, otid: "31000c02" }),
];

const ansi = [
  play(0, dialogues.tollFreeQuery, SWITCH, DATABASE, { otid: "00004e21" }),
  play(1260, dialogues.registrationNotification, SWITCH, ANSI_HLR, { otid: "00004e22" }),
];

const ain = services.map(({ ssn, messages }, i) => {
  const steps = messages.map((tcap, turn) => ({ back: turn === 1, afterMs: 60 * turn, tcap }));
  return play(900 * i, () => ({ ssns: [ssn, ssn], steps }), SWITCH, DATABASE);
});

export const captures = {
  "map.pcap": pcap(frames("m3ua", overM3ua, map)),
  "cap.pcapng": pcapng(frames("m3ua", overM3ua, cap), { interfaces: [{ name: "sigtran0" }] }),
  "sua.pcap": pcap(frames("sua", overSua, sua)),
  "ansi.pcap": pcap(frames("m2pa", overAnsiM2pa, ansi)),
  "ain.pcap": pcap(frames("m2pa", overAnsiM2pa, ain)),
};
