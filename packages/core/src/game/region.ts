/** The condition on the parameters in a question's guard and sizes under which we win. */
import { compare, pinned } from '../arithmetic/comparison.js';
import { and, exists } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Valuation, Variable } from '../arithmetic/syntax.js';
import { constant } from '../arithmetic/term.js';
import { hasQuantifier, variablesOf } from '../arithmetic/traverse.js';
import { isParameter } from '../arithmetic/variables.js';
import { GAVE_UP, attempt, takeTurns } from '../decide/budget.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import type { MethodName } from '../decide/tally.js';
import { TUNING } from '../tuning.js';
import { Experience } from './experience.js';
import { reduce, relevant } from './encoding.js';
import type { Question } from './question.js';
import { raysOf } from './rays.js';
import { withAllIn } from './reductions/signs.js';
import { sortedMove } from './reductions/symmetry.js';
import { sentenceOf } from './sentence.js';
import { ReplyEliminator } from './reply-eliminator.js';

export async function winningRegion(question: Question, context: Context, experience = new Experience()): Promise<Condition> {
  const asked = performance.now();
  const plain = hasQuantifier(question.guard) ? undefined : withAllIn(question);
  if (plain !== undefined) {
    context.budget.tally.answered('reductions', asked);
    return plain;
  }
  const { reduced, move, fresh } = reduce(relevant(question));
  const others = (condition: Condition): Variable[] => [...variablesOf(condition)].filter((id) => !isParameter(id));
  const region = await attempt(context.budget, TUNING.question.elimination, async (budget) => {
    const turn = { ...context, budget };
    const survives = await new ReplyEliminator(move.counts, fresh, turn).of(
      await withoutQuantifiers(reduced.guard, turn),
      reduced.theirs,
    );
    const { condition } = raysOf(and([move.legal, survives]), reduced, move, fresh);
    const order = sortedMove(reduced, move, budget);
    return takeTurns<[Condition, MethodName]>(budget, TUNING.staircase.firstTurn, [
      async (own) => [await eliminate(others(condition), condition, { ...context, budget: own }, order), 'elimination'],
      async (own) => {
        const found = (await experience.staircaseOf(and([condition, order]))?.region({ ...context, budget: own })) ?? GAVE_UP;
        return found === GAVE_UP ? found : [found, 'strategy'];
      },
    ]);
  });
  context.budget.tally.answered(region?.value[1] ?? 'Z3', asked);
  if (region !== undefined) return region.value[0];
  const sentence = sentenceOf(reduced, move);
  return others(sentence).reduce((body, id) => exists(id, body), sentence);
}

/**
 * Values of the parameters at which the guard is as it is at a point, one side has no fewer agents, and the other no more.
 * Agents may idle, so if that side wins at the point, it wins at all of them.
 */
export function whereNoWorse(question: Question, side: 'ours' | 'theirs', point: Valuation): Condition {
  const sizes = (['ours', 'theirs'] as const).flatMap((whose) =>
    question[whose].flatMap(({ size }) =>
      typeof size === 'number' ? [] : [compare(size, whose === side ? '>=' : '<=', constant(valueAt(size, point)))],
    ),
  );
  const read = [...variablesOf(question.guard)].filter(isParameter);
  return and([...sizes, pinned(new Map(read.map((id) => [id, point.get(id) ?? 0n])))]);
}
