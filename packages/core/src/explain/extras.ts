/** Work that only adds to an explanation, and so must not cost the reader the rest of it. */
import { Undecided, attempt } from '../decide/budget.js';
import type { Context } from '../decide/solver.js';

/** Steps do not count all work, and the solver's least of all, so the clock limits an extra too. */
const MOST_MILLISECONDS = 10_000;
const SHARE_OF_TIME_LEFT = 1 / 3;

/** Undefined if it needs more than this effort, or too much of the time, or cannot be decided. */
export async function ifAffordable<T>(
  context: Context,
  effort: number,
  work: (context: Context) => Promise<T>,
): Promise<T | undefined> {
  const milliseconds = Math.min(MOST_MILLISECONDS, context.budget.millisecondsLeft * SHARE_OF_TIME_LEFT);
  try {
    return (await attempt(context.budget, effort, (budget) => work({ ...context, budget }), milliseconds))?.value;
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    // This throws again if the whole run is cancelled or out of time.
    context.budget.check();
    return undefined;
  }
}
