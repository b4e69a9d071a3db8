/**
 * Reduction 5: a linear atom needs no `forall`.
 *
 * Each of their squads does most harm by putting every agent on the action with the largest coefficient, or none on
 * any if no coefficient is positive. A conjunction survives every reply exactly if each of its parts does.
 */
import { excess, notPositive } from '../../arithmetic/comparison.js';
import { FALSE } from '../../arithmetic/condition.js';
import type { Atom, Condition, Term } from '../../arithmetic/syntax.js';
import { addMultiple, constant, scale, sum } from '../../arithmetic/term.js';
import type { Squad } from '../question.js';

/** When a linear atom survives every reply to a move that puts `counts` on the actions. */
export function atomSurvives(atom: Atom, counts: ReadonlyMap<number, Term>, theirs: readonly Squad[]): Condition {
  const term = excess(atom);
  const coefficients = new Map<number, bigint>();
  for (const { coefficient, factor } of term.summands) if (factor.kind === 'variable') coefficients.set(factor.variable, coefficient);

  let worst = sum([constant(term.constant), ...[...coefficients].map(([action, coefficient]) => scale(coefficient, counts.get(action) ?? constant(0n)))]);
  for (const { actions, size } of theirs) {
    let harm = 0n;
    for (const [action, coefficient] of coefficients) if (coefficient > harm && actions.includes(action)) harm = coefficient;
    if (harm === 0n) continue;
    if (size === undefined) return FALSE;
    worst = addMultiple(worst, harm, size);
  }
  return notPositive(worst);
}
