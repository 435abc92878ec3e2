import { Anonymizer, Cipher } from "../../src/anonymize/index.ts";
import { PcapngFormat } from "../../src/output/capture/pcapng.ts";
import { Sink } from "../../src/output/text/sink.ts";
import { feed } from "../dialogue/support.js";
import { pcap, START } from "../support/captures.js";
import { exportedPdu } from "../support/network.js";

export const cipher = new Cipher("test");

/** Messages with no layer below, a minute apart. */
export const bare = (...messages) =>
  pcap(
    messages.map((hex, i) => ({ hex: exportedPdu(hex, "tcap"), ns: START + BigInt(i) * 60_000_000_000n })),
    { link: 252 },
  );

const hexOf = ({ envelope: { bytes, start, end } }) => bytes.toString("hex", start, end);
const findingsOf = ({ findings }) => findings.map(({ rule, offset }) => `${rule} at ${offset}`);

/** The capture that `-w` would get, and for each message its hex and its findings before and after. */
export async function anonymized(input, { inspect, ...settings } = {}) {
  const anonymizer = new Anonymizer(cipher);
  const chunks = [];
  const sink = new Sink((octets) => chunks.push(Buffer.from(octets)));
  const format = new PcapngFormat(sink);
  const messages = [];
  const message = (original) => {
    const safe = anonymizer.take(original);
    format.write(safe);
    inspect?.(original, safe);
    messages.push({ before: hexOf(original), hex: hexOf(safe), had: findingsOf(original), has: findingsOf(safe) });
  };
  await feed(input, { message }, settings);
  format.end();
  sink.flush();
  return { capture: Buffer.concat(chunks), messages, report: anonymizer.tally.lines().join("\n") };
}

/** What becomes of one message. */
export const rewritten = async (hex, settings) => (await anonymized(bare(hex), settings)).messages[0];

/** A seeded source of whole numbers below a bound. */
export function dice(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}
