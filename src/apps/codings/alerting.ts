/** How a mobile is to ring (TS 29.002 §17.7.8). */
import type { Names } from "../../schema/codings.js";
import { harmless, OCTET_STRING, octets, sized, withReading } from "../../schema/notation.js";
import { namedUnsignedCoding, nameOr } from "./packed.js";

const PATTERNS: Names = {
  0: "alertingLevel-0",
  1: "alertingLevel-1",
  2: "alertingLevel-2",
  4: "alertingCategory-1",
  5: "alertingCategory-2",
  6: "alertingCategory-3",
  7: "alertingCategory-4",
  8: "alertingCategory-5",
};

export const AlertingPattern = sized(octets(namedUnsignedCoding(PATTERNS)), 1);

/** CAP's has three octets, of which a receiver ignores the first two (TS 29.078 §5.1). */
export const PaddedAlertingPattern = harmless(
  sized(
    withReading(OCTET_STRING, (bytes, start, end) =>
      end - start === 3 ? nameOr(PATTERNS, bytes[end - 1]) : undefined,
    ),
    3,
  ),
);
