/** Counts the insertions, deletions, changes and swaps that turn one text into the other. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && a[i - 1] !== a[i - 2];
      const changed = isSwap ? beforeLast[j - 2]! + 1 : last[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, changed));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

/**
 * Returns the candidate with the fewest edits from `typed`, ignoring case, for a "did you mean" hint. Returns
 * `undefined` if none is within `maxEdits`.
 */
export function closestMatch(
  typed: string,
  candidates: Iterable<string>,
  maxEdits = Math.floor(typed.length / 3) + 1,
): string | undefined {
  let best: string | undefined;
  let limit = maxEdits + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= limit) continue;
    const edits = editDistance(typed.toLowerCase(), candidate.toLowerCase());
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}
