/** Answers a question: the reductions in order, then CEGAR, in turns with enumeration and the solver if it stalls. */
import { TRUE, and } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { GAVE_UP, withSolverInReserve, type Method } from '../decide/budget.js';
import { smallestInTime } from '../decide/minimise.js';
import { satisfy } from '../decide/satisfy.js';
import { askSolver, type Context } from '../decide/solver.js';
import type { MethodName } from '../decide/tally.js';
import { TUNING } from '../tuning.js';
import { Cegar } from './cegar.js';
import { movesOf } from './effects.js';
import { reduce, relevant, type Encoding } from './encoding.js';
import type { Wanted } from './enumeration.js';
import { Experience } from './experience.js';
import { moveFrom } from './moves.js';
import { parametersIn, type Move, type Question } from './question.js';
import { dropBounds } from './reductions/bounds.js';
import { openDirection } from './reductions/direction.js';
import { sortedMove } from './reductions/symmetry.js';
import { sentenceOf } from './sentence.js';

/** How it was found, and a solution, which is undefined if we lose. Only that of a `MoveSearch` is a move. */
interface Outcome {
  readonly solution: Valuation | undefined;
  readonly method: MethodName;
}

/** Whether we win. The question has no parameter. */
export async function answer(question: Question, context: Context, experience = new Experience()): Promise<boolean> {
  const asked = performance.now();
  const { solution, method } = await outcomeOf(closed(question), context, experience);
  context.budget.tally.answered(method, asked);
  return solution !== undefined;
}

/** The winning move with the fewest agents, or undefined if we lose. Our sizes are constants. */
export async function winningMove(
  question: Question,
  context: Context,
  experience = new Experience(),
): Promise<Move | undefined> {
  const encoding = reduce(relevant(closed(question)));
  const search = new MoveSearch(encoding, experience, 'least');
  const { solution, method } = await search.find(TRUE, context);
  if (solution === undefined) return undefined;
  const find = async (also: Condition, turn: Context): Promise<Valuation | undefined> => (await search.find(also, turn)).solution;
  // Enumeration has put one group's moves in order of size already.
  const least =
    method === 'enumeration' && encoding.reduced.ours.length === 1
      ? solution
      : await smallestInTime(find, solution, encoding.move.variables.flat(), context);
  return moveFrom(least, encoding.move, encoding.reduced.ours, question.ours.length);
}

async function outcomeOf(given: Question, context: Context, experience: Experience): Promise<Outcome> {
  const reduced = dropBounds(given, new Fresh());
  const outcomes = movesOf(reduced.ours) * movesOf(reduced.theirs);
  if (experience.enumerates && outcomes <= TUNING.enumeration.fewOutcomes && !hasQuantifier(given.guard))
    return {
      solution: experience.outcomesOf(reduced).canForce(reduced.guard, context.budget) ? new Map() : undefined,
      method: 'enumeration',
    };

  context.budget.spend(given.guard.size * TUNING.budget.stepsPerNodeBuilt);
  const question = relevant(given);
  if (question.guard.kind === 'truth') return { solution: question.guard.value ? new Map() : undefined, method: 'reductions' };
  const direction = question.theirs.some(({ size }) => typeof size === 'number')
    ? openDirection(dropBounds(question, new Fresh()))
    : undefined;
  if (direction !== undefined) return { solution: await satisfy(direction, context), method: 'reductions' };
  return new MoveSearch(reduce(question), experience, 'any').find(TRUE, context);
}

/** The search for a move would choose a parameter's value too, as if it were ours to choose. */
function closed(question: Question): Question {
  const [open] = parametersIn(question);
  if (open !== undefined) throw new Error(`The parameter ${open.name} has no value.`);
  return question;
}

class MoveSearch {
  private cegar: Cegar | undefined;
  private order: Condition | undefined;

  /** If `any` winning move will do, it may pass over some. */
  constructor(
    private readonly encoding: Encoding,
    private readonly experience: Experience,
    private readonly wanted: Wanted,
  ) {}

  /** A winning move that also meets a condition. */
  async find(also: Condition, { solver, budget }: Context): Promise<Outcome> {
    const { experience } = this;
    const { reduced, move } = this.encoding;
    const own: Method<Outcome>[] = [(turn) => this.byCegar(also, { solver, budget: turn })];
    if (experience.enumerates && also === TRUE) {
      own.push(async (turn) =>
        by('enumeration', await experience.enumerationOf(reduced).win(reduced.ours, move, this.wanted, { solver, budget: turn })),
      );
      if (experience.hasEnumerated(reduced)) own.reverse();
    }
    const bySolver: Method<Outcome> = async (turn) =>
      by('Z3', await askSolver(and([sentenceOf(reduced, move), also, this.order ?? TRUE]), 'qsat', { solver, budget: turn }));
    return withSolverInReserve(budget, TUNING.question, own, [bySolver]);
  }

  private async byCegar(also: Condition, context: Context): Promise<Outcome> {
    const { reduced, move } = this.encoding;
    this.cegar ??= await Cegar.start(reduced, move, this.experience.refinements, context);
    this.order ??= this.wanted === 'any' && this.cegar.needsReplies ? sortedMove(reduced, move, context.budget) : TRUE;
    const solution = await this.cegar.win(and([also, this.order]), context);
    return { solution, method: this.cegar.needsReplies ? 'counterexamples' : 'reductions' };
  }
}

function by(method: MethodName, solution: Valuation | undefined | typeof GAVE_UP): Outcome | typeof GAVE_UP {
  return solution === GAVE_UP ? solution : { solution, method };
}
