/** Recognises the modules of published specifications by their names. */
import type { ApplicationId } from "../apps/dictionary.js";

const APPLICATIONS: readonly (readonly [ApplicationId, RegExp])[] = [
  ["map", /^MAP(v\d+)?-/],
  ["cap", /^CAP(v\d+)?-/],
  // ETS 300 374-1; Q.1218; Q.1228 and EN 301 140-1; Q.1238 and Q.1248.
  ["inap", /^(Core-)?INAP|^(IN-)?CS-?\d-|^IN-(SSF|SCF|common|error|operationcodes|object-identifiers)/i],
];

export const applicationOf = (module: string): ApplicationId | undefined =>
  APPLICATIONS.find(([, pattern]) => pattern.test(module))?.[0];

/** Specifications are printed with slips that their readers should not have to mend. In other modules they are errors. */
export const forgivesSlips = (module: string): boolean => applicationOf(module) !== undefined;

/** TS 29.078 §5.5 defines one set of bounds, which its contracts give to every operation as this parameter. */
export const CAP_BOUNDS = { dummy: "bound", module: "CAP-classes", name: "cAPSpecificBoundSet" } as const;

/** The modules of X.880 and Q.773, which the prelude stands in for. */
export const isStandard = (module: string): boolean => /Remote-Operation|^TCAP\w*Messages$/.test(module);
