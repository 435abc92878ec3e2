/** Lines up two lists, so that a member that only one has does not shift the rest. */

/** Positions in the two lists; -1 where one has nothing. */
export type Step = readonly [expected: number, actual: number];

/** What it costs to take two unequal members for one that has changed: below 2, or Infinity if they cannot be. */
export type Cost = (expected: number, actual: number) => number;

/** How far a path may stray from the straight one. */
const BAND = 8;
/** The most pairs that are weighed for each member, which keeps the time linear. */
const EFFORT = 64;

const enum Move {
  Both,
  Expected,
  Actual,
}

class Alignment {
  readonly steps: Step[] = [];

  constructor(
    private readonly a: readonly string[],
    private readonly b: readonly string[],
    private readonly cost: Cost,
  ) {}

  /** Aligns `a[i..n)` with `b[j..m)`. */
  range(from: Step, to: Step, mayAnchor: boolean): void {
    const { a, b, steps } = this;
    let [i, j] = from;
    let [n, m] = to;
    while (i < n && j < m && a[i] === b[j]) steps.push([i++, j++]);
    while (i < n && j < m && a[n - 1] === b[m - 1]) [n, m] = [n - 1, m - 1];
    const [rows, columns] = [n - i, m - j];
    const cells = Math.min(rows, columns) * (Math.abs(rows - columns) + 2 * BAND);
    if (mayAnchor && Math.min(rows, columns) > BAND) {
      for (const anchor of this.anchors(i, n, j, m)) {
        this.range([i, j], anchor, false);
        steps.push(anchor);
        [i, j] = [anchor[0] + 1, anchor[1] + 1];
      }
      this.range([i, j], [n, m], false);
    } else if (cells <= EFFORT * (rows + columns)) this.cheapest(i, rows, j, columns);
    else this.inTurn(i, n, j, m);
    while (n < to[0]) steps.push([n++, m++]);
  }

  /** The longest chain, in order, of members that each list has exactly once. */
  private anchors(i: number, n: number, j: number, m: number): Step[] {
    const once = (keys: readonly string[], start: number, end: number): Map<string, number> => {
      const places = new Map<string, number>();
      for (let at = start; at < end; at++) places.set(keys[at], places.has(keys[at]) ? -1 : at);
      return places;
    };
    const inB = once(this.b, j, m);
    interface Chain {
      readonly step: Step;
      readonly before: Chain | undefined;
    }
    const ends: Chain[] = [];
    for (const [key, at] of once(this.a, i, n)) {
      const other = inB.get(key) ?? -1;
      if (at < 0 || other < 0) continue;
      let [low, high] = [0, ends.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ends[middle].step[1] < other) low = middle + 1;
        else high = middle;
      }
      ends[low] = { step: [at, other], before: ends[low - 1] };
    }
    const chain: Step[] = [];
    for (let link = ends.at(-1); link !== undefined; link = link.before) chain.push(link.step);
    return chain.reverse();
  }

  /** The edit distance, within a band. It is worked out from the end, so that of equal paths the early match wins. */
  private cheapest(i: number, rows: number, j: number, columns: number): void {
    const { a, b, steps } = this;
    const first = (row: number): number => Math.max(0, row - BAND - Math.max(0, rows - columns));
    const last = (row: number): number => Math.min(columns, row + BAND + Math.max(0, columns - rows));
    const moves: Move[][] = [];
    let below: number[] = [];
    for (let row = rows; row >= 0; row--) {
      const [start, startBelow] = [first(row), first(row + 1)];
      const costs: number[] = new Array(last(row) - start + 1).fill(Infinity);
      const chosen: Move[] = new Array(costs.length).fill(Move.Both);
      for (let column = last(row); column >= start; column--) {
        const under = column < startBelow ? Infinity : (below[column - startBelow] ?? Infinity);
        const beside = costs[column + 1 - start] ?? Infinity;
        let least = row === rows && column === columns ? 0 : 1 + Math.min(under, beside);
        chosen[column - start] = under <= beside ? Move.Expected : Move.Actual;
        const diagonal = below[column + 1 - startBelow] ?? Infinity;
        if (diagonal <= least && column < columns) {
          const both = diagonal + (a[i + row] === b[j + column] ? 0 : this.cost(i + row, j + column));
          if (both <= least + 1e-9) [least, chosen[column - start]] = [both, Move.Both];
        }
        costs[column - start] = least;
      }
      moves.push(chosen);
      below = costs;
    }
    for (let row = 0, column = 0; row < rows || column < columns; ) {
      const move = moves[rows - row][column - first(row)];
      steps.push([move === Move.Actual ? -1 : i + row++, move === Move.Expected ? -1 : j + column++]);
    }
  }

  /** For long lists of very different lengths: the longer one gives way wherever the two do not match. */
  private inTurn(fromA: number, n: number, fromB: number, m: number): void {
    const { a, b, steps } = this;
    const [inA, inB] = [new Set(a.slice(fromA, n)), new Set(b.slice(fromB, m))];
    for (let i = fromA, j = fromB; i < n || j < m; ) {
      const surplus = n - i - (m - j);
      const mayPair = i < n && j < m && (surplus === 0 || (surplus > 0 ? !inA.has(b[j]) : !inB.has(a[i])));
      if ((i < n && j < m && a[i] === b[j]) || (mayPair && this.cost(i, j) < Infinity)) steps.push([i++, j++]);
      else steps.push(surplus >= 0 ? [i++, -1] : [-1, j++]);
    }
  }
}

/** Members with equal keys are equal. Every member of both lists is in exactly one step, in order. */
export function align(expected: readonly string[], actual: readonly string[], cost: Cost): Step[] {
  const alignment = new Alignment(expected, actual, cost);
  alignment.range([0, 0], [expected.length, actual.length], true);
  return alignment.steps;
}
