/** Answers a question: the reductions in order, then our own duel, with enumeration or the solver if that stalls. */
import { TRUE, and, exists } from '../arithmetic/condition.js';
import type { Condition, Valuation, Variable } from '../arithmetic/syntax.js';
import { termVariables, variablesOf } from '../arithmetic/traverse.js';
import { Fresh, isParameter } from '../arithmetic/variables.js';
import { attempt, takeTurns, type Budget } from '../decide/budget.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import { Memory } from '../decide/memory.js';
import { smallestInTime, type Finder } from '../decide/minimise.js';
import { satisfy } from '../decide/satisfy.js';
import { simplify } from '../decide/simplify.js';
import { askSolver, type Context } from '../decide/solver.js';
import { Duel, type Lessons } from './duel.js';
import { enumerationCost, winsByEnumeration } from './enumeration.js';
import { moveFrom, moveVariables, type MoveVariables } from './moves.js';
import type { Move, Question, Reduced } from './question.js';
import { raysOf } from './rays.js';
import { dropBounds } from './reductions/bounds.js';
import { onlyCountersInGuard } from './reductions/counters.js';
import { openDirection } from './reductions/direction.js';
import { bySigns } from './reductions/signs.js';
import { sortedMove } from './reductions/symmetry.js';
import { sentenceOf } from './sentence.js';
import { Survival } from './survival.js';

const FIRST_TURN_MILLISECONDS = 2000;
/** A question this small gets as long as its enumeration is likely to take, and is then enumerated. */
const MOST_ENUMERATED = 20_000_000;
const ENUMERATED_PER_MILLISECOND = 100_000;
/** Past this, a region keeps its quantifiers and is left to the solver. */
const ELIMINATION_MILLISECONDS = 5000;

/** Whether we win. The question has no parameter. */
export async function answer(given: Question, context: Context, lessons: Lessons = new Memory()): Promise<boolean> {
  const question = relevant(closed(given));
  if (question.guard.kind === 'truth') return question.guard.value;
  const direction = question.theirs.some(({ size }) => typeof size === 'number')
    ? openDirection(dropBounds(question, new Fresh()))
    : undefined;
  if (direction !== undefined) return (await satisfy(direction, context)) !== undefined;

  const problem = reduce(question);
  const wins = async (budget: Budget): Promise<boolean> =>
    (await finder(problem, lessons, 'any')(TRUE, { ...context, budget })) !== undefined;
  const cost = enumerationCost(problem.reduced);
  if (cost > MOST_ENUMERATED) return wins(context.budget);
  const quick = await attempt(context.budget, 1 + cost / ENUMERATED_PER_MILLISECOND, wins);
  return quick?.value ?? winsByEnumeration(problem.reduced, context.budget);
}

/** The winning move with the fewest agents, or undefined if we lose. Our sizes are constants. */
export async function winningMove(
  question: Question,
  context: Context,
  lessons: Lessons = new Memory(),
): Promise<Move | undefined> {
  const problem = reduce(relevant(closed(question)));
  const find = finder(problem, lessons, 'every');
  const first = await find(TRUE, context);
  if (first === undefined) return undefined;
  const least = await smallestInTime(find, first, problem.move.variables.flat(), context);
  return moveFrom(least, problem.move, problem.reduced.ours, question.ours.length);
}

/** The condition on the parameters in a question's guard and sizes under which we win. */
export async function winningRegion(question: Question, context: Context): Promise<Condition> {
  const { reduced, move, fresh } = reduce(relevant(question));
  const others = (condition: Condition): Variable[] => [...variablesOf(condition)].filter((id) => !isParameter(id));
  const region = await attempt(context.budget, ELIMINATION_MILLISECONDS, async (budget) => {
    const turn = { ...context, budget };
    const survives = await new Survival(move.counts, fresh, turn).of(
      await withoutQuantifiers(reduced.guard, turn),
      reduced.theirs,
    );
    const { condition } = raysOf(and([move.legal, survives]), reduced, move, fresh);
    return eliminate(others(condition), condition, turn);
  });
  if (region !== undefined) return region.value;
  const sentence = sentenceOf(reduced, move);
  return others(sentence).reduce((body, id) => exists(id, body), sentence);
}

interface Problem {
  readonly reduced: Reduced;
  readonly move: MoveVariables;
  readonly fresh: Fresh;
}

/** The search for a move would choose a parameter's value too, as if it were ours to choose. */
function closed(question: Question): Question {
  const variables = variablesOf(question.guard);
  for (const { size } of [...question.ours, ...question.theirs]) if (typeof size !== 'number') termVariables(size, variables);
  const open = [...variables].find(isParameter);
  if (open !== undefined) throw new Error(`The parameter ${open.name} has no value.`);
  return question;
}

function relevant(question: Question): Question {
  return onlyCountersInGuard({ ...question, guard: simplify(question.guard) });
}

function reduce(question: Question): Problem {
  const fresh = new Fresh();
  const reduced = dropBounds(bySigns(question), fresh);
  return { reduced, move: moveVariables(reduced.ours, fresh), fresh };
}

/** Finds winning moves. If `any` one will do, it may pass over some. */
function finder({ reduced, move }: Problem, lessons: Lessons, wanted: 'any' | 'every'): Finder {
  let duel: Duel | undefined;
  let order: Condition | undefined;
  const byDuel = async (also: Condition, context: Context): Promise<Valuation | undefined> => {
    duel ??= await Duel.start(reduced, move, lessons, context);
    order ??= wanted === 'any' && duel.needsReplies ? sortedMove(reduced, move, context.budget) : TRUE;
    return duel.win(and([also, order]), context);
  };
  return (also, { solver, budget }) =>
    takeTurns(budget, FIRST_TURN_MILLISECONDS, [
      (turn) => byDuel(also, { solver, budget: turn }),
      (turn) => askSolver(and([sentenceOf(reduced, move), also, order ?? TRUE]), 'qsat', { solver, budget: turn }),
    ]);
}
