/**
 * Reduction 6: separable guards.
 *
 * If no action of theirs counts in two parts of a disjunction, breaking it costs the sum of what breaking each part costs. To
 * break "at least `r` of `n`" takes the cheapest `n - r + 1` parts, and the sum of those is the greatest value, over all
 * levels `t`, of `Σ min(cost, t) - (r - 1) t`. Both are lower bounds for us to choose, so no `forall` is left.
 */
import { atMost } from '../../arithmetic/comparison.js';
import { TRUE, and, or } from '../../arithmetic/condition.js';
import type { Condition, Junction, Term, Threshold } from '../../arithmetic/syntax.js';
import { ZERO, addMultiple, shift, sum, variable } from '../../arithmetic/term.js';
import { substitute, variablesOf } from '../../arithmetic/traverse.js';
import { isCounter, type Fresh } from '../../arithmetic/variables.js';
import type { ReducedGroup } from '../question.js';

export interface Part {
  readonly guard: Condition;
  /** The opponent's actions that it counts. No other part counts any of them. */
  readonly threats: ReadonlySet<number>;
}

/**
 * The guard as two or more parts that the opponent must attack separately, if it is one. `theirs` has only the actions
 * that can hurt the guard. One that hurts a part and helps another ties the two together, just as one that hurts both.
 */
export function separate(guard: Junction | Threshold, theirs: readonly ReducedGroup[]): Part[] | undefined {
  const usable = new Set(theirs.flatMap(({ actions }) => actions));
  const owners = new Map<number, { guards: Condition[]; threats: Set<number> }>();
  const groups = new Set<{ guards: Condition[]; threats: Set<number> }>();
  for (const part of guard.parts) {
    const counted = [...variablesOf(part)].filter(isCounter).map(({ action }) => action);
    const group = { guards: [part], threats: new Set(counted.filter((action) => usable.has(action))) };
    for (const action of [...group.threats]) {
      const other = owners.get(action);
      if (other === undefined || !groups.delete(other)) continue;
      if (guard.kind === 'threshold') return undefined;
      group.guards = other.guards.concat(group.guards);
      for (const threat of other.threats) group.threats.add(threat);
    }
    for (const action of group.threats) owners.set(action, group);
    groups.add(group);
  }
  return groups.size < 2 ? undefined : [...groups].map(({ guards, threats }) => ({ guard: or(guards), threats }));
}

/**
 * When at least `needed` of the parts survive one group of `size` agents, for some values of new variables.
 * `survives` gives the same for one part against a number of agents that is not negative.
 */
export async function enoughSurvive(
  parts: readonly Part[],
  needed: bigint,
  size: Term,
  fresh: Fresh,
  survives: (part: Part, agents: Term) => Promise<Condition>,
): Promise<Condition> {
  const enough = shift(size, 1n);
  const level = needed > 1n ? variable(fresh.natural()) : enough;
  const conditions = [atMost(level, enough)];
  const costs: Term[] = [];
  for (const part of parts) {
    const id = fresh.natural();
    const cost = variable(id);
    const holdsOut = await survives(part, shift(cost, -1n));
    const coversZero = substitute(holdsOut, (other) => (other === id ? ZERO : undefined)) === TRUE;
    conditions.push(atMost(cost, level), coversZero ? holdsOut : or([atMost(cost, ZERO), holdsOut]));
    costs.push(cost);
  }
  return and([...conditions, atMost(enough, addMultiple(sum(costs), 1n - needed, level))]);
}
