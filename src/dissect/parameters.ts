/** Fills the ANY of a component with the layout that its operation or error has. */

import type { CodeBook, Layout } from "../apps/code-book.js";
import { isUniversal, type Tag } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import type { Invoke } from "../dialogue/dialogue.js";
import { implicit } from "../schema/notation.js";
import type { PlacedFault } from "../schema/rules.js";
import { loneValue, type Members, type Slot } from "../schema/slots.js";
import type { Element, Type } from "../schema/types.js";
import { ComponentKind } from "../tcap/kinds.js";
import type { Component, Message } from "../tcap/message.js";
import { generalLayouts, UNKNOWN_LAYOUT } from "./ansi-layouts.js";
import { layoutsOf, meaningOf } from "./meanings.js";

const retagged = new WeakMap<Type, Map<Tag, Type>>();

/** The slots for a parameter. In ANSI, TCAP itself gives the set or sequence its tag and name. */
function slotsFor({ variant }: Message, element: Element, layout: Layout): Members {
  if (variant === "itu") return layout.asParameter;
  const { type } = layout;
  const { tag, name } = element.slot as Slot;
  const byTag = retagged.get(type) ?? new Map<Tag, Type>();
  if (!byTag.has(tag)) retagged.set(type, byTag.set(tag, implicit(tag, type)));
  return loneValue(byTag.get(tag) as Type, name);
}

/** The element and all inside it for which the test holds. */
function countBelow(element: Element, test: (element: Element) => boolean): number {
  let count = Number(test(element));
  for (let child = element.first; child !== undefined; child = child.next) count += countBelow(child, test);
  return count;
}

/** How many elements the layout leaves unnamed or finds fault with, and Infinity if it does not fit. Changes nothing. */
export function flawsWith(message: Message, element: Element, layout: Layout): number {
  const { walker } = message;
  const isUnnamed = (inner: Element): boolean => inner.slot === undefined && !(inner.flags & Flag.EndOfContents);
  let flaws = Infinity;
  walker.attempt(element, slotsFor(message, element, layout), (faultCount) => {
    flaws = faultCount + countBelow(element, isUnnamed);
  });
  return flaws;
}

const isBroken = (element: Element): boolean =>
  countBelow(element, (inner) => (inner.flags & Flag.Incomplete) !== 0) > 0;

export const sizeOf = (element: Element): number => countBelow(element, () => true);

/** A loaded layout if it fits at all; of the built-in ones, that which names the most. */
function bestLayout(message: Message, element: Element, layouts: readonly Layout[]): Layout {
  let best = layouts[0];
  let fewest = Infinity;
  for (let i = 0; i < layouts.length && fewest > 0; i++) {
    const flaws = flawsWith(message, element, layouts[i]);
    if (flaws >= fewest) continue;
    best = layouts[i];
    fewest = best.loaded ? 0 : flaws;
  }
  return best;
}

function mistyped({ expected, found, element }: PlacedFault, name: string): PlacedFault {
  return { rule: "mistyped-parameter", expected: `${expected}, for ${name}`, found, element };
}

/** Returns the layout that named the parameter; undefined where it is left a tag tree. */
function applyLayouts(
  message: Message,
  component: Component,
  name: string,
  layouts: readonly Layout[],
  guessed: boolean,
): Layout | undefined {
  const { walker } = message;
  const { faults } = walker;
  const element = component.parameter as Element;
  const layout = layouts.length === 1 ? layouts[0] : bestLayout(message, element, layouts);
  const isSure = layout.loaded || !guessed;
  const before = faults.length;
  const misfit = walker.attempt(element, slotsFor(message, element, layout));
  if (misfit !== undefined) {
    walkUnknown(message, element);
    // A broken encoding explains the misfit already, and a part of a result need not be whole.
    const isExplained = faults.length > before || isBroken(element);
    // Where a primitive is marked as a constructor, that is the fault, and not what its octets then seem to be.
    const isNew = !faults.slice(before).some((fault) => fault.element === misfit.element);
    if (isSure && isExplained && misfit.rule === "wrong-form" && isNew) faults.push(misfit);
    if (isSure && !isExplained && component.kind !== ComponentKind.PartialResult) faults.push(mistyped(misfit, name));
    return undefined;
  }
  if (faults.length === before) return layout;
  // Sizes and ranges are the application's business, not Q.773's.
  for (const fault of faults.splice(before)) {
    if (fault.rule === "bad-value" && (isSure || isUniversal(fault.element.tag))) faults.push(fault);
    else if (isSure) faults.push(mistyped(fault, name));
  }
  return layout;
}

function walkUnknown(message: Message, element: Element): void {
  if (message.variant === "itu") message.walker.visitUnknown(element);
  else message.walker.walk(element, slotsFor(message, element, UNKNOWN_LAYOUT));
}

/** Names the component's parameter, and returns the layout that did; undefined where there is none, or it is left a tag tree. */
export function walkParameter(
  message: Message,
  component: Component,
  invoke: Invoke | undefined,
  book: CodeBook,
): Layout | undefined {
  const element = component.parameter;
  if (element === undefined) return undefined;
  const guessed = book.basis === "guess";
  const meaning = meaningOf(book, component, invoke);
  const layouts = meaning && layoutsOf(meaning, component);
  if (meaning && layouts && layouts.length > 0) return applyLayouts(message, component, meaning.name, layouts, guessed);
  const general = message.variant === "ansi" ? generalLayouts(book, component, invoke) : undefined;
  if (general?.isTcap) {
    message.walker.walk(element, slotsFor(message, element, general.layouts[0]));
    return general.layouts[0];
  }
  if (general !== undefined) return applyLayouts(message, component, general.name, general.layouts, guessed);
  walkUnknown(message, element);
  return undefined;
}
