/** Strategies and attacks. Each move is put to the referee before it is handed out. */
import type { Context } from '../decide/solver.js';
import type { Move } from '../game/question.js';
import type { Game, Round } from './game.js';

export interface Step {
  readonly state: number;
  readonly move: Move;
  /** Where some reply leads. */
  readonly next: readonly number[];
}

export interface Attack {
  readonly rounds: readonly Round[];
  /** The state after the last round. */
  readonly end: number;
  /** The round to which the play returns, if it goes on for ever. */
  readonly loopsTo: number | undefined;
}

/** A move for each of some winning states that needs one, and for each state that the play can go on to. */
export async function strategyFrom(game: Game, starts: readonly number[], context: Context): Promise<Step[]> {
  const steps: Step[] = [];
  const reached = new Set(starts);
  for (const state of reached) {
    if (game.outcomeAt(state) !== 'open') continue;
    const move = await game.bestMove(state, context);
    const next = await game.referee.successors(state, move, context);
    if (!game.referee.isLegal(state, move, game.ours) || !next.every((target) => game.serves(state, target))) {
      throw new Error('A strategy does not hold up against the guards.');
    }
    steps.push({ state, move, next });
    if (game.operator.temporal !== 'X') for (const target of next) reached.add(target);
  }
  return steps;
}

/** From a losing state, our best attempts and the replies that beat them, until the play is lost or repeats. */
export async function attackFrom(game: Game, start: number, context: Context): Promise<Attack> {
  const rounds: Round[] = [];
  const visited = new Map<number, number>();
  let state = start;
  for (let outcome = game.outcomeAt(state); outcome === 'open';) {
    if (visited.has(state)) return { rounds, end: state, loopsTo: visited.get(state) };
    visited.set(state, rounds.length);
    const round = await game.play(state, {}, context);
    if (game.serves(state, round.edge.target)) throw new Error('An attack does not hold up against the guards.');
    rounds.push(round);
    [state, outcome] = [round.edge.target, game.outcomeOf(round)];
  }
  return { rounds, end: state, loopsTo: undefined };
}
