/** From the text of an option to a filter or a field. */

import type { Dictionary } from "../../apps/dictionary.js";
import { suggestion } from "../../common/nearest.js";
import { printable } from "../../output/text/escapes.js";
import { type Field, QueryError } from "../../query/field.js";
import { fieldNamed, isFieldName } from "../../query/fields.js";
import { compileFilter, type Dialect, type Filter } from "../../query/filter.js";
import { knownIdentifiers, knownNames } from "../../query/identifiers.js";
import { PARAMETER_PREFIX } from "../../query/parameter-field.js";
import type { Vocabulary, VocabularySettings } from "../../tshark/index.js";
import { complain, Failure } from "../run/streams.js";
import { loadTshark } from "./tshark.js";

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

export interface QuerySettings extends VocabularySettings {
  /** Whether the command has `--tshark`, so that a note can point to it. */
  readonly offersTshark?: boolean;
}

/** Our fields that a filter from tshark is likely to mean in tshark's sense. */
const AMBIGUOUS = /^(gsm_old\.localValue|camel\.local|ipv6\..*)$/;

export class Query {
  private vocabulary: Vocabulary | undefined = undefined;
  private readonly said = new Set<string>();
  private readonly named: Field[] = [];
  private readonly soughtNames: [kind: "operations" | "errors", name: string][] = [];

  constructor(private readonly settings: QuerySettings = {}) {}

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
    const { isTshark = false, offersTshark } = this.settings;
    let isAmbiguous = false;
    let isFutile = false;
    const dialect: Dialect = {
      named: (name, column) => {
        isAmbiguous ||= AMBIGUOUS.test(name);
        return this.field(name, column);
      },
      isField: (name) => isFieldName(name) || this.names.field(name) !== undefined,
      isWireshark: isTshark,
      ambiguous(certain) {
        isAmbiguous = true;
        isFutile ||= certain;
      },
    };
    const filter = reporting(option, () => compileFilter(text, dialect), text);
    if (isTshark || !offersTshark || !isAmbiguous) return filter;
    if (!isFutile) return this.watched(option, text, filter);
    this.note(`${option}: a pattern is tried on the hex of octets; --tshark tries it on the octets, as tshark does`);
    return filter;
  }

  /** The filter, with a note at the first message that it would judge otherwise in tshark's sense. */
  private watched(option: string, text: string, filter: Filter): Filter {
    const vocabulary = new (loadTshark().Vocabulary)({ isTshark: true });
    const named = (name: string): Field => (AMBIGUOUS.test(name) && vocabulary.field(name)) || this.field(name);
    const isField = (name: string): boolean => vocabulary.field(name) !== undefined;
    let theirs: Filter | undefined;
    try {
      theirs = compileFilter(text, { named, isField, isWireshark: true });
    } catch (error) {
      // What makes no sense to tshark was not meant in its sense.
      if (!(error instanceof QueryError)) throw error;
    }
    return (dissection) => {
      const passes = filter(dissection);
      if (theirs === undefined || theirs(dissection) === passes) return passes;
      theirs = undefined;
      const { number } = dissection.envelope.frame;
      this.note(
        `${option}: tshark would ${passes ? "leave out" : "also select"} frame ${number}; --tshark reads the filter as it does`,
      );
      return passes;
    };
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

  private note(text: string): void {
    if (!this.said.has(text)) complain(text);
    this.said.add(text);
  }

  /** tshark's names are loaded only once a name is not one of our own. */
  private get names(): Vocabulary {
    this.vocabulary ??= new (loadTshark().Vocabulary)(this.settings);
    return this.vocabulary;
  }

  private field(name: string, column = 0): Field {
    const isOwn = !this.settings.isTshark && !AMBIGUOUS.test(name) && isFieldName(name);
    const field = isOwn ? fieldNamed(name) : (this.names.field(name) ?? this.unread(name, column));
    const caveat = isOwn ? undefined : loadTshark().caveat(name);
    if (caveat !== undefined) this.note(caveat);
    this.named.push(field);
    const { namesOf } = field;
    return namesOf ? { ...field, sought: (value) => this.soughtNames.push([namesOf, value]) } : field;
  }

  /** In a command that was written for tshark, a field of a protocol that we do not read is empty. Any other unknown name is a mistake. */
  private unread(name: string, column: number): Field {
    const { isTshark, isBorrowed, offersTshark } = this.settings;
    const why = this.names.whyEmpty(name);
    if (why !== undefined && (isTshark || isBorrowed)) {
      this.note(`${why}, so it has no values`);
      return { name, type: "any", description: "", get: () => undefined };
    }
    const foreign = why !== undefined && offersTshark ? `; ${why}, but --tshark takes it as empty` : "";
    const near = foreign === "" ? this.names.hint(name) : "";
    const hint = near || `${foreign}; tcap-dump fields TEXT searches the fields`;
    throw new QueryError(`unknown field ${name}${hint}`, column, name.length);
  }
}
