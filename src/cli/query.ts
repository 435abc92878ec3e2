/** From the text of an option to a filter or a field. */

import type { Dictionary } from "../apps/dictionary.js";
import { printable } from "../output/escapes.js";
import { type Field, QueryError } from "../query/field.js";
import { fieldNamed, isFieldName } from "../query/fields.js";
import { compileFilter, type Filter } from "../query/filter.js";
import { knownIdentifiers, knownNames } from "../query/identifiers.js";
import { suggestion } from "../query/nearest.js";
import { PARAMETER_PREFIX } from "../query/parameter-field.js";
import { Failure } from "./streams.js";

/** With `source`, the mistake is pointed at in it. */
export function reporting<T>(option: string, work: () => T, source?: string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    if (source === undefined) throw new Failure(`${option}: ${error.message}`);
    const before = printable(source.slice(0, error.column)).length;
    throw new Failure(
      `${option}: ${error.message}`,
      `  ${printable(source)}\n  ${" ".repeat(before)}${"^".repeat(error.width)}\n`,
    );
  }
}

export class Query {
  private readonly named: Field[] = [];
  private readonly soughtNames: [kind: "operations" | "errors", name: string][] = [];

  /** Whether a field that was asked for reads the lower layers' headers. */
  get needsLayers(): boolean {
    return this.named.some((field) => field.needsLayers);
  }

  /** Whether a field that was asked for reads what a dialogue's earlier messages showed. */
  get needsHistory(): boolean {
    return this.named.some((field) => field.needsHistory);
  }

  /** Each column keeps the name that it was asked for by. */
  columns(names: readonly string[]): Field[] {
    return names.map((name) => ({ ...reporting("-e", () => this.field(name)), name }));
  }

  /** A mistake is reported as one in this option. */
  filter(option: string, text: string): Filter {
    return reporting(
      option,
      () => compileFilter(text, { named: (name, column) => this.field(name, column), isField: isFieldName }),
      text,
    );
  }

  /** After the reading, since `--asn1` may add names: a word on each that looks misspelt. */
  doubts(loaded: Dictionary | undefined): string[] {
    const misspelt = this.soughtNames.flatMap(([kind, name]) => {
      const known = knownNames(kind, loaded);
      const near = known.has(name) ? "" : suggestion(name, known);
      return near ? [`${name} is none of the known ${kind}${near}`] : [];
    });
    return [...misspelt, ...this.unknownParameters(loaded)];
  }

  /** The `param.` fields that were in no message and are in no dictionary. */
  private unknownParameters(loaded: Dictionary | undefined): string[] {
    const unseen = new Set(this.named.filter(({ wasSeen }) => wasSeen?.() === false).map(({ name }) => name));
    if (unseen.size === 0) return [];
    const known = knownIdentifiers(loaded);
    return [...unseen].flatMap((name) => {
      const [identifier] = name.slice(PARAMETER_PREFIX.length).split(".");
      if (known.has(identifier)) return [];
      const names = [...known].map((other) => PARAMETER_PREFIX + other);
      const near = suggestion(identifier, known) && suggestion(PARAMETER_PREFIX + identifier, names);
      return [`${name} is in no message and no dictionary${near}`];
    });
  }

  private field(name: string, column = 0): Field {
    const field = fieldNamed(name, column);
    this.named.push(field);
    const { namesOf } = field;
    return namesOf ? { ...field, sought: (value) => this.soughtNames.push([namesOf, value]) } : field;
  }
}
