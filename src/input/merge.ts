/** Reads several inputs as one, in time order. */

import { InputError } from "./error.js";
import { readFrames, type TextOptions } from "./formats.js";
import type { Frame } from "./frames.js";
import type { Source } from "./source.js";
import type { Judge } from "./text/judge.js";

export interface MergeListener {
  frame(input: string, frame: Frame): void;
  /** A refusal, or the reason why an input stops. The others are still read. */
  problem(input: string, message: string): void;
  passedOver(input: string, notes: readonly string[]): void;
}

const FRAMES_PER_TURN = 2048;

/** One input, read a chunk ahead. */
class Queue {
  frames: Frame[] = [];
  next = 0;
  /** Of the next frame; Infinity once there is none. */
  time = 0;
  private reading: AsyncGenerator<void> | undefined;

  constructor(
    readonly source: Source,
    private readonly text: TextOptions,
    private readonly listener?: MergeListener,
  ) {}

  /** Makes sure that a frame is waiting, unless the input has ended. */
  async fill(): Promise<void> {
    this.frames = [];
    this.next = 0;
    const keep = (frame: Frame): void => {
      const copy = frame.clone();
      copy.bytes = Buffer.from(frame.bytes.subarray(frame.start, frame.end));
      copy.start = 0;
      copy.end = copy.bytes.length;
      this.frames.push(copy);
    };
    const refusal = (message: string): void => this.listener?.problem(this.source.name, message);
    const passedOver = (notes: readonly string[]): void => this.listener?.passedOver(this.source.name, notes);
    this.reading ??= readFrames(this.source, { frame: keep, refusal, passedOver }, this.text);
    try {
      while (this.frames.length === 0 && !(await this.reading.next()).done);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal(error.message);
    }
    this.time = this.frames[0]?.time ?? Infinity;
  }

  async close(): Promise<void> {
    await this.reading?.return(undefined);
  }
}

/** A file is looked into and closed again, so that of a thousand rotated files only those in use are open. */
async function firstFrame(source: Source, text: TextOptions): Promise<Frame | undefined> {
  if (source.size === undefined) return undefined;
  const queue = new Queue(source, text);
  await queue.fill();
  await queue.close();
  return queue.frames[0];
}

/** Yields now and then, and before every wait for input. Frames of equal time keep the order in which inputs start. */
export async function* mergeFrames(
  sources: readonly Source[],
  listener: MergeListener,
  judge: Judge,
): AsyncGenerator<void> {
  let near: number | undefined;
  const text = { judge, near: () => near };
  const firsts: (Frame | undefined)[] = [];
  for (const source of sources) firsts.push(await firstFrame(source, text));
  const timed = firsts.filter((frame) => frame?.precision);
  near = (timed.find((frame) => frame?.dated) ?? timed[0])?.seconds;
  const waiting: { source: Source; time: number }[] = [];
  for (const [index, source] of sources.entries()) {
    const first = firsts[index]?.dated === false ? await firstFrame(source, text) : firsts[index];
    waiting.push({ source, time: first?.time ?? -Infinity });
  }
  waiting.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time))).reverse();
  let active: Queue[] = [];
  try {
    for (let count = 1; ; count++) {
      let earliest: Queue | undefined;
      for (const queue of active) if (earliest === undefined || queue.time < earliest.time) earliest = queue;
      const due = waiting.at(-1);
      if (due !== undefined && (earliest === undefined || due.time < earliest.time)) {
        waiting.pop();
        earliest = new Queue(due.source, text, listener);
        active.push(earliest);
      } else if (earliest === undefined) return;
      else listener.frame(earliest.source.name, earliest.frames[earliest.next++]);

      if (earliest.next < earliest.frames.length) {
        earliest.time = earliest.frames[earliest.next].time;
        if (count % FRAMES_PER_TURN === 0) yield;
      } else {
        yield;
        await earliest.fill();
        if (earliest.frames[0]?.precision) near ??= earliest.frames[0].seconds;
        active = active.filter((queue) => queue.time < Infinity);
      }
    }
  } finally {
    for (const queue of active) await queue.close();
  }
}
