import type { Dialogue } from "./dialogue.js";

const PLACES = 1 << 14;

/** What is kept for each dialogue. Dialogues are numbered in turn, so nearly all have a place in an array. */
export class ByDialogue<T extends { readonly dialogue: Dialogue }> {
  private readonly recent: (T | undefined)[] = new Array(PLACES).fill(undefined);
  private readonly older = new Map<Dialogue, T>();

  get(dialogue: Dialogue): T | undefined {
    const item = this.recent[dialogue.id & (PLACES - 1)];
    if (item?.dialogue === dialogue) return item;
    return this.older.size === 0 ? undefined : this.older.get(dialogue);
  }

  add(item: T): void {
    const place = item.dialogue.id & (PLACES - 1);
    const earlier = this.recent[place];
    if (earlier !== undefined) this.older.set(earlier.dialogue, earlier);
    this.recent[place] = item;
  }

  delete(item: T): void {
    const place = item.dialogue.id & (PLACES - 1);
    if (this.recent[place] === item) this.recent[place] = undefined;
    else this.older.delete(item.dialogue);
  }
}
