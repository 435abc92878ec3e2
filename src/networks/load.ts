import { createRequire } from "node:module";
import type * as Networks from "./index.js";

const require = createRequire(import.meta.url);

let loaded: typeof Networks | undefined;

/** Countries and operators, loaded on first use. */
export function networks(): typeof Networks {
  loaded ??= require("./index.js") as typeof Networks;
  return loaded;
}
