import { plural } from "../common/plural.js";

interface Tally {
  readonly noun: string;
  readonly fate: string;
  readonly input: string;
  readonly frame: number;
  count: number;
}

/** Link types are the only open-ended kind. */
const MAX_KINDS = 64;

/** Counts what was passed over, to say so once at the end. */
export class Notes {
  private readonly tallies = new Map<string, Tally>();

  /** Reads as "3 `noun`s `fate`". */
  add(noun: string, fate: string, input: string, frame: number, count = 1): void {
    const key = noun + fate;
    const tally = this.tallies.get(key);
    if (tally !== undefined) tally.count += count;
    else if (this.tallies.size < MAX_KINDS) this.tallies.set(key, { noun, fate, input, frame, count });
  }

  /** Each note with the input in which it first arose. */
  list(): { input: string; text: string }[] {
    return [...this.tallies.values()].map(({ noun, fate, input, frame, count }) => ({
      input,
      text: `${plural(count, noun)} ${fate} (${count === 1 ? "" : "first in "}frame ${frame})`,
    }));
  }
}
