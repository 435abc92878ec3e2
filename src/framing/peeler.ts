import { type Frame, PASTED } from "../input/frames.js";
import { Context, type Protocol } from "./context.js";
import { ethernet, linuxCooked, linuxCooked2, readEtherType } from "./ethernet.js";
import { EXPORTED_PDU, exportedPdu } from "./exported-pdu.js";
import { ip } from "./ip.js";
import { pastedLayer } from "./layers.js";
import { mtp2, mtp2WithPseudoHeader, mtp3 } from "./mtp.js";
import { sccp } from "./sccp.js";
import { sctp } from "./sctp.js";
import { EtherType } from "./tunnels.js";

/** The address family before the packet is in either byte order, and the packet tells its version anyway. */
const loopback: Protocol = (context, bytes, start, end) => ip(context, bytes, start + 4, end);

/** As tcpdump.org numbers them. */
const LINK_TYPES: ReadonlyMap<number, Protocol> = new Map([
  [0, loopback],
  [1, ethernet],
  [12, ip],
  [14, ip],
  [101, ip],
  [108, loopback],
  [113, linuxCooked],
  [139, mtp2WithPseudoHeader],
  [140, mtp2],
  [141, mtp3],
  [142, sccp],
  [228, ip],
  [229, ip],
  [248, sctp],
  [EXPORTED_PDU, exportedPdu],
  [276, linuxCooked2],
]);

export const MAX_TUNNELS = 8;

/** Takes the frames of one capture, and delivers each TCAP message in them with its envelope. */
export class Peeler extends Context {
  private tunnels = 0;
  /** The time of the last frame that had one. */
  private seconds = 0;
  private nanoseconds = 0;

  /** Returns false for pasted octets that start with no layer that we know. */
  peel(input: string, frame: Frame): boolean {
    const { envelope, options } = this;
    const { bytes, start, end, linkType } = frame;
    if (!this.reassembly.isEmpty) this.reassembly.expire(frame.time);
    const { origin } = envelope;
    envelope.reset();
    envelope.input = input;
    envelope.frame = frame;
    envelope.origin = origin;
    if (frame.precision > 0) this.keepTime(frame);
    if (options.verbose) envelope.layers = [];
    this.tunnels = 0;
    if (frame.cut) this.note("frame", "cut short by the snapshot length");

    if (linkType === PASTED) {
      const layer = pastedLayer(options, bytes, start, end);
      layer?.read(this, bytes, start, end);
      return layer !== undefined;
    }
    const protocol = LINK_TYPES.get(linkType);
    if (protocol === undefined) this.note("frame", `of the unsupported link type ${linkType} passed over`);
    else protocol(this, bytes, start, end);
    return true;
  }

  private keepTime(frame: Frame): void {
    const { envelope } = this;
    const isFirst = envelope.origin.precision === 0;
    if (isFirst) envelope.origin = frame.clone();
    envelope.previousSeconds = isFirst ? frame.seconds : this.seconds;
    envelope.previousNanoseconds = isFirst ? frame.nanoseconds : this.nanoseconds;
    this.seconds = frame.seconds;
    this.nanoseconds = frame.nanoseconds;
  }

  override tunnel(etherType: number, bytes: Buffer, start: number, end: number): void {
    if (++this.tunnels > MAX_TUNNELS) this.note("frame", `inside more than ${MAX_TUNNELS} tunnels passed over`);
    else if (etherType === EtherType.Bridged) ethernet(this, bytes, start, end);
    else readEtherType(this, etherType, bytes, start, end);
  }

  /** At the end of the capture, reports what is still waiting for its other pieces. */
  finish(): void {
    this.reassembly.expire(Infinity);
  }
}
