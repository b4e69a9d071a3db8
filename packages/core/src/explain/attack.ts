/** A play in which the loser makes its best attempts. Each round is put to the referee before it is handed out. */
import type { Context } from '../decide/solver.js';
import type { Game, Round } from './game.js';

export interface Attack {
  readonly rounds: readonly Round[];
  /** The state after the last round. */
  readonly end: number;
  /** The round to which the play returns, if it goes on for ever. */
  readonly loopsTo: number | undefined;
}

/** Until the play is settled or repeats. */
export async function attackFrom(game: Game, start: number, context: Context): Promise<Attack> {
  const { guide } = game;
  const rounds: Round[] = [];
  const visited = new Map<number, number>();
  let position = guide.start(start);
  while (guide.outcomeAt(position) === 'open' && !visited.has(position)) {
    visited.set(position, rounds.length);
    const round = await game.play(position, {}, context);
    if (guide.serves(position, round.edge.target) !== guide.isWinning(position))
      throw new Error('An attack does not hold up against the guards.');
    rounds.push(round);
    position = round.next;
  }
  return { rounds, end: guide.stateOf(position), loopsTo: visited.get(position) };
}
