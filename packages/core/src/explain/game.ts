/** The solved game of one strategic operator, and how each side plays it best. */
import { larger, smaller } from '../arithmetic/integers.js';
import { constant } from '../arithmetic/term.js';
import { valuesRead, type Checker } from '../checking/checker.js';
import type { Solution } from '../checking/fixpoints.js';
import { leastPassing } from '../checking/optimum.js';
import type { StateSet } from '../checking/state-set.js';
import type { Context } from '../decide/solver.js';
import type { Move, Question } from '../game/question.js';
import type { Formula, Strategic, Team } from '../logic/formula.js';
import { nf, splitPrefix, type Prefix } from '../logic/normal-form.js';
import type { DeterministicModel, Edge } from '../model/deterministic-model.js';
import { Referee, type Sizes } from './referee.js';

export type Outcome = 'open' | 'won' | 'lost';

export interface Round {
  readonly state: number;
  readonly ours: Move;
  readonly theirs: Move;
  readonly edge: Edge;
}

export class Game {
  readonly ours: Sizes;
  readonly theirs: Sizes;
  readonly referee: Referee;
  private readonly model: DeterministicModel;
  private readonly question: ReturnType<Checker['questionsOf']>;
  private distances: number[] | undefined;

  private constructor(
    private readonly checker: Checker,
    readonly operator: Strategic,
    prefix: Prefix,
    private readonly solution: Solution,
    private readonly operands: readonly StateSet[],
  ) {
    const sizesOf = (team: Team): Sizes => team.map((count) => (count.variables.length > 0 ? undefined : count.term.constant));
    this.ours = sizesOf(operator.ours);
    this.theirs = sizesOf(operator.theirs);
    this.model = checker.model.at(valuesRead(operator));
    this.referee = new Referee(this.model, this.theirs);
    this.question = checker.questionsOf(operator, prefix);
  }

  /** `formula` has no free variable, and its normal form is an operator with at most `forall` over their counts. */
  static async of(checker: Checker, formula: Formula, context: Context): Promise<Game> {
    const normal = nf(formula);
    const { prefix, operator } = splitPrefix(normal) as { prefix: Prefix; operator: Strategic };
    const operands: StateSet[] = [];
    for (const operand of operator.operands) operands.push(await checker.extension(operand, context));
    return new Game(checker, operator, prefix, await checker.solution(normal, context), operands);
  }

  isWinning(state: number): boolean {
    return this.solution.winning[state] === 1;
  }

  /** Whether being at a state settles the play. For `X` that takes a round. */
  outcomeAt(state: number): Outcome {
    const { temporal } = this.operator;
    const [first, last] = [this.operands[0][state] === 1, this.operands[this.operands.length - 1][state] === 1];
    if (temporal === 'X') return 'open';
    if (temporal === 'G') return first ? 'open' : 'lost';
    return last ? 'won' : first || temporal === 'F' ? 'open' : 'lost';
  }

  outcomeOf({ edge: { target } }: Round): Outcome {
    return this.operator.temporal !== 'X' ? this.outcomeAt(target) : this.operands[0][target] === 1 ? 'won' : 'lost';
  }

  /**
   * Whether a step serves us. From a winning state we can force one that does, and for `U` and `F` it makes progress.
   * From a losing state the opponent can force one that does not, and for `G` that is progress for them.
   */
  serves(state: number, next: number): boolean {
    const { winning, rounds } = this.solution;
    if (this.operator.temporal === 'X') return this.operands[0][next] === 1;
    if (this.operator.temporal === 'G') return winning[next] === 1 || (winning[state] === 0 && rounds[next] >= rounds[state]);
    return winning[next] === 1 && (winning[state] === 0 || rounds[next] < rounds[state]);
  }

