/** The commands that list what the others accept. */

import type { Command } from "commander";
import { type Cell, writeTable } from "../output/table.js";
import { FIELDS } from "../query/fields.js";
import { PARAMETER_PREFIX } from "../query/parameter-field.js";
import { RULES } from "../schema/rules.js";
import { addColourOptions, canvasOf } from "./options.js";

function defineList(command: Command, description: string, head: readonly string[], rows: () => Cell[][]): void {
  addColourOptions(command.description(description)).action((options) => {
    writeTable(canvasOf(options), head, rows());
  });
}

export function defineRules(command: Command): void {
  defineList(command, "list what check enforces", ["Rule", "Severity", "Raised for"], () =>
    Object.entries(RULES).map(([name, rule]) => [
      name,
      rule.severity,
      `${rule.summary}${"onRequest" in rule ? " (with --dialogues)" : ""}`,
    ]),
  );
}

export function defineFields(command: Command): void {
  defineList(command, "list what -e and -Y accept", ["Field", "Type", "Meaning"], () => [
    ...FIELDS.flatMap(({ name, type, description, aliases = [] }) => [
      [name, type, description],
      ...aliases.map((alias) => [alias, type, `the same as ${name}`]),
    ]),
    [`${PARAMETER_PREFIX}IDENTIFIER`, "any", "any parameter field by its name in the tree, such as param.serviceKey"],
  ]);
}
