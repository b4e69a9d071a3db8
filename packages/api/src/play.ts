/** A game played by a user, whose moves have to be checked against the rules. */
import {
  Game,
  Parts,
  arithmetic,
  plainKindOf,
  printFormula,
  type Checker,
  type Context,
  type Formula,
  type Model,
  type Move as CoreMove,
  type Query,
  type Side,
  type Strategic,
  type Team,
} from '#core';
import type { Exact, GamePosition, Move, PlayedRound, PlayRequest, PositionRequest, Teams } from '#types';
import { exact } from '#words';
import { InputError } from './errors.js';
import type { Explainer } from './explanation.js';
import { agentsOf, type Names } from './names.js';
import { owedInWords } from './narration/plays.js';

/** What every game of one request shares. */
export interface Venue {
  readonly checker: Checker;
  readonly names: Names;
  readonly explainer: Explainer;
  readonly context: Context;
}

export class PlaySession {
  private readonly model: Model;
  private readonly names: Names;

  /** `entered` has the state at which each game around this one ended. */
  private constructor(
    private readonly venue: Venue,
    private readonly written: Strategic,
    private readonly entered: readonly number[],
    private readonly game: Game,
  ) {
    this.model = venue.checker.model.source;
    this.names = venue.names;
  }

  /** Undefined if the query has no strategic operator. */
  static async of(venue: Venue, query: Query, { stage, teams }: PositionRequest): Promise<PlaySession | undefined> {
    const parts = new Parts(venue.checker, venue.context);
    const entered = partsOfStage(stage).entered.map((name) => venue.names.stateNumber(name));
    let operator = await parts.firstOperator(query);
    for (const state of entered) operator = operator && (await parts.nestedOperator(goalOf(operator), state));
    if (operator === undefined && stage !== undefined) throw new InputError(`This check's game has no stage ${stage}.`);
    return operator && PlaySession.on(venue, operator, entered, teams);
  }

  private static async on(venue: Venue, operator: Strategic, entered: readonly number[], teams?: Teams): Promise<PlaySession> {
    const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => resized(operator[side], teams?.[side]));
    const written = { ...operator, ours, theirs };
    return new PlaySession(venue, written, entered, await Game.of(venue.checker, written, venue.context));
  }

  position(request: PositionRequest): Promise<GamePosition> {
    return this.arriving(this.positionOf(request));
  }

  async play(request: PlayRequest): Promise<PlayedRound> {
    const { game, venue } = this;
    const state = this.names.stateNumber(request.state);
    const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => request[side] && this.read(request[side], side, state));
    const round = await game.play(this.positionOf(request), { ours, theirs }, venue.context);
    const position = await this.arriving(round.next);
    return {
      ...(await venue.explainer.round(round)),
      ...this.names.valuations([round.state, round.edge.target]),
      outcome: position.outcome,
      position,
    };
  }

  /** A play that meets its objective, or breaks it, only by a nested operator goes on in that operator's game. */
  private async arriving(position: number): Promise<GamePosition> {
    const { game, names, written, entered, venue } = this;
    const [state, outcome] = [game.guide.stateOf(position), game.ourOutcome(position)];
    const nested =
      outcome === 'open' ? undefined : await new Parts(venue.checker, venue.context).nestedOperator(goalOf(written), state);
    if (nested !== undefined)
      return (await PlaySession.on(venue, nested, [...entered, state])).position({ state: names.state(state) });
    const move = await game.bestMove(position, venue.context);
    const [{ memory }, valuation] = [game.guide, names.valuation(state)];
    const stage = entered.map((each) => names.state(each)).join(' ') + (memory ? `@${memory.save(position)}` : '');
    const owed = memory && owedInWords({ ...memory.owedAt(position), oldest: [] });
    return {
      state: names.state(state),
      ...(valuation && { valuation }),
      ...(stage !== '' && { stage }),
      teams: {
        ours: written.ours.map(({ term }) => exact(term.constant)),
        theirs: written.theirs.map(({ term }) => exact(term.constant)),
      },
      temporal: plainKindOf(written.objective) ?? 'LTL',
      ...(written.second && { first: 'theirs' }),
      ...(owed && { memory: owed }),
      formula: printFormula(written),
      winning: game.weWin(position),
      outcome,
      choices: this.choices(state).map(({ key, team }) => ({ key, team })),
      move: names.move(move),
      moveText: names.moveInWords(move),
    };
  }

  private positionOf({ state: name, stage }: PositionRequest): number {
    const { guide } = this.game;
    const [state, { saved }] = [name === undefined ? this.model.initial : this.names.stateNumber(name), partsOfStage(stage)];
    const position = saved === undefined ? guide.start(state) : guide.memory?.restore(saved);
    if (position === undefined || guide.stateOf(position) !== state)
      throw new InputError(`This check's game has no stage ${stage} at ${name}.`);
    return position;
  }

  private choices(state: number): { key: string; team: number; action: number }[] {
    return this.model.states[state].available.flatMap((actions, team) =>
      actions.map((action) => ({ key: this.names.key(team, action), team, action })),
    );
  }

  private read(given: Move, side: Side, state: number): CoreMove {
    const choices = this.choices(state);
    const move = this.written[side].map(() => new Map<number, bigint>());
    for (const [key, value] of Object.entries(given)) {
      const agents = agentsOf(value, key);
      const choice = choices.find((each) => each.key === key);
      if (choice === undefined) throw new InputError(`${key} is not available at ${this.names.state(state)}.`);
      if (agents > 0n) move[choice.team].set(choice.action, agents);
    }
    this.written[side].forEach(({ type, term: { constant } }, team) => {
      const used = [...move[team].values()].reduce((sum, agents) => sum + agents, 0n);
      const owner = side === 'ours' ? 'we have' : 'the opponent has';
      if (used > constant)
        throw new InputError(`That move takes ${used} ${type ? `${type} ` : ''}agents, and ${owner} only ${constant}.`);
    });
    return move;
  }
}

/** The operand that settles a play. In an objective with memory no single one does. */
function goalOf({ objective, operands }: Strategic): Formula {
  return plainKindOf(objective) === undefined ? { kind: 'truth', value: true } : operands[operands.length - 1];
}

/** A stage is the states at which the outer games ended, and after `@` what the present one remembers. */
function partsOfStage(stage = ''): { entered: string[]; saved: string | undefined } {
  const [states, saved] = stage.split('@');
  return { entered: states.split(' ').filter(Boolean), saved };
}

function resized(team: Team, sizes: readonly Exact[] | undefined): Team {
  if (sizes !== undefined && sizes.length !== team.length)
    throw new InputError(`A team needs ${team.length} numbers, one for each type of agent.`);
  return team.map(({ type, term }, i) => ({
    type,
    term: sizes ? arithmetic.constant(agentsOf(sizes[i], 'A team')) : term,
    variables: [],
  }));
}
