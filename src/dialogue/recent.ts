/** The last few thousand messages, by which a copy of one on another leg of a relay is recognised. */
import type { SccpAddress } from "../address/sccp-address.js";
import { OctetRing } from "../ber/octet-ring.js";
import { type Envelope, NONE } from "../framing/envelope.js";
import { Affinity, affinity } from "./affinity.js";
import { NO_POINT_CODE, type Side } from "./dialogue.js";

const REMEMBERED_MESSAGES = 4096;
export const RELAY_MS = 2000;
const BUCKETS = 4 * REMEMBERED_MESSAGES;
/** 2 MiB, which is more than the largest message. Large messages are forgotten sooner. */
const REMEMBERED_WORDS = 1 << 19;
const SEARCHED = 16;

const NO_BUCKETS = new Int16Array(0);

const bucketOf = ({ hash }: Sighting): number => hash & (BUCKETS - 1);

class Sighting {
  /** Of its octets, and the place before it in its bucket. */
  hash = 0;
  earlier = -1;
  /** Where its octets, and its two IP addresses, are in the `OctetRing`; -1 for no addresses. */
  octets = 0.5;
  addresses = 0.5;
  ports = 0;
  verificationTag = 0;
  link = 0;
  interface = 0;
  /** Without IP addresses, only the file tells one link from another. */
  input: string | undefined = undefined;
  time = 0.5;
  opc = NO_POINT_CODE;
  dpc = NO_POINT_CODE;
  returned = false;
  isCopy = false;
  /** Whether it has been seen on the hop before, and on the hop after. */
  preceded = false;
  followed = false;
  calling: SccpAddress | undefined = undefined;
  called: SccpAddress | undefined = undefined;
  sender: Side | undefined = undefined;
}

const differ = (a: SccpAddress | undefined, b: SccpAddress | undefined): boolean =>
  affinity(a, NO_POINT_CODE, b, NO_POINT_CODE) === Affinity.Different;

export class RecentMessages {
  private readonly ring: Sighting[] = [];
  private readonly octets = new OctetRing(REMEMBERED_WORDS);
  /** By bucket: the place in the ring of its newest message. A single message does not pay for it. */
  private newest = NO_BUCKETS;
  /** Of the message that was seen last. */
  private place = -1;

  /**
   * Notes a message, and if it is a copy, returns the side that sent the original. Otherwise the caller says whose it
   * is with `sentBy`. `hasOwnId` says that it has an originating ID, which with its sender makes it unique.
   */
  see(envelope: Envelope, time: number, hasOwnId: boolean): Side | undefined {
    const place = (this.place + 1) & (REMEMBERED_MESSAGES - 1);
    this.place = place;
    if (place === this.ring.length) this.ring.push(new Sighting());
    const seen = this.ring[place];
    const { octets } = this;
    const { ipAt, ipSize } = envelope;
    seen.addresses = ipSize === 0 ? -1 : octets.keep(envelope.ipBytes, ipAt, ipAt + 2 * ipSize);
    seen.octets = octets.keep(envelope.bytes, envelope.start, envelope.end);
    seen.hash = octets.hash;
    if (this.ring.length > 1) this.file(seen);
    // An exported PDU has ports but no association. Its addresses and interface tell its hop.
    seen.ports = envelope.verificationTag === NONE ? 0 : (envelope.sourcePort << 16) | envelope.destinationPort;
    seen.verificationTag = envelope.verificationTag;
    seen.link = envelope.link;
    seen.interface = envelope.frame.interface;
    seen.input = envelope.ipSize === 0 ? envelope.input : undefined;
    seen.preceded = seen.followed = false;
    seen.time = time;
    seen.opc = envelope.labelled ? envelope.opc : NO_POINT_CODE;
    seen.dpc = envelope.labelled ? envelope.dpc : NO_POINT_CODE;
    seen.returned = envelope.returnCause !== undefined;
    seen.calling = envelope.calling;
    seen.called = envelope.called;
    const alike = this.alike();
    seen.sender = alike && originalOf(seen, alike, octets, envelope.retransmission, hasOwnId)?.sender;
    seen.isCopy = seen.sender !== undefined;
    return seen.sender;
  }

