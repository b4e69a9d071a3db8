/**
 * Moves and replies that take the place of a quantifier. They are only hints: a wrong one, or too few, leaves its query
 * satisfiable, and can prove nothing that is false.
 */
import { atMost } from '../arithmetic/comparison.js';
import { and, not } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, constant, variable } from '../arithmetic/term.js';
import { fixing, hasQuantifier, substitute } from '../arithmetic/traverse.js';
import { agentsIn, movesOf } from '../game/effects.js';
import { unknownsOf } from '../game/region.js';
import { ReplyEliminator } from '../game/reply-eliminator.js';
import { skolemTerms } from './skolem.js';
import { Fresh } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { decide, isSatisfiable, withoutQuantifiers } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { cornersOf, linearMove, whereBeaten, type LinearMove } from '../game/linear-move.js';
import { countsOf, guardAfter, moveVariables, type MoveVariables } from '../game/moves.js';
import type { Oracle } from '../game/oracle.js';
import { limited, parametersIn, substituteQuestion, type Group, type Question } from '../game/question.js';

const MOST_MOVES = 40;
const MOST_CHOICES = 80;
const FEW_MOVES = 20;

/** The effort for one hint. Past it, the query keeps its quantifiers. */
const MOST_EFFORT = 1500;
/** A single linear move makes the shortest query, but often there is none. */
const EFFORT_FOR_ONE_MOVE = 300;

export async function hinted<T>(
  context: Context,
  find: (turn: Context) => Promise<T>,
  effort = MOST_EFFORT,
): Promise<T | undefined> {
  return (await attempt(context.budget, effort, (budget) => find({ ...context, budget })))?.value;
}

/** At each value in the region, one of these wins. A quantified count of either side stands for any number. */
export async function winningMoves(
  question: Question,
  region: Condition,
  oracle: Oracle,
  context: Context,
): Promise<LinearMove[] | undefined> {
  const byOracle: MoveFinder = async (point, turn) =>
    (await oracle.move(substituteQuestion(question, fixing(point)), turn))?.map((taken) => countsOf([taken]));
  if (parametersIn(question).length === 0)
    return hinted(context, async (turn) => {
      const move = await byOracle(new Map(), turn);
      return move && [move];
    });
  const linear = await hinted(context, (turn) => linearMove(question, region, turn), EFFORT_FOR_ONE_MOVE);
  if (linear !== undefined) return [linear];
  return (
    (await hinted(context, async (turn) => covering(question, region, await byProjection(question, turn), turn))) ??
    hinted(context, (turn) => covering(question, region, byOracle, turn))
  );
}

/** A move that wins at the point, and as far around it as may be. */
type MoveFinder = (point: Valuation, context: Context) => Promise<LinearMove | undefined>;

async function byProjection({ guard, ours, theirs }: Question, context: Context): Promise<MoveFinder> {
  const fresh = new Fresh();
  const move = variablesFor(ours, fresh);
  const replies = new ReplyEliminator(move.counts, fresh, context);
  const wins = and([move.legal, await replies.of(await withoutQuantifiers(guard, context), limited(theirs))]);
  const unknowns = unknownsOf(wins);
  return async (point, turn) => {
    const terms = await skolemTerms(wins, unknowns, point, turn);
    return terms && moveOf(terms, move, ours);
  };
}

async function covering(
  question: Question,
  region: Condition,
  find: MoveFinder,
  context: Context,
): Promise<LinearMove[] | undefined> {
  const [moves, fresh] = [new Array<LinearMove>(), new Fresh()];
  const moveAt = async (point: Valuation): Promise<LinearMove | undefined> => {
    for (const corner of cornersOf(question.ours))
      if (!(await isSatisfiable(substitute(whereBeaten(corner, question), fixing(point)), context))) return corner;
    return find(point, context);
  };
  for (let left = region; moves.length < MOST_MOVES;) {
    const point = await decide(left, context);
    if (point === undefined) return moves;
    const move = await moveAt(new Map(parametersIn(question).map((id) => [id, point.get(id) ?? 0n])));
    if (move === undefined) return undefined;
    moves.push(move);
    left = and([left, whereBeaten(move, question, fresh)]);
  }
  return undefined;
}

