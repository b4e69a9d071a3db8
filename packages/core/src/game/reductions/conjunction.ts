/**
 * Reduction 5: a convex atom needs no `forall`.
 *
 * A convex function is greatest at a corner of the opponent's simplex, where each group puts all its agents on one action
 * or lets them all idle. For a linear atom the worst corner is plain from the coefficients. And a conjunction survives
 * every reply exactly if each of its parts does.
 */
import { excess, notPositive } from '../../arithmetic/comparison.js';
import { FALSE, and } from '../../arithmetic/condition.js';
import type { Atom, Condition, Term } from '../../arithmetic/syntax.js';
import { ZERO, add, addMultiple, ofFactor } from '../../arithmetic/term.js';
import { termVariables } from '../../arithmetic/traverse.js';
import { isCounter } from '../../arithmetic/variables.js';
import { TUNING } from '../../tuning.js';
import { guardAfter, termAfter } from '../moves.js';
import type { ReducedGroup } from '../question.js';

/** When a linear atom survives every reply to a move that puts `counts` on the actions. */
export function linearAtomSurvives(atom: Atom, counts: ReadonlyMap<number, Term>, theirs: readonly ReducedGroup[]): Condition {
  const term = excess(atom);
  const coefficients = new Map<number, bigint>();
  for (const { coefficient, factor } of term.summands)
    if (factor.kind === 'variable' && isCounter(factor.variable)) coefficients.set(factor.variable.action, coefficient);

  let worst = termAfter(term, counts);
  for (const { actions, size } of theirs) {
    let harm = 0n;
    for (const action of actions) if ((coefficients.get(action) ?? 0n) > harm) harm = coefficients.get(action) ?? 0n;
    if (harm === 0n) continue;
    if (size === undefined) return FALSE;
    worst = addMultiple(worst, harm, size);
  }
  return notPositive(worst);
}

/** The same for an atom such as a sum of maxima. Undefined unless it is convex in their actions, and they have few corners. */
export function convexAtomSurvives(
  atom: Atom,
  counts: ReadonlyMap<number, Term>,
  theirs: readonly ReducedGroup[],
): Condition | undefined {
  if (!isConvex(excess(atom), new Set(theirs.flatMap(({ actions }) => actions)))) return undefined;
  let corners = [new Map<number, Term>()];
  for (const { actions, size } of theirs) {
    if (size === undefined || corners.length * (actions.length + 1) > TUNING.question.mostCorners) return undefined;
    corners = corners.flatMap((corner) => [
      corner,
      ...actions.map((action) => new Map(corner).set(action, add(corner.get(action) ?? ZERO, size))),
    ]);
  }
  return and(corners.map((corner) => guardAfter(atom, counts, corner)));
}

function isConvex(term: Term, actions: ReadonlySet<number>): boolean {
  return term.summands.every(({ coefficient, factor }) => {
    if (factor.kind === 'variable' || ![...termVariables(ofFactor(factor))].some((id) => isCounter(id) && actions.has(id.action)))
      return true;
    return factor.kind === 'max' && coefficient > 0n && factor.operands.every((operand) => isConvex(operand, actions));
  });
}
