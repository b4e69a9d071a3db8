/** Small helpers for the wording of messages. */
import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

export function quoted(text: string): string {
  return `\`${shortened(text)}\``;
}

export function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1).replace(/\p{Cs}$/u, '')}…` : text;
}

export function grouped(amount: number | bigint): string {
  return shortened(String(amount)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(amount: number, one: string, many = `${one}s`): string {
  return `${grouped(amount)} ${amount === 1 ? one : many}`;
}

/** The candidate that a word is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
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
