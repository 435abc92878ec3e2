import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

const LONG_RUN_CHUNKS = 4;
let chunks = 0;
/** V8 lets garbage pile up to four times what is live, which makes a full table of dialogues cost 350 MiB. */
let growingPercent = 25;

/** For a command that keeps what it reads, where frequent collections would free nothing. Call it before reading. */
export function expectGrowingHeap(): void {
  growingPercent = 70;
}

/**
 * Call it after each chunk of input. A small input gains nothing from tuning, and is spared loading the module. A large
 * one needs it before the first full collection, which sets the limit for the next.
 */
export function tuneHeap(): void {
  if (++chunks !== LONG_RUN_CHUNKS) return;
  const v8: typeof import("node:v8") = require("node:v8");
  v8.setFlagsFromString(`--heap-growing-percent=${growingPercent}`);
  // So little survives a collection of the young generation that waking other threads for it costs more than it saves.
  v8.setFlagsFromString("--no-parallel-scavenge");
}
