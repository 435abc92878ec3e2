/** The integers of INAP and CAP, with their ranges and units. */
import { readInteger } from "../../ber/values.js";
import type { Names } from "../../schema/codings.js";
import { checked, harmless, INTEGER, quantity } from "../../schema/notation.js";
import { fault } from "../../schema/rules.js";
import type { Type } from "../../schema/types.js";
import { meaning } from "../codings/readings.js";

/** `INTEGER (least..most)` */
export const between = (least: number, most: number): Type => quantity(least, most);

/** An INTEGER whose upper bound each network sets for itself. */
export const atLeast = (least: number): Type =>
  checked(harmless(INTEGER), ({ bytes, start, end }) => {
    const value = readInteger(bytes, start, end);
    return value < least ? fault("bad-size", `at least ${least}`, String(value)) : undefined;
  });

/** A count of `unit`, or of its tenths or hundredths. `special` names the values that are no count. */
export function counting(type: Type, unit: string, perUnit = 1, special: Names = {}): Type {
  return meaning(type, (number) => special[number] ?? `${number / perUnit} ${unit}`);
}

export const inSeconds = (type: Type, special?: Names): Type => counting(type, "s", 1, special);
export const inTenths = (type: Type): Type => counting(type, "s", 10);

export const Integer4 = between(0, 2147483647);
export const ServiceKey = Integer4;
export const InvokeID = between(-128, 127);
export const NumberOfDigits = between(1, 255);

export const TimerValue = inSeconds(Integer4);
export const ApplicationTimer = inSeconds(between(0, 2047));
export const DigitTimeOut = inSeconds(between(1, 127));

/** Since the answer. */
export const ConnectTime = inTenths(Integer4);

/** How long gapping, filtering or monitoring goes on. */
export const Duration = inSeconds(between(-2, 86400), { [-2]: "networkSpecific", [-1]: "infinite", 0: "remove" });

/** The least time between calls that gapping lets through. */
export const Interval = counting(between(-1, 60000), "ms", 1, { [-1]: "rejectAllCalls", 0: "rejectNoCalls" });
