/** One fault is one finding: this drops the faults that may only follow from another. */

import { universal } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import { plural } from "../common/plural.js";
import type { Rule } from "./rules.js";
import type { Element, PlacedFault } from "./types.js";

/** An element with one of these takes in its neighbours, which then seem out of place. */
export const OF_EXTENT: ReadonlySet<Rule> = new Set(["truncated", "bad-length", "missing-eoc"]);
const OF_PLACE: ReadonlySet<Rule> = new Set(["unexpected-element", "unknown-component-type", "wrong-edition"]);

export function withoutConsequences(faults: readonly PlacedFault[]): readonly PlacedFault[] {
  if (faults.length < 2) return faults;
  /** Their last element has the tag 00 and is no end-of-contents: it is a garbled one, not a lost one. */
  const garbled = new Set<Element>();
  const misformed = new Set<Element>();
  const overgrown = new Set<Element | undefined>();
  /** By the position where a too short container cut an element off: where that element meant to end. */
  const rests = new Map<number, number>();
  for (const { rule, element } of faults) {
    const isStrayEnd = rule === "unexpected-element" && element.tag === 0 && element.next === undefined;
    if (isStrayEnd && element.parent && element.parent.flags & Flag.Unclosed) garbled.add(element.parent);
    if (rule === "wrong-form") misformed.add(element);
    if (OF_EXTENT.has(rule) && element.parent !== undefined) overgrown.add(element);
    if (rule === "truncated" && element.flags & Flag.Overrun) {
      rests.set(element.end, element.start + (element.announcedLength ?? 0));
    }
  }
  for (const element of garbled) overgrown.delete(element);
  const isRest = (element: Element): boolean => rests.get(element.offset) === element.end;
  return faults.filter(({ rule, element }) => {
    if (isRest(element) || (OF_PLACE.has(rule) && overgrown.has(element.parent))) return false;
    if (rule === "missing-eoc" && garbled.has(element)) return false;
    if (rule === "length-not-minimal" && element.tag === 0) return false;
    for (let above = element.parent; above !== undefined; above = above.parent) {
      if (misformed.has(above) || isRest(above)) return false;
    }
    return true;
  });
}

const SEQUENCE = universal(16);

/**
 * Padding, or the members of a constructor that was left out, are several elements out of place and one mistake. The
 * first in each container stands for the others.
 */
export function withSurplusJoined(faults: readonly PlacedFault[]): readonly PlacedFault[] {
  if (faults.length < 2) return faults;
  const isSurplus = ({ rule, element }: PlacedFault): boolean =>
    rule === "unexpected-element" || (rule === "unknown-component-type" && element.tag === 0);
  const surplus = new Map<Element | undefined, { first: PlacedFault; members: Set<Element> }>();
  /** A SEQUENCE after a stray element may be another than the one that its place suggests. */
  const doubtful = new Set<Element | undefined>();
  for (const fault of faults.filter(isSurplus)) {
    const { element } = fault;
    const group = surplus.get(element.parent) ?? { first: fault, members: new Set() };
    surplus.set(element.parent, group);
    group.members.add(element);
    if (element.next?.tag === SEQUENCE) doubtful.add(element.next);
  }
  return faults.flatMap((fault) => {
    const { rule, element } = fault;
    const isMisfit = rule === "missing-element" || rule === "unexpected-element" || rule === "result-without-parameter";
    if (isMisfit && (doubtful.has(element.parent) || (doubtful.has(element) && !isSurplus(fault)))) return [];
    const group = isSurplus(fault) ? surplus.get(element.parent) : undefined;
    if (group === undefined) return fault;
    if (fault !== group.first) return [];
    const more = group.members.size - 1;
    return more === 0 ? fault : { ...fault, found: `${fault.found}, and ${plural(more, "more stray element")}` };
  });
}
