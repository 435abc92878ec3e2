/** `param.IDENTIFIER`, and `param.OUTER.INNER` to narrow it or to reach into a decoded value. */

import { hex } from "../ber/octets.js";
import { readInteger } from "../ber/values.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Value } from "../schema/codings.js";
import { type Element, Kind } from "../schema/types.js";
import { codingOf, isLeaf, leafReading, leafValue, valueText } from "../schema/values.js";
import type { Field, Scalar } from "./field.js";

export const PARAMETER_PREFIX = "param.";

class Search {
  readonly found: Scalar[] = [];

  constructor(
    private readonly steps: readonly string[],
    /** Whether a named number counts as its number too. */
    private readonly withNumbers: boolean,
  ) {}

  /** `taken` of the steps have been met above the element. */
  element(element: Element, taken: number): void {
    const { steps } = this;
    const { slot, bytes, start, end } = element;
    if (slot === undefined) return;
    let step = taken;
    for (const identifier of slot.path) if (identifier === steps[step]) step++;
    if (isLeaf(element)) {
      if (slot.kind !== Kind.Primitive && step < steps.length) return;
      const value = leafValue(element);
      const count = this.found.length;
      this.value(value, step);
      if (this.found.length === count && step < steps.length) this.reading(leafReading(element), step);
      const isNamed = this.withNumbers && step === steps.length && codingOf(element).names !== undefined;
      if (isNamed && typeof value !== "number") this.found.push(readInteger(bytes, start, end));
    } else if (
      step === steps.length &&
      (slot.kind === Kind.Sequence || slot.kind === Kind.Set || slot.kind === Kind.Any)
    ) {
      this.found.push(hex(bytes, start, end));
    } else for (let child = element.first; child !== undefined; child = child.next) this.element(child, step);
  }

  /** A reading as a whole is the part `reading`. */
  private reading(reading: Value | undefined, step: number): void {
    this.value(reading, this.steps[step] === "reading" && step > 0 ? step + 1 : step);
  }

  private value(value: Value | undefined, step: number): void {
    if (value === undefined || value === null) return;
    if (Array.isArray(value)) for (const member of value) this.value(member, step);
    else if (step === this.steps.length) this.found.push(typeof value === "object" ? valueText(value) : value);
    else if (typeof value === "object") {
      for (const key in value) this.value(value[key], key === this.steps[step] ? step + 1 : step);
    }
  }
}

export function parameterField(name: string): Field {
  const steps = name.slice(PARAMETER_PREFIX.length).split(".");
  let wasSeen = false;
  const find = (dissection: Dissection, withNumbers: boolean): Scalar[] => {
    dissection.walkParameters();
    const { outline, components } = dissection.message;
    const search = new Search(steps, withNumbers);
    // What an EXTERNAL in the dialogue portion holds, such as MAP's open, is a parameter too.
    for (const mark of outline.marks) {
      if (mark.slot?.role === "dialoguePortion") searchUserInformation(search, mark);
    }
    for (let i = 0; i < components.length; i++) {
      const { parameter } = components[i];
      if (parameter !== undefined) search.element(parameter, 0);
    }
    wasSeen ||= search.found.length > 0;
    return search.found;
  };
  return {
    name,
    type: "any",
    description: "",
    wasSeen: () => wasSeen,
    get: (dissection) => find(dissection, false),
    compared: (dissection) => find(dissection, true),
  };
}

function searchUserInformation(search: Search, element: Element): void {
  const name = element.slot?.name;
  if (name === "user-information" || name === "userInformation") search.element(element, 0);
  else for (let child = element.first; child !== undefined; child = child.next) searchUserInformation(search, child);
}
