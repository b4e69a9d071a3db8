/**
 * Reduction 4: signs.
 *
 * If raising a counter can only help the guard, the opponent's agent does at least as well to idle. If it can only
 * hurt, ours does.
 */
import { signsOf } from '../../arithmetic/monotone.js';
import type { Term, Variable } from '../../arithmetic/syntax.js';
import { counter } from '../../arithmetic/variables.js';
import { countsOf } from '../moves.js';
import type { Group, Question } from '../question.js';

export function bySigns({ guard, ours, theirs }: Question): Question {
  const { helps, hurts } = signsOf(guard);
  const keeping =
    (useful: ReadonlySet<Variable>) =>
    (group: Group): Group => ({ ...group, actions: group.actions.filter((action) => useful.has(counter(action))) });
  return { guard, ours: ours.map(keeping(helps)), theirs: theirs.map(keeping(hurts)) };
}

/**
 * After `bySigns`, a group may be left with one action, which can only help its side. It then does best to take it with
 * every agent. If that is so of all groups, this is how many agents then take each action.
 */
export function allIn(question: Question): Map<number, Term> | undefined {
  const { helps, hurts } = signsOf(question.guard);
  const { ours, theirs } = bySigns(question);
  const moves: Map<number, Term>[] = [];
  for (const { actions, size } of [...ours, ...theirs].filter((group) => group.actions.length > 0)) {
    const id = counter(actions[0]);
    if (actions.length > 1 || typeof size === 'number' || (helps.has(id) && hurts.has(id))) return undefined;
    moves.push(new Map([[actions[0], size]]));
  }
  return countsOf(moves);
}
