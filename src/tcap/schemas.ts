import { loneValue, type Members } from "../schema/types.js";
import { packageType } from "./ansi/packages.js";
import type { AnsiEdition, Edition, ItuEdition } from "./editions.js";
import { messageType } from "./itu/messages.js";

/** The edition that each variant is checked against: its default, unless `named` has another. */
export function editionsOf(named: readonly Edition[]): { itu: ItuEdition; ansi: AnsiEdition } {
  return {
    itu: named.find((edition) => edition === "1988" || edition === "1997") ?? "1993",
    ansi: named.includes("bellcore") ? "bellcore" : "t1.114",
  };
}

const schemas: Partial<Record<Edition, Members>> = {};

export function schemaOf(edition: Edition): Members {
  schemas[edition] ??= loneValue(
    edition === "bellcore" || edition === "t1.114" ? packageType(edition) : messageType(edition),
  );
  return schemas[edition];
}
