import { plural } from "../common/plural.js";
import type { AccountRow } from "../framing/account.js";
import { PART, RETRANSMISSION, TCAP } from "../framing/contents.js";
import { LayerJudge } from "../framing/pasted/judge.js";
import { InputError } from "../input/error.js";
import { readFrames } from "../input/formats.js";
import type { Frame } from "../input/frames.js";
import { mergeFrames } from "../input/merge.js";
import type { Source } from "../input/source.js";
import { Capture, type Listener } from "./capture.js";
import { catalogueFor, type Settings } from "./settings.js";

/**
 * Reads the inputs and tells the listener of all that is in them. The command and the library both run on this. It
 * yields after each chunk of input, and reads no further until it is resumed.
 */
export async function* scan(sources: readonly Source[], settings: Settings, listener: Listener): AsyncGenerator<void> {
  const catalogue = catalogueFor(settings);
  const judge = new LayerJudge(settings);
  for (const group of settings.merge ? [sources] : sources.map((source) => [source])) {
    const failed = new Set<string>();
    const problem = (input: string, text: string): void => {
      failed.add(input);
      if (!listener.satisfied) listener.problem(input, text);
    };
    /** By input, for those that are text. */
    const passed = new Map<string, readonly string[]>();
    const passedOver = (input: string, notes: readonly string[]): void => void passed.set(input, notes);
    const capture = new Capture(settings, catalogue, listener, problem);
    const [{ name }] = group;
    const reading =
      group.length > 1
        ? mergeFrames(group, { frame: (input, frame) => capture.frame(input, frame), problem, passedOver }, judge)
        : readFrames(
            group[0],
            {
              frame: (frame: Frame) => capture.frame(name, frame),
              refusal: (text) => problem(name, text),
              passedOver: (notes) => passedOver(name, notes),
            },
            { judge },
          );
    try {
      for await (const _ of reading) {
        yield;
        if (listener.satisfied) break;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem(name, error.message);
    }
    capture.finish();
    if (listener.satisfied) return;
    for (const [input, notes] of passed) {
      const all = [...notes, ...withoutTcap(capture.rowsOf(input))];
      if (all.length > 0) listener.note(input, all.join("; "));
    }
    for (const { name } of group) listener.inputEnded?.(name, capture.counts.get(name) ?? 0, failed.has(name));
    yield;
  }
}

/** Nothing that was pasted may vanish beside a message. An input without any is told what it held instead. */
function withoutTcap(rows: readonly AccountRow[]): string[] {
  const others = rows.filter(({ name }) => ![TCAP.name, PART.name, RETRANSMISSION.name].includes(name));
  if (others.length === 0 || rows[0].name !== TCAP.name) return [];
  const frames = others.reduce((sum, { count }) => sum + count, 0);
  return [`${plural(frames, "frame")} without TCAP (${others.map(({ name }) => name).join(", ")})`];
}