/** Against each move, one of these replies wins. They are terms over the parameters and the variables of `move`. */
export async function refutingReplies(
  question: Question,
  region: Condition,
  context: Context,
): Promise<{ move: LinearMove; replies?: LinearMove[] }> {
  const fresh = new Fresh();
  const [move, reply] = [variablesFor(question.ours, fresh), variablesFor(question.theirs, fresh)];
  const beats = and([reply.legal, not(guardAfter(question.guard, move.counts, reply.counts))]);
  const simple = [...cornersOf(question.theirs), ...fewMovesOf(question.theirs)].map(
    (taken) =>
      new Map(
        question.theirs.flatMap(({ actions }, type) =>
          actions.map((action, i) => [reply.variables[type][i], taken[type].get(action) ?? ZERO] as const),
        ),
      ),
  );
  const choices = await witnessesOf(beats, reply.variables.flat(), and([region, move.legal]), context, simple);
  const unknown = new Map(move.variables.flat().map((id) => [id, variable(id)]));
  return { move: moveOf(unknown, move, question.ours), replies: choices?.map((terms) => moveOf(terms, reply, question.theirs)) };
}

/**
 * Terms for some natural unknowns, over the other variables. Wherever `where` holds, one of the choices meets the condition.
 * The `preferred` ones are taken where they do.
 */
export async function witnessesOf(
  condition: Condition,
  unknowns: readonly Variable[],
  where: Condition,
  context: Context,
  preferred: readonly Map<Variable, Term>[] = [],
): Promise<Map<Variable, Term>[] | undefined> {
  const choices: Map<Variable, Term>[] = [];
  const metBy = (terms: ReadonlyMap<Variable, Term>): Condition =>
    and([...[...terms.values()].map((term) => atMost(ZERO, term)), substitute(condition, (id) => terms.get(id))]);
  const simple = hasQuantifier(condition) ? [] : preferred.map((terms) => ({ terms, met: metBy(terms) }));
  for (let left = where; choices.length < MOST_CHOICES;) {
    const some = await decide(left, context);
    if (some === undefined) return choices;
    const terms = simple.find(({ met }) => holds(met, some))?.terms ?? (await skolemTerms(condition, unknowns, some, context));
    if (terms === undefined) return undefined;
    left = and([left, not(metBy(terms))]);
    choices.push(terms);
  }
  return undefined;
}

/** Every move of the groups, if they have very few. With remainders in a guard, nothing else is as easy for a solver. */
function fewMovesOf(groups: readonly Group[]): LinearMove[] {
  if (!(movesOf(limited(groups)) <= FEW_MOVES)) return [];
  const within = ([action, ...others]: readonly number[], agents: number): [number, Term][][] =>
    action === undefined
      ? [[]]
      : Array.from({ length: agents + 1 }, (_, taken) =>
          within(others, agents - taken).map((rest): [number, Term][] => [[action, constant(BigInt(taken))], ...rest]),
        ).flat();
  return limited(groups).reduce<LinearMove[]>(
    (moves, group) => moves.flatMap((move) => within(group.actions, agentsIn(group)).map((taken) => [...move, new Map(taken)])),
    [[]],
  );
}

function moveOf(terms: ReadonlyMap<Variable, Term>, { variables }: MoveVariables, groups: readonly Group[]): LinearMove {
  return variables.map((own, type) => new Map(own.map((id, i) => [groups[type].actions[i], terms.get(id) ?? ZERO])));
}

function variablesFor(groups: readonly Group[], fresh: Fresh): MoveVariables {
  return moveVariables(limited(groups), fresh);
}
