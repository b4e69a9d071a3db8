/** A reduced question as one Presburger formula, for the solver: what the reductions leave of `PrF` (the paper's Definition 14). */
import { and, exists, forall, implies } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { Fresh } from '../arithmetic/variables.js';
import { guardAfter, moveVariables, type MoveVariables } from './moves.js';
import type { Reduced } from './question.js';

/** Has a solution exactly if we win. The moves of our groups that see no growing variable are left free. */
export function sentenceOf({ guard, ours, theirs, growing }: Reduced, move: MoveVariables): Condition {
  const reply = moveVariables(theirs, new Fresh([...move.variables.flat(), ...growing]));
  const survives = implies(reply.legal, guardAfter(guard, move.counts, reply.counts));
  let sentence = and([move.legal, reply.variables.flat().reduceRight((body, id) => forall(id, body), survives)]);
  for (let seen = growing.length; seen > 0; seen--) {
    const chosenNow = ours.flatMap(({ sees }, i) => (sees === seen ? move.variables[i] : []));
    sentence = forall(
      growing[seen - 1],
      chosenNow.reduceRight((body, id) => exists(id, body), sentence),
    );
  }
  return sentence;
}
