/** The condition on the parameters in a question's guard and sizes under which we win. */
import { compare, pinned } from '../arithmetic/comparison.js';
import { and, exists } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Valuation, Variable } from '../arithmetic/syntax.js';
import { constant } from '../arithmetic/term.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { Fresh, isParameter } from '../arithmetic/variables.js';
import { GAVE_UP, attempt } from '../decide/budget.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import type { MethodName } from '../decide/tally.js';
import { TUNING } from '../tuning.js';
import { reduce, relevant, type Encoding } from './encoding.js';
import { Experience } from './experience.js';
import type { Question } from './question.js';
import { raysOf } from './rays.js';
import { sortedMove } from './reductions/symmetry.js';
import { ReplyEliminator } from './reply-eliminator.js';
import { sentenceOf } from './sentence.js';
import { proverOfFormula } from './thresholds/by-formula.js';
import { proverOfPlay } from './thresholds/by-play.js';
import { Staircase, type Prover } from './thresholds/staircase.js';

/** It keeps what it has found when a turn ends. */
export class RegionSearch {
  private readonly encoding: Encoding;
  private readonly byPlay: Staircase | undefined;
  /** Once the reply is eliminated: we win where some move meets `wins`, and then one does that is `sorted`. */
  private withoutReply: { wins: Condition; sorted: Condition; staircase: Staircase | undefined } | undefined;
  private turn: number = TUNING.staircase.firstTurn;
  private eliminationTried = 0;

  constructor(question: Question, experience = new Experience()) {
    this.encoding = reduce(relevant(question));
    this.byPlay = staircaseOf(proverOfPlay(question, experience));
  }

  async region(context: Context): Promise<Condition> {
    const asked = performance.now();
    const found = await attempt(context.budget, TUNING.question.elimination, (budget) => this.inTurns({ ...context, budget }));
    context.budget.tally.answered(found?.value.method ?? 'Z3', asked);
    if (found !== undefined) return found.value.region;
    const sentence = sentenceOf(this.encoding.reduced, this.encoding.move);
    return unknownsOf(sentence).reduce((body, id) => exists(id, body), sentence);
  }

  private async inTurns(context: Context): Promise<{ region: Condition; method: MethodName }> {
    const { firstTurn, share } = TUNING.staircase;
    for (; ; this.turn *= TUNING.budget.growth) {
      const effort = Math.max(firstTurn, this.turn / share);
      if (effort > this.eliminationTried) {
        const eliminated = await attempt(context.budget, effort, (budget) => this.byElimination({ ...context, budget }));
        if (eliminated !== undefined) return { region: eliminated.value, method: 'elimination' };
        this.eliminationTried = effort;
      }
      const staircase = this.withoutReply?.staircase ?? this.byPlay;
      const guessed = await attempt(
        context.budget,
        this.turn,
        async (budget) => staircase?.region({ ...context, budget }) ?? GAVE_UP,
      );
      if (guessed?.value === GAVE_UP && this.withoutReply !== undefined)
        return { region: await this.byElimination(context), method: 'elimination' };
      if (guessed !== undefined && guessed.value !== GAVE_UP) return { region: guessed.value, method: 'strategy' };
    }
  }

  private async byElimination(context: Context): Promise<Condition> {
    const { wins, sorted } = (this.withoutReply ??= await this.eliminateReply(context));
    return eliminate(unknownsOf(wins), wins, context, sorted);
  }

  private async eliminateReply(context: Context): Promise<NonNullable<RegionSearch['withoutReply']>> {
    const { reduced, move } = this.encoding;
    const fresh = new Fresh([...move.variables.flat(), ...reduced.growing]);
    const guard = await withoutQuantifiers(reduced.guard, context);
    const survives = await new ReplyEliminator(move.counts, fresh, context).of(guard, reduced.theirs);
    const wins = raysOf(and([move.legal, survives]), reduced, move, fresh).condition;
    const sorted = sortedMove(reduced, move, context.budget);
    return { wins, sorted, staircase: staircaseOf(proverOfFormula(and([wins, sorted]))) };
  }
}

function staircaseOf(prover: Prover | undefined): Staircase | undefined {
  return prover && new Staircase(prover);
}

export function unknownsOf(condition: Condition): Variable[] {
  return [...variablesOf(condition)].filter((id) => !isParameter(id));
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
