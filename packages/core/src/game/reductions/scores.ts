/**
 * Reduction 9: a guard that compares two scores is two optimisations.
 *
 * If an atom says `a + b <= 0`, and no action of theirs counts in `a`, then it survives every reply exactly if some number
 * `t >= a` has `t + b <= 0` for every reply. So the reply is eliminated against one number, and not against all of our move.
 */
import { atMost, excess, notPositive } from '../../arithmetic/comparison.js';
import type { Atom, Condition, Summand, Term } from '../../arithmetic/syntax.js';
import { add, ofFactor, subtract, variable } from '../../arithmetic/term.js';
import { termVariables } from '../../arithmetic/traverse.js';
import { isCounter, type Fresh } from '../../arithmetic/variables.js';
import { termAfter } from '../moves.js';
import type { ReducedGroup } from '../question.js';

/** `t >= a` after our move, and the guard `t + b <= 0`. Undefined if `a` is linear, which is no simpler as one number. */
export function byScores(
  atom: Atom,
  counts: ReadonlyMap<number, Term>,
  theirs: readonly ReducedGroup[],
  fresh: Fresh,
): { ours: Condition; theirs: Condition } | undefined {
  const actions = new Set(theirs.flatMap((group) => group.actions));
  const isSafe = ({ factor }: Summand): boolean =>
    ![...termVariables(ofFactor(factor))].some((id) => isCounter(id) && actions.has(id.action));
  const whole = excess(atom);
  const safe: Term = { summands: whole.summands.filter(isSafe), constant: whole.constant };
  if (safe.summands.every(({ factor }) => factor.kind === 'variable')) return undefined;
  const score = variable(fresh.integer());
  return { ours: atMost(termAfter(safe, counts), score), theirs: notPositive(add(score, subtract(whole, safe))) };
}
