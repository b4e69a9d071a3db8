/** A game played by a user, whose moves have to be checked against the rules. */
import {
  Game,
  arithmetic,
  printFormula,
  type Checker,
  type Context,
  type Model,
  type Move as CoreMove,
  type Side,
  type Strategic,
  type Team,
} from '#core';
import { InputError } from './errors.js';
import { roundOf } from './explanation.js';
import { agentsOf, exact, type Names } from './names.js';
import type { Exact, GamePosition, Move, PlayedRound, PlayRequest, Teams } from './types.js';

export class Table {
  private constructor(
    private readonly model: Model,
    private readonly names: Names,
    private readonly written: Strategic,
    private readonly game: Game,
  ) {}

  static async of(
    checker: Checker,
    names: Names,
    operator: Strategic,
    teams: Teams | undefined,
    context: Context,
  ): Promise<Table> {
    const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => resized(operator[side], teams?.[side]));
    const written = { ...operator, ours, theirs };
    return new Table(checker.model.source, names, written, await Game.of(checker, written, context));
  }

  async position(name: string | undefined, context: Context): Promise<GamePosition> {
    const { game, names, written } = this;
    const state = name === undefined ? this.model.initial : names.stateNumber(name);
    const move = await game.bestMove(state, context);
    return {
      state: names.state(state),
      teams: {
        ours: written.ours.map(({ term }) => exact(term.constant)),
        theirs: written.theirs.map(({ term }) => exact(term.constant)),
      },
      temporal: written.temporal,
      formula: printFormula(written),
      winning: game.isWinning(state),
      outcome: game.outcomeAt(state),
      choices: this.choices(state).map(({ key, team }) => ({ key, team })),
      move: names.move(move),
      moveText: names.moveInWords(move),
    };
  }

  async play(request: PlayRequest, context: Context): Promise<PlayedRound> {
    const state = this.names.stateNumber(request.state);
    const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => request[side] && this.read(request[side], side, state));
    const round = await this.game.play(state, { ours, theirs }, context);
    const played = roundOf(round, this.names);
    return { ...played, outcome: this.game.outcomeOf(round), position: await this.position(played.next, context) };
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

function resized(team: Team, sizes: readonly Exact[] | undefined): Team {
  if (sizes !== undefined && sizes.length !== team.length)
    throw new InputError(`A team needs ${team.length} numbers, one for each type of agent.`);
  return team.map(({ type, term }, i) => ({
    type,
    term: sizes ? arithmetic.constant(agentsOf(sizes[i], 'A team')) : term,
    variables: [],
  }));
}
