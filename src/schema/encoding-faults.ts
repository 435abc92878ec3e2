/** Turns the flags of the element table into faults, one for each cause. */

import { type Elements, MAX_DEPTH, MAX_ELEMENTS } from "../ber/elements.js";
import { hex } from "../ber/octets.js";
import { Flag } from "../ber/tlv.js";
import { plural } from "../common/plural.js";
import { type Fault, fault } from "./rules.js";
import type { Element, PlacedFault, Slot } from "./types.js";

/** The nearest enclosing element whose length is definite: the one that sets this element's limit. */
export function container(element: Element): Element | undefined {
  let above = element.parent;
  while (above !== undefined && above.flags & Flag.Indefinite) above = above.parent;
  return above;
}

function extentFault(element: Element, cutShort: boolean): Fault | undefined {
  const { flags, last } = element;
  if (flags & Flag.TooMany) {
    const isFirst = element.index === MAX_ELEMENTS;
    return isFirst
      ? fault("too-many-elements", `at most ${MAX_ELEMENTS} elements`, "more, which are left as octets")
      : undefined;
  }
  if (flags & Flag.TooDeep) return fault("too-deep", `at most ${MAX_DEPTH} levels of nesting`, "more");
  if (flags & Flag.BadLength) {
    return flags & Flag.Indefinite
      ? fault("bad-length", "a definite length on a primitive", "the indefinite form")
      : fault("bad-length", "a length", "the reserved octet ff");
  }
  const outer = container(element);
  if (outer === undefined ? cutShort : outer.flags & Flag.Overrun) return undefined;
  if (flags & Flag.HeaderCut) {
    return fault(
      "truncated",
      "a whole tag and length",
      `the end of the ${outer === undefined ? "message" : "container"}`,
    );
  }
  if (flags & Flag.Overrun) {
    const expected = `${plural(element.announcedLength ?? 0, "octet")} of contents`;
    return fault("truncated", expected, `only ${element.size}`);
  }
  if (last !== undefined && last.flags & Flag.Incomplete) return undefined;
  return fault("missing-eoc", "the end-of-contents 00 00", "none");
}

/** `cutShort` says that the end of the message was lost on the way, which is no fault of its sender. */
export function encodingFaults(elements: Elements<Slot>, cutShort: boolean): PlacedFault[] {
  const faults: PlacedFault[] = [];
  for (const element of elements.list()) {
    if (!(element.flags & Flag.Faulty)) continue;
    const { bytes, flags, tagEnd, size } = element;
    if (flags & Flag.LongTag) {
      const found = hex(bytes, element.offset, Math.min(tagEnd, element.offset + 16));
      faults.push({
        ...fault("tag-not-minimal", `code ${element.code} in the fewest octets`, found),
        element,
      });
    }
    if (flags & Flag.LongLength) {
      const expected = `the length ${size} in ${size < 128 ? "the short form" : "the fewest octets"}`;
      faults.push({ ...fault("length-not-minimal", expected, hex(bytes, tagEnd, element.start)), element });
    }
    const extent = flags & Flag.Incomplete ? extentFault(element, cutShort) : undefined;
    if (extent) faults.push({ ...extent, element });
  }
  return faults;
}

/** Octets after the message, unless they are the rest of an element that its too short length cut off. */
export function trailingFault({ root, limit }: Elements<Slot>): PlacedFault | undefined {
  const count = limit - root.end;
  if (count === 0) return undefined;
  const { last } = root;
  if (last !== undefined && last.flags & Flag.Overrun) {
    if (last.start + (last.announcedLength ?? 0) === limit) return undefined;
  }
  return { ...fault("trailing-data", "nothing after the message", plural(count, "octet")), element: root };
}

/** Where a fault starts in the octets. */
export const startOf = ({ rule, element }: PlacedFault): number =>
  rule === "trailing-data" ? element.end : element.offset;
