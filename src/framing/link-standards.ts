import type { Standard } from "../address/point-code.js";
import { int32, mix } from "../ber/octets.js";
import { type Envelope, NONE } from "./envelope.js";

/** A link hashes to a pair of places. */
const PAIRS = 1024;
/** The interface, the ports, the size of an end in words, and two ends of up to four words. */
const KEY_WORDS = 11;
/** After the last place is the key of the link that was last looked for. */
const SOUGHT = 2 * PAIRS * KEY_WORDS;

/**
 * The standard that last fitted each link. It decides for a message that fits several, so it is no mere cache. Memory is
 * fixed, and a link that is forgotten is detected again.
 */
export class LinkStandards {
  private readonly keys = new Int32Array(SOUGHT + KEY_WORDS);
  private readonly standards: (Standard | undefined)[] = new Array(2 * PAIRS).fill(undefined);
  private place = 0;

  /** Both directions are one link. `byLabel` knows it by its two point codes, where they have been read already. */
  find(envelope: Envelope, byLabel: boolean): Standard | undefined {
    const { keys } = this;
    const size = this.writeKey(envelope, byLabel);
    let hash = 0;
    for (let i = 0; i < size; i++) hash = mix(hash, keys[SOUGHT + i]);
    const pair = 2 * (hash & (PAIRS - 1));
    for (let place = pair; place < pair + 2; place++) {
      let i = 0;
      while (i < size && keys[place * KEY_WORDS + i] === keys[SOUGHT + i]) i++;
      this.place = place;
      if (i === size || this.standards[place] === undefined) return this.standards[place];
    }
    return undefined;
  }

  /** For the link that was last looked for. */
  remember(standard: Standard): void {
    this.keys.copyWithin(this.place * KEY_WORDS, SOUGHT);
    this.standards[this.place] = standard;
  }

  /** Returns its size in words. */
  private writeKey(envelope: Envelope, byLabel: boolean): number {
    const { keys } = this;
    const { sourcePort, destinationPort, tcpSourcePort, tcpDestinationPort, ipBytes, ipAt, ipSize } = envelope;
    keys[SOUGHT] = envelope.frame.interface;
    if (sourcePort !== NONE) keys[SOUGHT + 1] = bothPorts(sourcePort, destinationPort);
    else keys[SOUGHT + 1] = tcpSourcePort === NONE ? envelope.link : bothPorts(tcpSourcePort, tcpDestinationPort);
    if (byLabel) {
      keys[SOUGHT + 2] = NONE;
      keys[SOUGHT + 3] = Math.min(envelope.opc, envelope.dpc);
      keys[SOUGHT + 4] = Math.max(envelope.opc, envelope.dpc);
      return 5;
    }
    const words = ipSize >> 2;
    keys[SOUGHT + 2] = words;
    let order = 0;
    for (let i = 0; i < words; i++) {
      const source = int32(ipBytes, ipAt + 4 * i);
      const destination = int32(ipBytes, ipAt + ipSize + 4 * i);
      order ||= source - destination;
      keys[SOUGHT + 3 + 2 * i] = order < 0 ? source : destination;
      keys[SOUGHT + 4 + 2 * i] = order < 0 ? destination : source;
    }
    return 3 + 2 * words;
  }
}

const bothPorts = (a: number, b: number): number => (Math.min(a, b) << 16) | Math.max(a, b);
