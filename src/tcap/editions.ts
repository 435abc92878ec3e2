import { type Fault, fault } from "../schema/rules.js";

const ITU_EDITIONS = ["1988", "1993", "1997"] as const;
const ANSI_EDITIONS = ["bellcore", "t1.114"] as const;

export type ItuEdition = (typeof ITU_EDITIONS)[number];
export type AnsiEdition = (typeof ANSI_EDITIONS)[number];
export type Edition = ItuEdition | AnsiEdition;

export const EDITIONS: readonly Edition[] = [...ITU_EDITIONS, ...ANSI_EDITIONS];

export type Variant = "itu" | "ansi";

const TITLES: Record<Edition, string> = {
  1988: "Q.773 (1988)",
  1993: "Q.773 (1993)",
  1997: "Q.773 (1997)",
  bellcore: "Bellcore Q.773",
  "t1.114": "T1.114",
};

/** "Q.773 (1993) §4.1.1". What T1.114 kept of the Bellcore format is cited by Bellcore's clauses. */
export function clauseOf(edition: Edition, clause: string): string {
  return `${TITLES[edition === "t1.114" ? "bellcore" : edition]} §${clause}`;
}

/** For what only T1.114 defines. */
export const T1_114_CLAUSE = "T1.114.3";

export function onlyIn(legal: Edition, checked: Edition, what: string): Fault {
  return fault("wrong-edition", `only what ${TITLES[checked]} allows`, `${what}, as in ${TITLES[legal]}`);
}
