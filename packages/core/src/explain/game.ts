/** The solved game of one strategic operator, and how each side plays it best. */
import { FALSE } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { counter } from '../arithmetic/variables.js';
import { valuesRead, type Checker } from '../checking/checker.js';
import type { Context } from '../decide/solver.js';
import { countsOf } from '../game/moves.js';
import type { Move, Question } from '../game/question.js';
import { sidesInTurn, type Formula, type Side, type Strategic } from '../logic/formula.js';
import { nf, splitPrefix, type Prefix } from '../logic/normal-form.js';
import type { DeterministicModel, Edge } from '../model/deterministic-model.js';
import { Attempts } from './attempts.js';
import { shortfall, totalMiss } from './closeness.js';
import type { Guide, Outcome, StateTest } from './guide.js';
import { guideOf, seenBy } from './guides.js';
import { Referee, type Sizes } from './referee.js';

export interface Round {
  readonly state: number;
  /** The side that committed first. */
  readonly first: Side;
  readonly ours: Move;
  readonly theirs: Move;
  readonly edge: Edge;
  /** The position after it. */
  readonly next: number;
  /** Absent if no step from here was better or worse than another. */
  readonly decisive?: Decisive;
}

/** The guard on which a round turned: one that fired, or one that a side needed and did not get. */
export interface Decisive {
  readonly edge: Edge;
  readonly neededBy?: Side;
  /** The counters in that round, and the parameters. */
  readonly at: Valuation;
}

/** Of the guards that a side would have preferred, this many are measured for the closest. */
const MOST_COMPARED = 200;

export class Game {
  /** The sizes of the side that commits first, and of the side that replies. */
  readonly committing: Sizes;
  readonly replying: Sizes;
  readonly referee: Referee;
  readonly question: (state: number, guard: Condition) => Question;

  private constructor(
    readonly checker: Checker,
    readonly model: DeterministicModel,
    readonly operator: Strategic,
    prefix: Prefix,
    readonly guide: Guide,
  ) {
    [this.committing, this.replying] = sidesInTurn(operator).map((side) =>
      operator[side].map(({ variables, term }) => (variables.length > 0 ? undefined : term)),
    );
    this.referee = new Referee(model, this.replying);
    this.question = checker.questionsOf(operator, prefix);
  }

  /** `formula` has no free variable, and its normal form is an operator whose quantifiers are only over the side that replies. */
  static async of(checker: Checker, formula: Formula, context: Context): Promise<Game> {
    const normal = nf(formula);
    const { prefix, operator } = splitPrefix(normal) as { prefix: Prefix; operator: Strategic };
    const model = checker.model.at(valuesRead(operator));
    return new Game(checker, model, operator, prefix, await guideOf(checker, model, normal, context));
  }

  /** For our side, whichever commits first. */
  weWin(position: number): boolean {
    return this.guide.isWinning(position) === !this.operator.second;
  }

  ourOutcome(position: number): Outcome {
    return seenBy(this.operator.second ?? false, this.guide.outcomeAt(position));
  }

  /** When a step from a position serves the side that commits. */
  serving(position: number): Condition {
    return this.model.guardInto(this.guide.stateOf(position), (next) => this.guide.serves(position, next));
  }

  /** For the side that commits: the smallest winning move. If there is none, the best attempt. */
  async bestMove(position: number, context: Context): Promise<Move> {
    const { guide, model, checker } = this;
    const state = guide.stateOf(position);
    const idle = this.committing.map(() => new Map<number, bigint>());
    if (guide.outcomeAt(position) !== 'open') return idle;
    if (guide.isWinning(position)) return sure(await checker.oracle.move(this.question(state, this.serving(position)), context));

    const attempts = new Attempts(checker.oracle, context);
    const towards = (isTarget: StateTest): Question => this.question(state, model.guardInto(state, isTarget));
    const { hopes, floor } = guide.prospects(position);
    let attempt: Move | undefined;
    for (const hope of hopes) attempt ??= await attempts.sturdiest(towards(hope));
    for (const hope of hopes) attempt ??= await attempts.nearest(towards(hope));
    // A parameter's value may put a hope out of reach, and the guard as written still tells which actions work towards it.
    if (attempt?.every(({ size }) => size === 0) ?? true) {
      const aim = { ...towards(hopes[0]), guard: checker.model.guardInto(state, hopes[0]) };
      attempt = await attempts.full(
        towards(() => true),
        aim,
      );
    }
    if (floor === undefined || (await this.referee.successors(state, attempt ?? idle, context)).every(floor))
      return attempt ?? idle;
    return sure(await attempts.full(towards(floor)));
  }

