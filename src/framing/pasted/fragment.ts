/** Pasted octets that are only a piece of a message: a portion, a component or a parameter. */
import { Elements } from "../../ber/elements.js";
import { Flag } from "../../ber/tlv.js";
import { type Extent, NOT_THIS, type Protocol } from "../context.js";
import { tcap } from "../ss7/payload.js";
import { CONVINCING, evidence, PIECES, PLAUSIBLE } from "./openings.js";

/** SEQUENCE, SET, and ANSI's parameter set. */
const PARAMETER_TAGS = [0x30, 0x31, 0xf2];
/** With the outer one. Fewer add up by chance. */
const MIN_ELEMENTS = 4;

const elements = new Elements();

/** Where any one BER element ends. */
export const elementExtent: Extent = (bytes, start, end) => {
  if (end - start < 2 || bytes[start] === 0) return NOT_THIS;
  elements.skim(bytes, start, end);
  const { root } = elements;
  if (root.flags & Flag.BadLength) return NOT_THIS;
  if (root.flags & (Flag.Unclosed | Flag.HeaderCut)) return end + 1;
  return root.flags & Flag.Overrun ? root.start + (root.announcedLength ?? 0) : root.end;
};

/** Whether the octets are one element in which several more add up exactly. */
export function addsUp(bytes: Buffer, start: number, end: number): boolean {
  if (elementExtent(bytes, start, end) !== end) return false;
  elements.parse(bytes, start, end);
  return elements.count >= MIN_ELEMENTS && !(elements.allFaults & Flag.Incomplete);
}

/** Whether the octets are a piece beyond doubt, also among words. A portion or component may be cut short. */
export function isSurelyPiece(bytes: Buffer, start: number, end: number): boolean {
  if (PARAMETER_TAGS.includes(bytes[start])) return addsUp(bytes, start, end);
  return evidence(PIECES, bytes, start, end) >= CONVINCING;
}

/** For octets that are plainly meant as such, of which less is asked. */
export function opensLikePiece(bytes: Buffer, start: number, end: number): boolean {
  if (!PARAMETER_TAGS.includes(bytes[start])) return evidence(PIECES, bytes, start, end) >= PLAUSIBLE;
  elements.parse(bytes, start, end);
  const second = elements.root.first?.next;
  return second !== undefined && !(second.flags & Flag.Incomplete);
}

/** Portions or components that follow one another are delivered one by one. */
export const fragment: Protocol = (context, bytes, start, end) => {
  for (let at = start; at < end; ) {
    const extent = elementExtent(bytes, at, end);
    const next = extent > at && extent < end && evidence(PIECES, bytes, extent, end) >= PLAUSIBLE ? extent : end;
    context.envelope.isFragment = true;
    tcap(context, bytes, at, next);
    at = next;
  }
};
