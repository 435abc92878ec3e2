/** How a message travelled. Point codes, subsystems and ports stay; titles, hosts and IP addresses are replaced. */
import { pointCodeBits } from "../address/point-code.js";
import { readSccpAddress, SccpAddress } from "../address/sccp-address.js";
import type { Envelope } from "../framing/envelope.js";
import type { Cipher } from "./cipher.js";
import { isupNature, rewriteSignals } from "./digits.js";
import { hostStandIn, replaceIp } from "./hosts.js";
import { numberStandIn } from "./numbers.js";
import { keep, type Rewriter } from "./rewriter.js";
import type { Counted } from "./tally.js";

/** Q.713 §3.4.2.3.3 */
const E212 = 6;
const E214 = 7;
/** North American titles state no plan, and this translation type is for IMSIs. */
const IMSI_TRANSLATION = 9;

function titleStandIn(cipher: Cipher, address: SccpAddress, digits: string): string {
  const { numberingPlan: plan, nature, translationType, octets } = address;
  const statesParity = octets === "" || plan !== undefined || nature !== undefined;
  // A title that does not say how many digits it has fills up an IMSI, or 1 and ten digits, with a zero.
  const filler = !statesParity && /^(\d{15}|1\d{10})0$/.test(digits) ? "0" : "";
  const isImsi = plan === undefined ? translationType === IMSI_TRANSLATION && digits.length > 13 : plan === E212;
  const stated = plan === E214 && nature === undefined ? "international" : isupNature(nature);
  return numberStandIn(cipher, digits.slice(0, digits.length - filler.length), isImsi ? "imsi" : stated) + filler;
}

/** Of an address that cannot be read, only the indicator, the point code and the subsystem stay. */
function rewriteOctets(address: SccpAddress, from: Buffer, to: Buffer, cipher: Cipher): void {
  const { digits, pc, ssn, standard } = address;
  const fixed = 1 + Number(ssn !== undefined) + (pc === undefined ? 0 : (pointCodeBits(standard) + 7) >> 3);
  const header = digits === undefined ? fixed : from.length - ((digits.length + 1) >> 1);
  keep(from, to, header);
  if (digits === undefined) return;
  rewriteSignals(from.subarray(header), to.subarray(header), digits.length, () =>
    titleStandIn(cipher, address, digits),
  );
}

/** One that an ANSI parameter holds. */
export const sccpAddress: Rewriter = (from, to, cipher) => {
  rewriteOctets(readSccpAddress("ansi", from, 0, from.length), from, to, cipher);
  return true;
};

export class Addresses {
  /** Messages share the objects of their addresses. */
  private readonly standIns = new WeakMap<SccpAddress, SccpAddress>();

  constructor(private readonly cipher: Cipher) {}

  /** Changes a copy of an envelope, and returns what it has replaced. */
  rewrite(envelope: Envelope): Counted[] {
    const counted: Counted[] = [];
    const { ipBytes, ipAt, ipSize } = envelope;
    for (let at = ipAt; at < ipAt + 2 * ipSize; at += ipSize) {
      replaceIp(ipBytes, at, at + ipSize, this.cipher);
      counted.push("host");
    }
    for (const party of ["called", "calling"] as const) {
      const address = envelope[party];
      if (address === undefined) continue;
      if (address.digits) counted.push("title");
      if (address.host) counted.push("host");
      const standIn = this.standIns.get(address) ?? this.standIn(address);
      if (address.digits === undefined && standIn.octets !== address.octets) counted.push("unreadable");
      envelope[party] = standIn;
    }
    return counted;
  }

  private standIn(address: SccpAddress): SccpAddress {
    const { cipher } = this;
    const { digits, host } = address;
    const from = Buffer.from(address.octets, "latin1");
    const to = Buffer.alloc(from.length);
    if (from.length > 0) rewriteOctets(address, from, to, cipher);
    const standIn = Object.assign(new SccpAddress(address.standard), address, {
      octets: to.toString("latin1"),
      digits: digits && titleStandIn(cipher, address, digits),
      host: host && hostStandIn(cipher, host),
    });
    this.standIns.set(address, standIn);
    return standIn;
  }
}
