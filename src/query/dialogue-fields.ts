/** The `dialogue.` fields: what a dialogue has shown up to a message. */
import type { History } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Field, FieldType } from "./field.js";

/** Of each field in one dialogue. */
const MAX_VALUES = 32;
/** No real identity is as long. */
const MAX_DIGITS = 64;

const NOTHING_YET: History = { imsi: [], msisdn: [], operation: [] };

function extended(history: History, key: keyof History, value: string | undefined): History {
  const values = history[key];
  if (value === undefined || values.length === MAX_VALUES || values.includes(value)) return history;
  return { ...history, [key]: [...values, value] };
}

/** Call it for every message, before any is dropped or held. A held message keeps the history of its own time. */
export function recordHistory(dissection: Dissection): void {
  const { dialogue, message, placement } = dissection;
  if (dialogue === undefined) return;
  let history = dialogue.history ?? NOTHING_YET;
  for (const identity of ["imsi", "msisdn"] as const) {
    for (const digits of dissection.identities(identity))
      if (digits.length <= MAX_DIGITS) history = extended(history, identity, digits);
  }
  for (let i = 0; i < message.components.length; i++) history = extended(history, "operation", dissection.operation(i));
  dialogue.history = placement.history = history;
}

const historyField = (key: keyof History, type: FieldType, what: string): Field => ({
  name: `dialogue.${key}`,
  type,
  description: `each ${what} that the dialogue has shown so far`,
  get: ({ placement }) => placement.history?.[key],
  needsHistory: true,
});

export const DIALOGUE_FIELDS: readonly Field[] = [
  historyField("imsi", "digits", "IMSI"),
  historyField("msisdn", "digits", "MSISDN"),
  { ...historyField("operation", "text", "operation"), namesOf: "operations" },
];
