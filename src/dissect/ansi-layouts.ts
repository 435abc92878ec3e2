/** The layouts of an ANSI parameter whose operation or error has none of its own in the code book. */
import { dictionaryOf } from "../apps/applications.js";
import { type CodeBook, Layout } from "../apps/code-book.js";
import { ANSI41_FAMILY } from "../apps/dictionary.js";
import type { Invoke } from "../dialogue/dialogue.js";
import type { Type } from "../schema/types.js";
import { NationalParameters, UnknownParameters } from "../tcap/ansi/parameters.js";
import { ComponentKind } from "../tcap/kinds.js";
import type { Component } from "../tcap/message.js";
import { codedBy } from "./meanings.js";

export const NATIONAL_LAYOUT = new Layout(NationalParameters);
export const UNKNOWN_LAYOUT = new Layout(UnknownParameters);

/** Every ANSI-41 operation has the same set of parameters, so a result needs no invoke to be read. */
export const ansi41Layouts = (): readonly Layout[] => [new Layout(dictionaryOf("ansi41").operations[0].result as Type)];

interface GeneralLayouts {
  readonly name: string;
  readonly layouts: readonly Layout[];
  /** Whether TCAP itself defines the one layout, so that a fault in it is TCAP's and not the application's. */
  readonly isTcap?: boolean;
}

const NATIONAL: GeneralLayouts = { name: "national", layouts: [NATIONAL_LAYOUT], isTcap: true };

export function generalLayouts(
  book: CodeBook,
  component: Component,
  invoke: Invoke | undefined,
): GeneralLayouts | undefined {
  const coded = codedBy(component, invoke);
  if (coded === undefined ? book.application !== "ansi41" : coded.national) return NATIONAL;
  const isAnsi41 =
    book.application === "ansi41" &&
    (typeof coded?.code !== "number" || component.kind === ComponentKind.Error || coded.code >> 8 === ANSI41_FAMILY);
  return isAnsi41 ? { name: "ANSI-41", layouts: ansi41Layouts() } : undefined;
}