  sentBy(sender: Side): void {
    this.ring[this.place].sender = sender;
  }

  /** For a returned message that was just seen: the side that sent it. */
  senderOfReturned(): Side | undefined {
    // A return should have the two addresses swapped, but need not.
    const { called, calling } = this.ring[this.place];
    return this.alike()?.find(
      (other) => !other.returned && !(differ(other.calling, called) && differ(other.calling, calling)),
    )?.sender;
  }

  private file(seen: Sighting): void {
    if (this.newest === NO_BUCKETS) {
      this.newest = new Int16Array(BUCKETS).fill(-1);
      this.newest[bucketOf(this.ring[0])] = 0;
    }
    seen.earlier = this.newest[bucketOf(seen)];
    this.newest[bucketOf(seen)] = this.place;
  }

  /** The earlier messages with the same octets as the last, newest first; undefined for none. */
  private alike(): Sighting[] | undefined {
    const { place, ring } = this;
    const seen = ring[place];
    let found: Sighting[] | undefined;
    for (let at = seen.earlier, age = 0, i = 0; at >= 0 && i < SEARCHED; at = ring[at].earlier, i++) {
      // A link to a place that has been reused since leads to a newer message, or to another bucket.
      const other = ring[at];
      const otherAge = (place - at) & (REMEMBERED_MESSAGES - 1);
      if (otherAge <= age || bucketOf(other) !== bucketOf(seen)) break;
      age = otherAge;
      if (other.hash === seen.hash && this.octets.areEqual(other.octets, seen.octets))
        found = [...(found ?? []), other];
    }
    return found;
  }
}

const comesAfter = (a: Sighting, b: Sighting): boolean => a.opc === b.dpc && a.dpc !== b.opc;

/** An address without a title or point code of its own means the node that the label names. */
const isBare = (address: SccpAddress | undefined): boolean =>
  !address?.digits && !address?.host && address?.pc === undefined;

const HOP = ["ports", "verificationTag", "link", "interface", "input", "opc", "dpc"] as const;

function isSameHop(a: Sighting, b: Sighting, octets: OctetRing): boolean {
  if (HOP.some((key) => a[key] !== b[key])) return false;
  return a.addresses < 0 || b.addresses < 0 ? a.addresses === b.addresses : octets.areEqual(a.addresses, b.addresses);
}

function originalOf(
  seen: Sighting,
  alike: readonly Sighting[],
  octets: OctetRing,
  retransmitted: boolean,
  hasOwnId: boolean,
): Sighting | undefined {
  let match: Sighting | undefined;
  /** The oldest on a neighbouring hop that has one address rewritten, and no counterpart on this hop yet. */
  let rewritten: Sighting | undefined;
  for (const other of alike) {
    if (other.returned !== seen.returned) continue;
    if (retransmitted) return other;
    if (Math.abs(seen.time - other.time) > RELAY_MS) break;
    const follows = comesAfter(seen, other);
    const adjacent = follows || comesAfter(other, seen);
    const elsewhere = !adjacent && other.dpc !== seen.dpc && isBare(other.called) && isBare(seen.called);
    const sameReceiver = !elsewhere && !differ(other.called, seen.called);
    const sameCalling = !differ(other.calling, seen.calling);
    if (adjacent && sameReceiver !== sameCalling) {
      if (!(follows ? other.followed : other.preceded)) rewritten = other;
      continue;
    }
    const relayed = adjacent && sameReceiver;
    // Senders without a title are told apart only by their point codes.
    const sameSender = affinity(other.calling, other.opc, seen.calling, seen.opc) > Affinity.Unknown;
    if (!relayed && !(sameSender && (sameReceiver || hasOwnId))) continue;
    // The same octets over the same hop are no copy: the sender has sent them again.
    if (isSameHop(other, seen, octets)) {
      match = undefined;
      break;
    }
    match ??= other;
    if (!other.isCopy) break;
  }
  match ??= rewritten;
  if (match !== undefined && comesAfter(seen, match)) match.followed = seen.preceded = true;
  else if (match !== undefined && comesAfter(match, seen)) match.preceded = seen.followed = true;
  return match;
}
