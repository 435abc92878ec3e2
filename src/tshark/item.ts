import type { Dissection } from "../dissect/dissection.js";
import type { Field, FieldType, Values } from "../query/field.js";
import type { Element } from "../schema/types.js";

/** What tshark makes of an element under one field name. An element may give several, and a name may have several. */
export interface Item {
  readonly name: string;
  readonly type: FieldType;
  readonly description: string;
  readonly read: (element: Element) => Values;
  readonly numberNamed?: Field["numberNamed"];
}

export function item(name: string, type: FieldType, description: string, read: Item["read"]): Item {
  return { name, type, description, read };
}

export function field(
  name: string,
  type: FieldType,
  description: string,
  get: (dissection: Dissection) => Values,
  more?: Partial<Field>,
): Field {
  return { name, type, description, get, ...more };
}

/** tshark prints a flag as 1 or as a text, or else not at all. A filter tests only whether it is there. */
export function flag(name: string, description: string, get: Field["get"], more?: Partial<Field>): Field {
  const compared: Field["get"] = (dissection) => [get(dissection) ?? []].flat().map(() => true);
  return field(name, "flag", description, get, { compared, ...more });
}

/** A code as tshark prints it, such as 0x09. It is still a number to a filter. */
export const inHex = (number: number | undefined, digits = 2): string | undefined =>
  number === undefined ? undefined : `0x${number.toString(16).padStart(digits, "0")}`;

/** A name in a form that case and punctuation make no difference to. */
export const loosely = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");

/** For `Field.numberNamed`, from the names by number. */
export const numberAmong =
  (names: Readonly<Record<number, string | undefined>>) =>
  (name: string): number | undefined => {
    const found = Object.entries(names).find(([, other]) => loosely(other ?? "") === loosely(name));
    return found && Number(found[0]);
  };
