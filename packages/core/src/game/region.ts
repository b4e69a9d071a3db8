/** The condition on the parameters in a question's guard and sizes under which we win. */
import { and, exists } from '../arithmetic/condition.js';
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { isParameter } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { reduce, relevant } from './problem.js';
import type { Question } from './question.js';
import { raysOf } from './rays.js';
import { sentenceOf } from './sentence.js';
import { Survival } from './survival.js';

export async function winningRegion(question: Question, context: Context): Promise<Condition> {
  const asked = performance.now();
  const { reduced, move, fresh } = reduce(relevant(question));
  const others = (condition: Condition): Variable[] => [...variablesOf(condition)].filter((id) => !isParameter(id));
  const region = await attempt(context.budget, TUNING.question.elimination, async (budget) => {
    const turn = { ...context, budget };
    const survives = await new Survival(move.counts, fresh, turn).of(
      await withoutQuantifiers(reduced.guard, turn),
      reduced.theirs,
    );
    const { condition } = raysOf(and([move.legal, survives]), reduced, move, fresh);
    return eliminate(others(condition), condition, turn);
  });
  context.budget.tally.answered(region === undefined ? 'Z3' : 'elimination', asked);
  if (region !== undefined) return region.value;
  const sentence = sentenceOf(reduced, move);
  return others(sentence).reduce((body, id) => exists(id, body), sentence);
}