  /** A reply that leads where its side likes it best, and comes closest to anything that it would like better. */
  async bestReply(position: number, move: Move, context: Context): Promise<Move> {
    const { guide, model } = this;
    const state = guide.stateOf(position);
    const edges = model.edges[state];
    const appeals = new Map(edges.map(({ target }) => [target, guide.appeal(position, target)]));
    for (const appeal of [...new Set(appeals.values())].sort((a, b) => b - a)) {
      await context.budget.pause();
      const along = edges.filter(({ target }) => appeals.get(target) === appeal);
      const better: StateTest = (next) => (appeals.get(next) ?? 0) > appeal;
      const wish = edges.some(({ target }) => better(target)) ? model.guardInto(state, better) : FALSE;
      const reply = await this.referee.replyAlong(state, move, along, wish, context);
      if (reply !== undefined) return reply;
    }
    throw new Error('No reply leads anywhere.');
  }

  /** One round. Each side plays its best unless its move is given. */
  async play(position: number, given: Partial<Record<Side, Move>>, context: Context): Promise<Round> {
    const { guide, referee, operator } = this;
    const [state, [first, last]] = [guide.stateOf(position), sidesInTurn(operator)];
    const move = given[first] ?? (await this.bestMove(position, context));
    const reply = given[last] ?? (await this.bestReply(position, move, context));
    if (
      !(await referee.isLegal(state, move, this.committing, context)) ||
      !(await referee.isLegal(state, reply, this.replying, context))
    )
      throw new Error('A move breaks the rules.');
    const edge = await referee.fired(state, move, reply, context);
    const counts = [...countsOf([...move, ...reply])].map(([action, { constant }]) => [counter(action), constant] as const);
    const decisive = await this.decisive(position, edge, new Map([...valuesRead(operator), ...counts]));
    const [ours, theirs] = first === 'ours' ? [move, reply] : [reply, move];
    return { state, first, ours, theirs, edge, next: guide.after(position, edge.target), ...(decisive && { decisive }) };
  }

  /** `otherwise` explains nothing, so it is always a written guard. */
  private async decisive(position: number, fired: Edge, at: Valuation): Promise<Decisive | undefined> {
    const { guide } = this;
    const appealOf = ({ target }: Edge): number => guide.appeal(position, target);
    const others = this.model.edges[guide.stateOf(position)].filter((edge) => appealOf(edge) !== appealOf(fired));
    if (others.length === 0) return undefined;
    const better = others.filter((edge) => appealOf(edge) < appealOf(fired));
    const lost = better.length > 0 && !(guide.isWinning(position) && guide.serves(position, fired.target));
    const serving = better.filter(({ target }) => guide.serves(position, target));
    const wanted = lost ? (serving.length > 0 ? serving : better) : fired.otherwise ? others : [];
    // Another branch of the transition that fired is explained by the values that its updates took.
    if (wanted.some(({ site, text }) => site === fired.site && text === fired.text)) return { edge: fired, at };
    // If `otherwise` would have done, no other guard was needed: it was enough that this one did not fire.
    if (wanted.some(({ otherwise }) => otherwise) && !fired.otherwise) return { edge: fired, at };
    let closest: { edge: Edge; slack: number; miss: number } | undefined;
    for (const edge of wanted.filter(({ otherwise }) => !otherwise).slice(0, MOST_COMPARED)) {
      const [slack, miss] = [await shortfall(edge.guard, at), totalMiss(edge.guard, at)];
      if (closest === undefined || slack < closest.slack || (slack === closest.slack && miss < closest.miss))
        closest = { edge, slack, miss };
    }
    if (closest === undefined) return { edge: fired, at };
    return { edge: closest.edge, neededBy: sidesInTurn(this.operator)[better.includes(closest.edge) ? 0 : 1], at };
  }
}

function sure(move: Move | undefined): Move {
  if (move === undefined) throw new Error('The solution of a game relies on a move that does not exist.');
  return move;
}
