/** What a random sample of some work says about all of it. */

export const FEWEST_SAMPLES = 8;
const MOST_SAMPLES = 128;
/** Standard errors by which an estimate must be over its limit. */
const DEVIATIONS = 3;
/** If the work is within its limit, samples agree on an estimate `r` times over it with odds of at most `1 / r` each. */
const ODDS = 10_000;

export type Outlook = 'over' | 'go on' | 'sample more';

/** Whether `count` things that cost like these would pass a limit. */
export function outlookOfSum(costs: readonly number[], count: number, limit: number): Outlook {
  if (costs.length > MOST_SAMPLES) return 'go on';
  const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
  const variance = costs.reduce((sum, cost) => sum + (cost - mean) ** 2, 0) / (costs.length - 1);
  const margin = DEVIATIONS * Math.sqrt(variance / costs.length);
  const ratio = ((mean - margin) * count) / limit;
  if (ratio > 1 && (ratio ** costs.length >= ODDS || costs.length === MOST_SAMPLES)) return 'over';
  return (mean + margin) * count > limit ? 'sample more' : 'go on';
}

/**
 * Members share equal guards, which are paid for once. To stay within the limit, each guard would have to be shared by
 * `ratio` members, and then some two in a large enough sample would share one: the birthday bound.
 */
export function outlookOfDistinct(costs: readonly number[], count: number, limit: number): Outlook {
  const ratio = (costs.reduce((least, cost) => Math.min(least, cost)) * count) / limit;
  if (ratio <= 1) return 'go on';
  const expectedPairs = (costs.length ** 2 * Math.max(ratio - 1, 1)) / (2 * count);
  return expectedPairs >= Math.log(ODDS) ? 'over' : 'sample more';
}

/** The numbers below `count` in an order that looks random, and is the same on every run. */
export function* shuffled(count: number): Generator<number> {
  const moved = new Map<number, number>();
  const pick = picker();
  for (let left = count; left > 0; left--) {
    const place = pick(left);
    yield moved.get(place) ?? place;
    moved.set(place, moved.get(left - 1) ?? left - 1);
  }
}

/** Gives a function that picks a number below its argument, in the same way on every run. */
export function picker(): (count: number) => number {
  let seed = 1;
  return (count) => (seed = (seed * 48_271) % 0x7fffffff) % count;
}
