/** The least solution of a problem that can be asked again with a further condition. */
import { atMost } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, constant, sum, variable } from '../arithmetic/term.js';
import { TUNING } from '../tuning.js';
import { attempt } from './budget.js';
import { decide } from './eliminate.js';
import type { Context } from './solver.js';

export type Finder = (also: Condition, context: Context) => Promise<Valuation | undefined>;

/** The smallest solution of a condition, with a value for each of these variables. Undefined if there is none. */
export async function smallestSolution(
  condition: Condition,
  variables: readonly Variable[],
  context: Context,
): Promise<Valuation | undefined> {
  const some = await decide(condition, context);
  const least = some && (await smallest((also) => decide(and([condition, also]), context), some, variables, context));
  return least && new Map(variables.map((id) => [id, least.get(id) ?? 0n]));
}

/** From one solution, the one with the least sum of some natural variables; among those, the least of each in turn. */
export async function smallest(
  find: Finder,
  start: Valuation,
  variables: readonly Variable[],
  context: Context,
): Promise<Valuation> {
  const settled: Condition[] = [];
  let best = start;
  const improve = async (also: Condition): Promise<boolean> => {
    await context.budget.pause();
    const better = await find(and([...settled, also]), context);
    best = better ?? best;
    return better !== undefined;
  };
  const minimise = async (objective: Term): Promise<void> => {
    // The value in hand is often the least already.
    for (
      let [low, probe] = [0n, valueAt(objective, best) - 1n];
      low < valueAt(objective, best);
      probe = (low + valueAt(objective, best)) / 2n
    ) {
      if (!(await improve(atMost(objective, constant(probe))))) low = probe + 1n;
    }
    settled.push(atMost(objective, constant(valueAt(objective, best))));
  };

  await minimise(sum(variables.map(variable)));
  for (let rest = variables; rest.length > 1;) {
    // Among thousands of variables most are 0, so the longest run of leading zeros is found by bisection too.
    const zeros = (): number => rest.findIndex((id) => (best.get(id) ?? 0n) > 0n);
    const allZero = (count: number): Condition => atMost(sum(rest.slice(0, count).map(variable)), ZERO);
    if (zeros() < 0) break;
    for (let [tooMany, probe] = [rest.length, zeros() + 1]; zeros() + 1 < tooMany; probe = (zeros() + tooMany + 1) >> 1) {
      if (!(await improve(allZero(probe)))) tooMany = probe;
    }
    const first = zeros();
    settled.push(allZero(first));
    if (first + 1 < rest.length) await minimise(variable(rest[first]));
    rest = rest.slice(first + 1);
  }
  return best;
}

/** Like `smallest`, where any solution will do if the smallest is hard to find. */
export async function smallestInTime(
  find: Finder,
  start: Valuation,
  variables: readonly Variable[],
  context: Context,
): Promise<Valuation> {
  return (
    (await attempt(context.budget, TUNING.polish, (budget) => smallest(find, start, variables, { ...context, budget })))?.value ??
    start
  );
}
