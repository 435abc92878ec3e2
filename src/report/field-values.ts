import type { Dissection } from "../dissect/dissection.js";
import { type Field, listOf, type Scalar } from "../query/field.js";
import { type Allowance, costOf } from "./allowance.js";

/** Of one field in one dialogue. */
export const MAX_VALUES = 1000;

/** The values that some fields have in the messages of one dialogue, each once and in order of first appearance. */
export class FieldValues {
  readonly columns: Scalar[][];
  /** Whether values were left out at a limit. */
  isCut = false;
  /** What it has taken from the allowance. */
  cost = 0;

  constructor(private readonly fields: readonly Field[]) {
    this.columns = fields.map(() => []);
  }

  add(dissection: Dissection, allowance: Allowance, isSelected: boolean): void {
    for (let i = 0; i < this.fields.length; i++) {
      const column = this.columns[i];
      for (const value of listOf(this.fields[i].get(dissection))) {
        if (column.includes(value)) continue;
        const cost = costOf(typeof value === "string" ? value : "");
        if (column.length === MAX_VALUES || !allowance.take(cost, isSelected)) {
          this.isCut = true;
          break;
        }
        column.push(value);
        this.cost += cost;
      }
    }
  }
}
