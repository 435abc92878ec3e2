/** The names that a filter can sensibly ask for. Listing them loads all dictionaries. */

import { APPLICATION_IDS, dictionaryOf } from "../apps/applications.js";
import type { Dictionary } from "../apps/dictionary.js";
import { NATIONAL_LAYOUT } from "../dissect/ansi-layouts.js";
import type { Type } from "../schema/types.js";
import { resolved } from "../schema/types.js";
import { NATIONAL_ERRORS } from "../tcap/ansi/codes.js";

const allDictionaries = (loaded: Dictionary | undefined): Dictionary[] => [
  ...APPLICATION_IDS.map(dictionaryOf),
  ...(loaded ? [loaded] : []),
];

/** Every name that an operation or an error can have, but for the national operations, whose names are made up of parts. */
export function knownNames(kind: "operations" | "errors", loaded: Dictionary | undefined): Set<string> {
  const national = kind === "errors" ? Object.values(NATIONAL_ERRORS) : [];
  const defined = allDictionaries(loaded).flatMap((dictionary) => dictionary[kind].map(({ name }) => name));
  return new Set([...defined, ...(national as string[])]);
}

/** Every identifier that a parameter can have. */
export function knownIdentifiers(loaded: Dictionary | undefined): Set<string> {
  const identifiers = new Set<string>();
  const pending: (Type | undefined)[] = [NATIONAL_LAYOUT.type];
  for (const { operations, errors, syntaxes = {} } of allDictionaries(loaded)) {
    for (const { argument, result } of operations) pending.push(argument, result);
    pending.push(...errors.map(({ parameter }) => parameter), ...Object.values(syntaxes));
  }
  const visited = new Set<object>();
  while (pending.length > 0) {
    const next = pending.pop();
    const { fields, inner }: Partial<Type> = next ? resolved(next) : {};
    const contents = fields ?? inner;
    if (contents === undefined || visited.has(contents)) continue;
    visited.add(contents);
    for (const identifier of Object.keys(fields ?? {})) identifiers.add(identifier);
    pending.push(inner, ...Object.values(fields ?? {}));
  }
  return identifiers;
}
