/** The built-in applications. A dictionary is loaded when it is first needed, which keeps start-up short. */
import { createRequire } from "node:module";
import { capContext } from "./cap/contexts.js";
import type { ApplicationContext, ApplicationId, Dictionary } from "./dictionary.js";
import { inapContext } from "./inap/contexts.js";
import { mapContext } from "./map/contexts.js";

const require = createRequire(import.meta.url);

interface Application {
  readonly load: () => { dictionary: Dictionary };
  readonly title: string;
  /** What stands before a version's number. */
  readonly versionPrefix: string;
  readonly context?: (oid: string) => ApplicationContext | undefined;
}

export const APPLICATIONS: Readonly<Record<ApplicationId, Application>> = {
  map: { load: () => require("./map/index.js"), title: "MAP", versionPrefix: "v", context: mapContext },
  cap: { load: () => require("./cap/index.js"), title: "CAP", versionPrefix: "phase ", context: capContext },
  inap: { load: () => require("./inap/index.js"), title: "INAP", versionPrefix: "CS-", context: inapContext },
  ansi41: { load: () => require("./ansi41/index.js"), title: "ANSI-41", versionPrefix: "" },
  ain: { load: () => require("./ain/index.js"), title: "AIN", versionPrefix: "" },
};

export const APPLICATION_IDS = Object.keys(APPLICATIONS) as ApplicationId[];

const dictionaries: Partial<Record<ApplicationId, Dictionary>> = {};

export function dictionaryOf(id: ApplicationId): Dictionary {
  dictionaries[id] ??= APPLICATIONS[id].load().dictionary;
  return dictionaries[id];
}

export function knownContext(oid: string): (ApplicationContext & { application: ApplicationId }) | undefined {
  for (const application of APPLICATION_IDS) {
    const context = APPLICATIONS[application].context?.(oid);
    if (context !== undefined) return { ...context, application };
  }
  return undefined;
}
