/** Where `-w` writes. */
import { closeSync, openSync } from "node:fs";
import { resolve } from "node:path";
import { isatty } from "node:tty";
import { systemErrorText } from "../../common/system-errors.js";
import { fileSource, STANDARD_INPUT, statOf } from "../../input/source.js";
import type { Sink } from "../../output/text/sink.js";
import type { Run } from "../run/run.js";
import { Failure, Output, STDOUT, stdout } from "../run/streams.js";

export interface CaptureFile {
  readonly sink: Sink;
  /** After the run's last flush. */
  close(): void;
}

/** Compares the files themselves, so that no link or other spelling of a name gets past. */
function openForWriting(path: string, inputs: readonly string[]): number {
  const target = statOf(path);
  for (const input of inputs) {
    const source = statOf(input);
    const isSame = target
      ? target.isFile() && source?.dev === target.dev && source.ino === target.ino
      : resolve(input) === resolve(path);
    if (isSame) throw new Failure(`-w ${path} would overwrite an input`);
  }
  try {
    return openSync(path, "w");
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${systemErrorText(error)}`);
  }
}

/** `prints` says that the run has other output too. */
export function checkCapturePath(path: string | undefined, prints: boolean): void {
  if (path !== STANDARD_INPUT) return;
  if (prints) throw new Failure("-w - takes standard output, so nothing else can be printed");
  if (isatty(STDOUT)) throw new Failure("-w - would write a capture to the terminal; pipe or redirect it");
}

/**
 * Adds the file to the run's outputs. Opening it empties it, and it may be the capture itself if two names were
 * swapped, so where none of the inputs exists, it is left alone and the result is undefined.
 */
export function openCapture(path: string, run: Run): CaptureFile | undefined {
  if (run.paths.every((input) => fileSource(input).name === input && statOf(input) === undefined)) return undefined;
  if (path === STANDARD_INPUT) return { sink: stdout.sink, close() {} };
  const descriptor = openForWriting(path, [...run.paths, ...(run.settings.asn1 ?? [])]);
  if (isatty(descriptor)) throw new Failure(`-w ${path} would write a capture to the terminal`);
  const output = new Output(descriptor, path);
  run.outputs.push(output);
  return {
    sink: output.sink,
    close() {
      try {
        closeSync(descriptor);
      } catch (error) {
        throw new Failure(`cannot write ${path}: ${systemErrorText(error)}`);
      }
    },
  };
}
