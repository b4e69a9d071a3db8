/** A question after the reductions that every method relies on, with variables for our move. */
import { Fresh } from '../arithmetic/variables.js';
import { simplify } from '../decide/simplify.js';
import { moveVariables, type MoveVariables } from './moves.js';
import type { Question, Reduced } from './question.js';
import { dropBounds } from './reductions/bounds.js';
import { onlyCountersInGuard } from './reductions/counters.js';
import { bySigns } from './reductions/signs.js';

export interface Encoding {
  readonly reduced: Reduced;
  readonly move: MoveVariables;
  readonly fresh: Fresh;
}

export function relevant(question: Question): Question {
  return onlyCountersInGuard({ ...question, guard: simplify(question.guard) });
}

export function reduce(question: Question): Encoding {
  return encodingOf(bySigns(question));
}

/** With nothing done to the guard. */
export function encodingOf(question: Question): Encoding {
  const fresh = new Fresh();
  const reduced = dropBounds(question, fresh);
  return { reduced, move: moveVariables(reduced.ours, fresh), fresh };
}
