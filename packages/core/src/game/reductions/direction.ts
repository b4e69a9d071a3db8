/**
 * Reduction 3: `forall n exists c` needs no quantifier.
 *
 * We win exactly if the guard's solutions hold arbitrarily large simplices. Finitely many thin polyhedra cannot, so one
 * of them is open in some direction `d > 0`, with `a·d < 0` for each of its atoms `a·x <= b`; and far along it we win.
 */
import { atMost, excess, notPositive } from '../../arithmetic/comparison.js';
import { and } from '../../arithmetic/condition.js';
import type { Condition } from '../../arithmetic/syntax.js';
import { ONE, variable } from '../../arithmetic/term.js';
import { isLinear, mapAtoms, variablesOf } from '../../arithmetic/traverse.js';
import type { Reduced } from '../question.js';

/**
 * A condition that has a solution exactly if we win. Undefined where the argument fails: a remainder or a quantifier
 * can leave holes in every direction, and with agent types one side may be unable to move along some counter.
 */
export function openDirection({ guard, ours, theirs, growing }: Reduced): Condition | undefined {
  if (growing.length !== 1 || ours.length !== 1 || theirs.length !== 1 || !isLinear(guard)) return undefined;
  const counters = [...variablesOf(guard)];
  if (ours[0].actions.length !== counters.length || theirs[0].actions.length !== counters.length || theirs[0].size === undefined)
    return undefined;
  const strictly = mapAtoms(guard, (atom) => notPositive({ summands: excess(atom).summands, constant: 1n }));
  return and([strictly, ...counters.map((counter) => atMost(ONE, variable(counter)))]);
}
