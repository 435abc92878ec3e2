/** `-w`: pcapng with one message a frame, as Wireshark's exported PDUs, which can start at any layer. */
import type { Dissection } from "../../dissect/dissection.js";
import { type Envelope, NONE } from "../../framing/envelope.js";
import { EXPORTED_PDU, FRAGMENT_TEXT, PduTag, PortType } from "../../framing/network/exported-pdu.js";
import { Block, BYTE_ORDER_MAGIC, OPTION_TIME_RESOLUTION } from "../../input/pcapng.js";
import type { MessageFormat } from "../format.js";
import type { Sink } from "../text/sink.js";
import { Packer } from "./packer.js";
import { packSignalling, protocolOf } from "./signalling.js";

const MAX_LINKS = 1024;

function packPduTags(packer: Packer, envelope: Envelope): void {
  const { ipBytes, ipAt, ipSize } = envelope;
  const isTcp = envelope.sourcePort === NONE;
  const sourcePort = isTcp ? envelope.tcpSourcePort : envelope.sourcePort;
  const destinationPort = isTcp ? envelope.tcpDestinationPort : envelope.destinationPort;
  const tag = (code: PduTag, size: number): Packer => packer.big(code, 2).big(size, 2);
  const text = (code: PduTag, value: string): void => {
    const size = (value.length + 3) & ~3;
    tag(code, size).latin1(value.padEnd(size, "\0"));
  };
  // Wireshark has no dissector for a piece of a message, but shows the tree of any BER.
  text(PduTag.Protocol, envelope.isFragment ? "ber" : protocolOf(envelope));
  if (envelope.isFragment) text(PduTag.ProtocolText, FRAGMENT_TEXT);
  if (ipSize > 0) {
    tag(ipSize === 4 ? PduTag.Ipv4Source : PduTag.Ipv6Source, ipSize).copy(ipBytes, ipAt, ipAt + ipSize);
    tag(ipSize === 4 ? PduTag.Ipv4Destination : PduTag.Ipv6Destination, ipSize).copy(
      ipBytes,
      ipAt + ipSize,
      ipAt + 2 * ipSize,
    );
  }
  if (sourcePort !== NONE && destinationPort !== NONE) {
    tag(PduTag.PortType, 4).big(isTcp ? PortType.Tcp : PortType.Sctp, 4);
    tag(PduTag.SourcePort, 4).big(sourcePort, 4);
    tag(PduTag.DestinationPort, 4).big(destinationPort, 4);
  }
  tag(PduTag.End, 0);
}

/** Packs the message as an exported PDU, and returns how many octets to add for its length on the wire. */
export function packExportedPdu(packer: Packer, { envelope, partial, message: { elements } }: Dissection): number {
  packPduTags(packer, envelope);
  packSignalling(packer, envelope);
  // A message that the snapshot length cut stays marked so, and is still no fault of its sender.
  if (partial !== "snapshot") return 0;
  return Math.min(Math.max(1, (elements.root.announcedLength ?? 0) - elements.root.size), 0xffff);
}

const linkOf = (envelope: Envelope): string =>
  `${envelope.frame.interface}${envelope.ipSize > 0 ? "" : ` ${envelope.associationKey} ${envelope.input}`}`;

export class PcapngFormat implements MessageFormat {
  private readonly packer = new Packer();
  /** One is described for each precision and each link without IP, so that times and copies read back the same. */
  private readonly interfaces = new Map<string, number>();

  constructor(private readonly sink: Sink) {
    // Version 1.0, and a section of unknown length
    this.startBlock(Block.Section).little(BYTE_ORDER_MAGIC, 4).little(1, 2).little(0, 2).little(-1, 4).little(-1, 4);
    this.endBlock();
  }

  write(dissection: Dissection): void {
    const { envelope } = dissection;
    const { packer } = this;
    const { seconds, nanoseconds, precision } = envelope.frame;
    const index = this.interfaceWith(precision || 6, linkOf(envelope));
    const time = precision === 0 ? 0n : BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds);
    const ticks = precision === 9 ? time : time / 1000n;
    this.startBlock(Block.EnhancedPacket).little(index, 4);
    packer.little(Number(BigInt.asUintN(32, ticks >> 32n)), 4).little(Number(BigInt.asUintN(32, ticks)), 4);
    const frame = packer.little(0, 4).little(0, 4).at;
    const missing = packExportedPdu(packer, dissection);
    packer.setLittle(frame - 8, packer.at - frame, 4);
    packer.setLittle(frame - 4, packer.at - frame + missing, 4);
    this.endBlock();
  }

  /** Some readers refuse a file without an interface. */
  end(): void {
    if (this.interfaces.size === 0) this.interfaceWith(6, "");
  }

  private interfaceWith(decimals: number, link: string): number {
    let key = `${decimals} ${link}`;
    if (this.interfaces.size >= MAX_LINKS && !this.interfaces.has(key)) key = `${decimals}`;
    if (!this.interfaces.has(key)) {
      this.interfaces.set(key, this.interfaces.size);
      this.startBlock(Block.Interface).little(EXPORTED_PDU, 4).little(0, 4);
      this.packer.little(OPTION_TIME_RESOLUTION, 2).little(1, 2).little(decimals, 4).little(0, 4);
      this.endBlock();
    }
    return this.interfaces.get(key) as number;
  }

  private startBlock(type: Block): Packer {
    return this.packer.little(type, 4).little(0, 4);
  }

  private endBlock(): void {
    const { packer } = this;
    const length = packer.pad(0).at + 4;
    packer.setLittle(4, length, 4);
    this.sink.octets(packer.little(length, 4).take());
  }
}
