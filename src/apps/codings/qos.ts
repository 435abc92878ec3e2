/** The quality of service of TS 24.008 §10.5.6.5, which MAP and CAP carry in pieces (TS 29.002 §17.7.1). */
import type { Names } from "../../schema/codings.js";
import { harmless, sized } from "../../schema/notation.js";
import { inParts, octetInParts, type Parts, type Units } from "./readings.js";

/** In every field, 0 is how a mobile asks for what it has subscribed to. */
const SUBSCRIBED = "subscribed";
const RESERVED = "reserved";

/** The meaning of a code, given those of 1 and up. */
const listed = (code: number, meanings: readonly (string | number)[]): string | number =>
  code === 0 ? SUBSCRIBED : (meanings[code - 1] ?? RESERVED);

const PEAK_THROUGHPUTS = [1, 2, 4, 8, 16, 32, 64, 128, 256].map((thousands) => 1000 * thousands);
const MEAN_THROUGHPUTS = [1e2, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap((decade) => [decade, 2 * decade, 5 * decade]);
const RESIDUAL_ERROR_RATES = [5e-2, 1e-2, 5e-3, 4e-3, 1e-3, 1e-4, 1e-5, 1e-6, 6e-8];
const SDU_ERROR_RATIOS = [1e-2, 7e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-1];
const LARGE_SDU_SIZES: Readonly<Record<number, number | undefined>> = { 151: 1502, 152: 1510, 153: 1520 };
const SOURCES: Names = ["unknown", "speech"];

function bitRate(code: number): number | string {
  if (code === 0) return SUBSCRIBED;
  if (code < 64) return code;
  if (code < 128) return 64 + 8 * (code - 64);
  return code < 255 ? 576 + 64 * (code - 128) : 0;
}

/** Replaces the rate of the earlier octet, unless it is 0. */
function extendedBitRate(code: number): number | undefined {
  if (code === 0) return undefined;
  if (code <= 74) return 8600 + 100 * code;
  return 1000 * (code <= 186 ? 16 + (code - 74) : 128 + 2 * (Math.min(code, 250) - 186));
}

function transferDelay(code: number): number | string {
  if (code === 0) return SUBSCRIBED;
  if (code < 16) return 10 * code;
  if (code < 32) return 200 + 50 * (code - 16);
  return code < 63 ? 1000 + 100 * (code - 32) : RESERVED;
}

const sduSize = (code: number): number | string =>
  code === 0 ? SUBSCRIBED : code <= 150 ? 10 * code : (LARGE_SDU_SIZES[code] ?? RESERVED);

type Octet = (octet: number) => Parts;

/** By the octet's number in TS 24.008 Figure 10.5.138. */
const OCTETS: Readonly<Record<number, Octet>> = {
  3: (octet) => ({
    delayClass: listed((octet >> 3) & 7, [1, 2, 3, 4]),
    reliabilityClass: listed(octet & 7, [1, 2, 3, 4, 5]),
  }),
  4: (octet) => ({
    peakThroughput: listed(octet >> 4, PEAK_THROUGHPUTS),
    precedence: listed(octet & 7, ["high", "normal", "low"]),
  }),
  5: (octet) => ({ meanThroughput: (octet & 31) === 31 ? "bestEffort" : listed(octet & 31, MEAN_THROUGHPUTS) }),
  6: (octet) => ({
    trafficClass: listed(octet >> 5, ["conversational", "streaming", "interactive", "background"]),
    deliveryOrder: listed((octet >> 3) & 3, ["yes", "no"]),
    deliveryOfErroneousSdus: listed(octet & 7, ["noDetect", "yes", "no"]),
  }),
  7: (octet) => ({ maxSduSize: sduSize(octet) }),
  8: (octet) => ({ maxBitRateUplink: bitRate(octet) }),
  9: (octet) => ({ maxBitRateDownlink: bitRate(octet) }),
  10: (octet) => ({
    residualBer: listed(octet >> 4, RESIDUAL_ERROR_RATES),
    sduErrorRatio: listed(octet & 15, SDU_ERROR_RATIOS),
  }),
  11: (octet) => ({ transferDelay: transferDelay(octet >> 2), trafficHandlingPriority: listed(octet & 3, [1, 2, 3]) }),
  12: (octet) => ({ guaranteedBitRateUplink: bitRate(octet) }),
  13: (octet) => ({ guaranteedBitRateDownlink: bitRate(octet) }),
  14: (octet) => ({ signalling: (octet & 16) !== 0, sourceStatistics: SOURCES[octet & 15] ?? "unknown" }),
  15: (octet) => ({ maxBitRateDownlink: extendedBitRate(octet) }),
  16: (octet) => ({ guaranteedBitRateDownlink: extendedBitRate(octet) }),
  17: (octet) => ({ maxBitRateUplink: extendedBitRate(octet) }),
  18: (octet) => ({ guaranteedBitRateUplink: extendedBitRate(octet) }),
};

const UNITS: Units = {
  peakThroughput: "octets/s",
  meanThroughput: "octets/h",
  maxSduSize: "octets",
  maxBitRateUplink: "kbit/s",
  maxBitRateDownlink: "kbit/s",
  transferDelay: "ms",
  guaranteedBitRateUplink: "kbit/s",
  guaranteedBitRateDownlink: "kbit/s",
};

const numbered = (first: number, last: number): Octet[] =>
  Array.from({ length: last - first + 1 }, (_, i) => OCTETS[first + i]);

/** A piece may stop after any of its octets, once it has the least number of them. */
function piece(layout: readonly Octet[], least = 1) {
  const type = inParts((bytes, start, end) => {
    if (start === end || end - start > layout.length) return undefined;
    const parts: Parts = {};
    for (let at = start; at < end; at++) Object.assign(parts, layout[at - start](bytes[at]));
    return Object.values(parts).some((part) => part !== undefined) ? parts : "notExtended";
  }, UNITS);
  return harmless(sized(type, least, layout.length));
}

export const QoS_Subscribed = piece(numbered(3, 5), 3);
export const Ext_QoS_Subscribed = piece([(octet) => ({ allocationRetentionPriority: octet }), ...numbered(6, 13)]);
export const Ext2_QoS_Subscribed = piece(numbered(14, 16));
export const Ext3_QoS_Subscribed = piece(numbered(17, 18));

/** The evolved allocation and retention priority of TS 29.060 §7.7.91, whose two flags are set to disable. */
export const Ext4_QoS_Subscribed = octetInParts((octet) => ({
  priorityLevel: (octet >> 2) & 15,
  preemptionCapability: octet & 0x40 ? "disabled" : "enabled",
  preemptionVulnerability: octet & 1 ? "disabled" : "enabled",
}));
