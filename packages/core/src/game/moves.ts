/** One side's move as arithmetic: a variable for each group and action. No variable counts the idle agents. */
import { atMost } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, add, constant, sum, variable } from '../arithmetic/term.js';
import { substitute, substituteTerm, type Substitution } from '../arithmetic/traverse.js';
import { isCounter, type Fresh } from '../arithmetic/variables.js';
import type { Move, ReducedGroup } from './question.js';

export interface MoveVariables {
  /** For each group, in the order of its actions. */
  readonly variables: readonly (readonly Variable[])[];
  /** No group uses more agents than it has. */
  readonly legal: Condition;
  /** How many agents of this side take each action. */
  readonly counts: ReadonlyMap<number, Term>;
}

export function moveVariables(groups: readonly ReducedGroup[], fresh: Fresh): MoveVariables {
  const counts = new Map<number, Term>();
  const bounds: Condition[] = [];
  const variables = groups.map(({ actions, size }) => {
    const ids = actions.map(() => fresh.natural());
    const terms = ids.map(variable);
    actions.forEach((action, i) => counts.set(action, add(counts.get(action) ?? ZERO, terms[i])));
    if (size !== undefined) bounds.push(atMost(sum(terms), size));
    return ids;
  });
  return { variables, legal: and(bounds), counts };
}

/** How many agents take each action in a move whose counts are numbers, or terms. */
export function countsOf(move: readonly ReadonlyMap<number, bigint | Term>[]): Map<number, Term> {
  const counts = new Map<number, Term>();
  for (const taken of move)
    for (const [action, agents] of taken)
      counts.set(action, add(counts.get(action) ?? ZERO, typeof agents === 'bigint' ? constant(agents) : agents));
  return counts;
}

/** The guard with each counter replaced by what the given sides add to it. */
export function guardAfter(guard: Condition, ...sides: readonly ReadonlyMap<number, Term>[]): Condition {
  return substitute(guard, takenBy(sides));
}

export function termAfter(term: Term, ...sides: readonly ReadonlyMap<number, Term>[]): Term {
  return substituteTerm(term, takenBy(sides));
}

export function takenBy(sides: readonly ReadonlyMap<number, Term>[]): Substitution {
  return (id) => (isCounter(id) ? sum(sides.map((counts) => counts.get(id.action) ?? ZERO)) : undefined);
}

/** The move that a solution gives these groups, in a model with this many agent types. */
export function moveFrom(
  solution: Valuation,
  { variables }: MoveVariables,
  groups: readonly { type: number; actions: readonly number[] }[],
  types: number,
): Move {
  const move = Array.from({ length: types }, () => new Map<number, bigint>());
  groups.forEach(({ type, actions }, group) => {
    actions.forEach((action, i) => {
      const agents = solution.get(variables[group][i]) ?? 0n;
      if (agents > 0n) move[type].set(action, agents);
    });
  });
  return move;
}
