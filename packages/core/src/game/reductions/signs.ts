/**
 * Reduction 4: signs.
 *
 * If raising a counter can only help the guard, the opponent's agent does at least as well to idle. If it can only
 * hurt, ours does.
 */
import { signsOf } from '../../arithmetic/monotone.js';
import type { Variable } from '../../arithmetic/syntax.js';
import { counter } from '../../arithmetic/variables.js';
import type { Group, Question } from '../question.js';

export function bySigns({ guard, ours, theirs }: Question): Question {
  const { helps, hurts } = signsOf(guard);
  const keeping =
    (useful: ReadonlySet<Variable>) =>
    (group: Group): Group => ({ ...group, actions: group.actions.filter((action) => useful.has(counter(action))) });
  return { guard, ours: ours.map(keeping(helps)), theirs: theirs.map(keeping(hurts)) };
}
