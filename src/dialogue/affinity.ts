import type { SccpAddress } from "../address/sccp-address.js";
import { NO_POINT_CODE } from "./dialogue.js";

/** How sure it is that two addresses are one node's. Even, so that an equal SSN can break a tie. */
export const enum Affinity {
  Different = 0,
  /** Nothing to compare, as when translation has turned a title into a point code. */
  Unknown = 2,
  SameRelay = 4,
  /** One title is the other with a prefix, as the international and the national form of a number are. */
  Similar = 6,
  Same = 8,
}

const LEAST_SHARED_DIGITS = 7;

/** Whether they are equal, or one is the national form of the other. */
export const areSameNumber = (a: string, b: string): boolean => compareNames(a, b) !== Affinity.Different;

function compareNames(a: string, b: string): Affinity {
  if (a === b) return Affinity.Same;
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const national = shorter.replace(/^0+/, "");
  return national.length >= LEAST_SHARED_DIGITS && longer.endsWith(national) ? Affinity.Similar : Affinity.Different;
}

/** Each address comes with the point code at its end of the routing label, or NO_POINT_CODE. */
export function affinity(
  a: SccpAddress | undefined,
  aLabel: number,
  b: SccpAddress | undefined,
  bLabel: number,
): Affinity {
  const aName = a?.digits || a?.host;
  const bName = b?.digits || b?.host;
  if (aName && bName) return compareNames(aName, bName);
  if (a?.pc !== undefined && b?.pc !== undefined) {
    if (a.pc === b.pc) return Affinity.Same;
    // Beside a title, a point code may be just the next translator's.
    return aName || bName ? Affinity.Unknown : Affinity.Different;
  }
  const aCode = a?.pc ?? aLabel;
  const bCode = b?.pc ?? bLabel;
  if (aCode !== bCode) return Affinity.Unknown;
  if (!aName && !bName) return Affinity.Same;
  return aCode === NO_POINT_CODE ? Affinity.Unknown : Affinity.SameRelay;
}
