/** The least solution of a problem that can be asked again with a further condition. */
import { atMost } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { constant, sum, variable } from '../arithmetic/term.js';
import { attempt } from './budget.js';
import type { Context } from './solver.js';

export type Finder = (also: Condition, context: Context) => Promise<Valuation | undefined>;

const POLISH_MILLISECONDS = 5000;

/** From one solution, the one with the least sum of some natural variables; among those, the least of each in turn. */
export async function smallest(find: Finder, start: Valuation, variables: readonly Variable[], context: Context): Promise<Valuation> {
  const objectives: Term[] = [sum(variables.map(variable)), ...variables.slice(0, -1).map(variable)];
  const settled: Condition[] = [];
  let best = start;
  for (const objective of objectives) {
    let [low, high] = [0n, valueAt(objective, best)];
    // The value in hand is often the least already, and otherwise 0 often is.
    for (let probes = 0; low < high; probes++) {
      await context.budget.pause();
      const probe = probes === 0 ? high - 1n : probes === 1 ? low : (low + high) / 2n;
      const better = await find(and([...settled, atMost(objective, constant(probe))]), context);
      if (better === undefined) low = probe + 1n;
      else high = valueAt(objective, (best = better));
    }
    settled.push(atMost(objective, constant(high)));
  }
  return best;
}

/** Like `smallest`, where any solution will do if the smallest is hard to find. */
export async function smallestInTime(find: Finder, start: Valuation, variables: readonly Variable[], context: Context): Promise<Valuation> {
  return (await attempt(context.budget, POLISH_MILLISECONDS, (budget) => smallest(find, start, variables, { ...context, budget })))?.value ?? start;
}
