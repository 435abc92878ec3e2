/** What keeping a text costs beside its characters. */
const OVERHEAD = 48;

export const costOf = (text: string): number => OVERHEAD + 2 * text.length;

/** A bound, in octets, on what a report keeps of all its dialogues together. */
export class Allowance {
  private used = 0;

  constructor(private readonly limit = 32 << 20) {}

  /** Returns whether there was room. A quarter is kept for the dialogues that are known to be selected. */
  take(cost: number, isSelected: boolean): boolean {
    if (this.used + cost > (isSelected ? 1 : 0.75) * this.limit) return false;
    this.used += cost;
    return true;
  }

  giveBack(cost: number): void {
    this.used -= cost;
  }
}
