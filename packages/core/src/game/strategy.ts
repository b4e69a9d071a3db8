/**
 * Shows that a question is won at all values of its parameters, by a move that is linear in them, or in a few pieces.
 *
 * `linearMove` returns only a move that a quantifier-free query has shown to be legal and to beat every reply. It takes a
 * quantified count of theirs as unlimited, which is at least as hard as any order of quantifiers. For pieces, each value of
 * a parameter is `p * y + r` for one `r` below `p`, so a move for each `r` that is linear in `y` covers them all.
 */
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { scale, shift, variable } from '../arithmetic/term.js';
import { substitute, substituteTerm, variablesOf, termVariables, type Substitution } from '../arithmetic/traverse.js';
import { isParameter } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { linearMove } from './linear-move.js';
import { relevant } from './problem.js';
import type { Group, Question } from './question.js';
import { bySigns } from './reductions/signs.js';

/** False if it finds no such strategy, which says nothing about who wins. Each way to cut gets a part of the turn. */
export async function winsThroughout(given: Question, domain: Condition, context: Context): Promise<boolean> {
  const asked = performance.now();
  const question = bySigns(relevant(given));
  const read = variablesOf(question.guard);
  for (const { size } of [...question.ours, ...question.theirs]) if (typeof size !== 'number') termVariables(size, read);
  const parameters = [...read].filter(isParameter);
  const cuts: { id?: Variable; pieces: bigint }[] = [{ pieces: 1n }];
  for (let pieces = 2n; pieces <= TUNING.strategy.mostPieces; pieces++) for (const id of parameters) cuts.push({ id, pieces });

  for (const { id, pieces } of cuts) {
    const outcome = await attempt(context.budget, context.budget.effortLeft / 3, async (budget) => {
      for (let residue = 0n; residue < pieces; residue++) {
        const put: Substitution = (other) => (other === id ? shift(scale(pieces, variable(id)), residue) : undefined);
        if ((await linearMove(rewritten(question, put), substitute(domain, put), { ...context, budget })) === undefined)
          return false;
      }
      return true;
    });
    if (outcome?.value !== true) continue;
    context.budget.tally.answered('strategy', asked);
    return true;
  }
  return false;
}

function rewritten({ guard, ours, theirs }: Question, put: Substitution): Question {
  const ofGroup = ({ actions, size }: Group): Group => ({
    actions,
    size: typeof size === 'number' ? size : substituteTerm(size, put),
  });
  return { guard: substitute(guard, put), ours: ours.map(ofGroup), theirs: theirs.map(ofGroup) };
}
