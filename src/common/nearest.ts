export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The candidate nearest to a mistaken word, if any is near. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let least = Math.max(2, typed.length / 2) + 0.5;
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    // A name given without its prefix counts as one slip.
    const slips = lower.endsWith(`.${typed}`) ? 1 : editDistance(typed, lower);
    // Case only decides between candidates that are otherwise as near.
    const distance = slips > least ? slips : slips + editDistance(word.slice(0, 100), candidate) / 1000;
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** "; did you mean X?" for the nearest candidate, or nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : `; did you mean ${best}?`;
}
