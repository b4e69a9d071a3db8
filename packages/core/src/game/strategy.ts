/**
 * Shows that a question is won at all values of its parameters, by a move that is linear in them, or in a few pieces.
 *
 * A move counts only if a query finds no values at which it is illegal or some reply beats it. That takes a
 * quantified count of theirs as unlimited, which is at least as hard as any order of quantifiers. For pieces, each value of
 * a parameter is `p * y + r` for one `r` below `p`, so a move for each `r` that is linear in `y` covers them all.
 */
import { and } from '../arithmetic/condition.js';
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { scale, shift, variable } from '../arithmetic/term.js';
import { substitute, type Substitution } from '../arithmetic/traverse.js';
import { attempt } from '../decide/budget.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { relevant } from './encoding.js';
import { cornersOf, linearMove, whereBeaten } from './linear-move.js';
import { parametersIn, substituteQuestion, type Question } from './question.js';
import { bySigns } from './reductions/signs.js';

/** False if it finds no such strategy, which says nothing about who wins. Each way to cut gets a part of the turn. */
export async function winsThroughout(given: Question, domain: Condition, context: Context): Promise<boolean> {
  const question = bySigns(relevant(given));
  const parameters = parametersIn(question);
  for (const move of cornersOf(question.ours)) {
    const outcome = await attempt(context.budget, context.budget.effortLeft / 3, (budget) =>
      isSatisfiable(and([domain, whereBeaten(move, question)]), { ...context, budget }),
    );
    if (outcome?.value === false) return true;
  }
  const cuts: { id?: Variable; pieces: bigint }[] = [{ pieces: 1n }];
  for (let pieces = 2n; pieces <= TUNING.strategy.mostPieces; pieces++) for (const id of parameters) cuts.push({ id, pieces });

  for (const { id, pieces } of cuts) {
    const outcome = await attempt(context.budget, context.budget.effortLeft / 3, async (budget) => {
      for (let residue = 0n; residue < pieces; residue++) {
        const put: Substitution = (other) => (other === id ? shift(scale(pieces, variable(id)), residue) : undefined);
        if ((await linearMove(substituteQuestion(question, put), substitute(domain, put), { ...context, budget })) === undefined)
          return false;
      }
      return true;
    });
    if (outcome?.value) return true;
  }
  return false;
}
