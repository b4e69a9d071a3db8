/**
 * Reduction 1: only the counters that the guard mentions.
 *
 * An agent that takes any other action might as well idle, and a counter that nobody can raise is 0.
 */
import { ZERO, isConstant } from '../../arithmetic/term.js';
import { substitute, variablesOf } from '../../arithmetic/traverse.js';
import { isCounter } from '../../arithmetic/variables.js';
import type { Group, Question } from '../question.js';

export function onlyCountersInGuard(question: Question): Question {
  const mentioned = new Set([...variablesOf(question.guard)].filter(isCounter).map(({ action }) => action));
  const unused = new Set(mentioned);
  const narrowed = ({ actions, size }: Group): Group => {
    const empty = typeof size !== 'number' && isConstant(size) && size.constant === 0n;
    const kept = empty ? [] : actions.filter((action) => mentioned.has(action));
    for (const action of kept) unused.delete(action);
    return { actions: kept, size };
  };
  const [ours, theirs] = [question.ours.map(narrowed), question.theirs.map(narrowed)];
  if (unused.size === 0) return { guard: question.guard, ours, theirs };
  return onlyCountersInGuard({
    guard: substitute(question.guard, (id) => (isCounter(id) && unused.has(id.action) ? ZERO : undefined)),
    ours,
    theirs,
  });
}
