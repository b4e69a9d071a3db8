import { distance } from 'fastest-levenshtein';

const LONGEST_WORD = 60;

/** The candidate that a word is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  let bound = word.length < 2 ? 1 : word.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const other = candidate.toLowerCase();
    const edits = distance(lower, other);
    // Two neighbours typed in the wrong order are one slip.
    const slips = edits === 2 && [...lower].sort().join() === [...other].sort().join() ? 1 : edits;
    if (slips < bound) [best, bound] = [candidate, slips];
  }
  return best;
}
