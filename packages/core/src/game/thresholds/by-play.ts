/**
 * Proves a threshold without eliminating the reply. A strategy wins along the line. Just below it, CEGAR finds no winning move,
 * though it may choose the point of the line as if that were part of the move.
 */
import { atMost } from '../../arithmetic/comparison.js';
import { TRUE, and } from '../../arithmetic/condition.js';
import { signsOf } from '../../arithmetic/monotone.js';
import type { Term } from '../../arithmetic/syntax.js';
import { ONE, addMultiple, constant, shift, variable } from '../../arithmetic/term.js';
import { termVariables } from '../../arithmetic/traverse.js';
import { attempt } from '../../decide/budget.js';
import type { Context } from '../../decide/solver.js';
import { TUNING } from '../../tuning.js';
import { answer } from '../answer.js';
import { Cegar } from '../cegar.js';
import { reduce, relevant } from '../encoding.js';
import { Experience } from '../experience.js';
import { limitsOf, parametersIn, substituteQuestion, type Question } from '../question.js';
import { sortedMove } from '../reductions/symmetry.js';
import { winsThroughout } from '../strategy.js';
import type { Line, Prover } from './staircase.js';

/** Undefined unless the question has two parameters, one of them only helps, and no size can be negative. */
export function proverOfPlay(question: Question, experience: Experience): Prover | undefined {
  const parameters = parametersIn(question);
  const [ours, theirs] = [question.ours, question.theirs].map((groups) => limitsOf(groups).filter((size) => size !== undefined));
  const rises = ({ summands, constant: least }: Term): boolean =>
    least >= 0n && summands.every(({ coefficient, factor }) => coefficient > 0n && factor.kind === 'variable');
  const { hurts } = signsOf(question.guard);
  const c = parameters.find((id) => !hurts.has(id) && !theirs.some((size) => termVariables(size).has(id)));
  if (parameters.length !== 2 || c === undefined || ![...ours, ...theirs].every(rises)) return undefined;
  const n = parameters[parameters[0] === c ? 1 : 0];
  const at = (own: Term, other: Term): Question =>
    substituteQuestion(question, (id) => (id === c ? own : id === n ? other : undefined));

  const isThreshold = async (line: Line, context: Context): Promise<boolean> => {
    // The variable `n` now counts the periods.
    const [onLine, other] = [
      addMultiple(constant(line.c), line.rise, variable(n)),
      addMultiple(constant(line.n), line.period, variable(n)),
    ];
    const { reduced, move } = reduce(relevant(at(shift(onLine, -1n), other)));
    const below = await Cegar.start(reduced, move, experience.refinements, context);
    const wanted = and([atMost(ONE, onLine), sortedMove(reduced, move, context.budget)]);
    if ((await below.win(wanted, context)) !== undefined) return false;
    // The search for a strategy gives up when it is short of effort, and the guess would then pass for a wrong one.
    const enough = context.budget.effortLeft >= TUNING.staircase.strategy;
    const found = await attempt(context.budget, TUNING.staircase.strategy, (budget) =>
      winsThroughout(at(onLine, other), TRUE, { ...context, budget }),
    );
    return found?.value === true || (!enough && context.budget.stall());
  };
  return { c, n, isThreshold, wins: (own, other, context) => answer(at(constant(own), constant(other)), context, experience) };
}