  /** Our smallest winning move. If there is none, our best attempt. */
  async bestMove(state: number, context: Context): Promise<Move> {
    const idle = this.ours.map(() => new Map<number, bigint>());
    if (this.outcomeAt(state) !== 'open') return idle;
    const serving = this.towards(state, (next) => this.serves(state, next));
    if (this.isWinning(state)) return this.sureMove(serving, context);

    const attempt = await this.sturdiestMove(serving, context);
    if (this.operator.temporal === 'X') return attempt ?? idle;
    if (this.operator.temporal !== 'G') {
      return (
        attempt ??
        (await this.sturdiestMove(
          this.towards(state, (next) => this.distance(next) < this.distance(state)),
          context,
        )) ??
        idle
      );
    }
    // A state that fell in round `r` can hold out for that many rounds, and no attempt is worth losing sooner.
    const { rounds } = this.solution;
    const delays = (next: number): boolean => this.isWinning(next) || rounds[next] >= rounds[state] - 1;
    const isSafe = attempt !== undefined && (await this.referee.successors(state, attempt, context)).every(delays);
    return isSafe ? attempt : this.sureMove(this.towards(state, delays), context);
  }

  /** The smallest reply that leads where the opponent likes it best. */
  async bestReply(state: number, ours: Move, context: Context): Promise<Move> {
    const edges = this.model.edges[state];
    for (const appeal of [...new Set(edges.map(({ target }) => this.appeal(target)))].sort((a, b) => b - a)) {
      await context.budget.pause();
      const reply = await this.referee.replyAlong(
        state,
        ours,
        edges.filter(({ target }) => this.appeal(target) === appeal),
        context,
      );
      if (reply !== undefined) return reply;
    }
    throw new Error('No reply leads anywhere.');
  }

  /** One round. Each side plays its best unless its move is given. */
  async play(state: number, given: { readonly ours?: Move; readonly theirs?: Move }, context: Context): Promise<Round> {
    const ours = given.ours ?? (await this.bestMove(state, context));
    const theirs = given.theirs ?? (await this.bestReply(state, ours, context));
    if (!this.referee.isLegal(state, ours, this.ours) || !this.referee.isLegal(state, theirs, this.theirs))
      throw new Error('A move breaks the rules.');
    return { state, ours, theirs, edge: await this.referee.fired(state, ours, theirs, context) };
  }

  private towards(state: number, isTarget: (next: number) => boolean): Question {
    return this.question(state, this.model.guardInto(state, isTarget));
  }

  private async sureMove(question: Question, context: Context): Promise<Move> {
    const move = await this.checker.oracle.move(question, context);
    if (move === undefined) throw new Error('The fixpoint relies on a move that does not exist.');
    return move;
  }

  /** The move that wins against the largest part of their team. Undefined if we cannot win even unopposed. */
  private async sturdiestMove(question: Question, context: Context): Promise<Move | undefined> {
    const most = this.theirs.reduce<bigint>((best, size) => larger(best, size ?? 0n), 0n);
    const capped = (cap: bigint): Question => ({
      ...question,
      theirs: question.theirs.map(({ actions }, type) => ({ actions, size: constant(smaller(this.theirs[type] ?? cap, cap)) })),
    });
    const tooMany = await leastPassing(async (cap) => cap > most || !(await this.checker.oracle.wins(capped(cap), context)));
    return tooMany === 0n ? undefined : this.sureMove(capped(tooMany - 1n), context);
  }

  /** How much the opponent likes a state: a quick win best, then one far from our goal, then a slow loss. */
  private appeal(state: number): number {
    const { size } = this.model;
    const round = this.solution.rounds[state];
    if (this.operator.temporal === 'X') return 1 - this.operands[0][state];
    if (this.operator.temporal === 'G') return this.isWinning(state) ? 0 : size + 1 - round;
    if (this.isWinning(state)) return round;
    return size + 1 + (this.outcomeAt(state) === 'lost' ? size + 1 : Math.min(this.distance(state), size));
  }

  private distance(state: number): number {
    return (this.distances ??= this.model.distancesTo((other) => this.outcomeAt(other) === 'won'))[state];
  }
}
