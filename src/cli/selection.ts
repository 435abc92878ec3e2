/** From the selection options to a `Selection`. */
import { equalTo } from "../query/comparisons.js";
import { fieldNamed } from "../query/fields.js";
import { any, type Filter } from "../query/filter.js";
import { Selection } from "../query/selection.js";
import type { SharedOptions } from "./options.js";
import { type Query, reporting } from "./query.js";
import { Failure } from "./streams.js";

function oneOf(option: string, name: string, values: readonly string[] | undefined): Filter[] {
  if (values === undefined) return [];
  if (values.includes("")) throw new Failure(`${option} needs a value`);
  const field = fieldNamed(name);
  const tests = values.map((text) =>
    reporting(option, () => equalTo(field, { kind: "string", text, column: 0, width: 0 })),
  );
  return [any(field, (value) => tests.some((test) => test(value)))];
}

export function selectionOf(options: SharedOptions, query: Query): Selection {
  const ofMessage = options.filter === undefined ? undefined : query.filter("-Y", options.filter);
  const ofDialogue = [
    ...oneOf("--imsi", "imsi", options.imsi),
    ...oneOf("--msisdn", "msisdn", options.msisdn),
    ...oneOf("--min", "min", options.min),
    ...oneOf("--called", "called", options.called),
    ...oneOf("--tid", "tcap.tid", options.tid),
  ];
  const selection = new Selection(ofMessage, ofDialogue);
  return options.wholeDialogues ? selection.widened() : selection;
}
