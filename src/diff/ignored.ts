/** What `--ignore` leaves out of each message. */
import { readTbcd } from "../address/digits.js";
import { addressCoding } from "../apps/numbers.js";
import { hex } from "../ber/octets.js";
import { readLargeInteger } from "../ber/values.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Coding, Value } from "../schema/codings.js";
import type { Element } from "../schema/types.js";
import { codingOf, isLeaf, leafReading, leafValue } from "../schema/values.js";

/** The whole element, only its tag, or some parts of its value, of which `rest` is what remains. */
export type Omission = "all" | "tag" | { readonly rest: string };

/** The steps that lead to a part of a value. As in `param.` fields, other keys may come between them. */
export type Steps = readonly string[];

/** Tells `ignored` what one field is in a message. */
export type Finder = (dissection: Dissection, ignored: Ignored) => void;

export const isParts = (value: Value | undefined): value is { [key: string]: Value | undefined } =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The joined text of a long message, which is compared in the messages that carry it. */
const isJoined = (key: string): boolean => key === "wholeText" || key === "wholeData";

/** Returns the value itself where the steps lead to nothing in it. */
function without(value: Value | undefined, steps: Steps, taken = 0): Value | undefined {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    if (value.every((member) => typeof member !== "object")) return value;
    const members = value.map((member) => without(member, steps, taken) ?? null);
    return members.every((member, i) => member === value[i]) ? value : members;
  }
  let rest = value;
  for (const key in value) {
    const step = key === steps[taken] ? taken + 1 : taken;
    const member = step === steps.length ? undefined : without(value[key], steps, step);
    if (member !== value[key]) rest = { ...rest, [key]: member };
  }
  return rest;
}

/** A leaf's value and reading, less the parts that are ignored. */
export class Remainder {
  value: Value | undefined;
  reading: Value | undefined;
  isWhole = true;

  constructor(private readonly element: Element) {
    this.value = leafValue(element);
    this.reading = leafReading(element);
    if (isParts(this.value) && ("wholeText" in this.value || "wholeData" in this.value))
      this.value = Object.fromEntries(Object.entries(this.value).filter(([key]) => !isJoined(key)));
  }

  get hasParts(): boolean {
    return isParts(this.value) || isParts(this.reading);
  }

  /** Returns whether the leaf has that part. */
  drop(steps: Steps): boolean {
    const { bytes, start, end } = this.element;
    const value = without(this.value, steps);
    const reading = without(this.reading, steps[0] === "reading" ? steps.slice(1) : steps);
    if (value === this.value && reading === this.reading) return false;
    // A value or reading that is not in parts says the ignored part again, unless it is digits beside their nature.
    const isDigits = typeof value === "string" && value !== hex(bytes, start, end);
    this.value = typeof value === "object" || isDigits ? value : undefined;
    this.reading = typeof reading === "object" ? reading : undefined;
    this.isWhole = false;
    return true;
  }

  get rest(): string {
    return JSON.stringify([this.value, this.reading]);
  }
}

/** The commonest values, which have no parts unless they have a reading. */
const PLAIN = new Set<Coding["value"]>([hex, readLargeInteger, readTbcd, addressCoding.value]);

export class Ignored {
  /** Whether SCCP's cause for a return is ignored. */
  returnCause = false;
  /** Both by the element's row. */
  private omissions: ("all" | "tag" | undefined)[] = [];
  private remainders: (Remainder | undefined)[] = [];

  constructor(private readonly finders: readonly Finder[]) {}

  /** Takes the next message, whose parameters have been walked. */
  findIn(dissection: Dissection): void {
    if (this.omissions.length > 0) this.omissions = [];
    if (this.remainders.length > 0) this.remainders = [];
    for (const find of this.finders) find(dissection, this);
  }

  omit(element: Element | undefined, what: "all" | "tag" = "all"): void {
    if (element !== undefined && this.omissions[element.index] !== "all") this.omissions[element.index] = what;
  }

  /** Returns whether the element has that part. */
  omitPart(element: Element, steps: Steps): boolean {
    let remainder = this.remainders[element.index];
    if (remainder === undefined) {
      const { value, reading, names } = codingOf(element);
      if (!isLeaf(element) || (reading === undefined && (names !== undefined || PLAIN.has(value)))) return false;
      remainder = this.remainders[element.index] = new Remainder(element);
    }
    return remainder.drop(steps);
  }

  remainderOf(element: Element): Remainder {
    return this.remainders[element.index] ?? new Remainder(element);
  }

  omissionOf({ index }: Element): Omission | undefined {
    const { omissions, remainders } = this;
    const omission = index < omissions.length ? omissions[index] : undefined;
    if (omission !== undefined || index >= remainders.length) return omission;
    return remainders[index]?.isWhole === false ? remainders[index] : undefined;
  }
}
