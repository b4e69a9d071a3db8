/** Small values of a check's open parameters at which its answer is worth a look. */
import { atMost, compare } from '../arithmetic/comparison.js';
import { FALSE, and, not, or } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { ONE, ZERO, constant, shift, variable } from '../arithmetic/term.js';
import { substitute } from '../arithmetic/traverse.js';
import { parameter } from '../arithmetic/variables.js';
import { isSatisfiable } from '../decide/eliminate.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { valuesOf, type Values } from '../logic/assign.js';
import { where } from '../logic/piecewise.js';
import type { Answer } from './answer.js';

/**
 * The smallest values in the domain that grant as many of these wishes as they can, in order: the formula holds, or the
 * threshold is a number; one step changes the truth; nothing is 0; no two are equal; the threshold is more than 1.
 */
export async function illustration(
  { holds, amount }: Answer,
  names: readonly string[],
  domain: Condition,
  context: Context,
): Promise<Values> {
  const ids = names.map(parameter);
  const terms = ids.map(variable);
  const changes = ids.flatMap((id) =>
    [-1n, 1n].map((step) => {
      const stepped = (condition: Condition): Condition =>
        substitute(condition, (other) => (other === id ? shift(variable(id), step) : undefined));
      return and([atMost(ZERO, shift(variable(id), step)), stepped(domain), not(stepped(holds))]);
    }),
  );
  const atLeast = (least: bigint): Condition =>
    where(amount ?? [], (value) => (typeof value === 'string' ? FALSE : atMost(constant(least), value)));
  const wishes = [
    amount === undefined ? holds : atLeast(0n),
    ...(amount === undefined ? [or(changes)] : []),
    ...terms.map((term) => atMost(ONE, term)),
    and(
      terms.flatMap((term, place) => terms.slice(0, Math.min(place, MOST_DISTINCT)).map((other) => compare(term, '!=', other))),
    ),
    ...(amount === undefined ? [] : [atLeast(2n)]),
  ];
  let granted = domain;
  for (const wish of wishes) if (await isSatisfiable(and([granted, wish]), context)) granted = and([granted, wish]);
  return valuesOf((await smallestSolution(granted, ids, context)) ?? new Map(), names);
}

/** Keeping many variables apart is a search through their orders. */
const MOST_DISTINCT = 3;
