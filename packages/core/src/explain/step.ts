import type { Move } from '../game/question.js';
import type { Round } from './game.js';
import type { Owed } from './owed.js';

/** What a strategy does at one position. */
export interface Step<Taken = Move> {
  readonly position: number;
  readonly state: number;
  readonly move: Taken;
  /** Where some reply leads. */
  readonly next: readonly number[];
  /** The reply that comes closest to beating the move. Only the first step of a few moves has it. */
  readonly closest?: Round;
  /** What tells it from another step at the same state that has another move. */
  readonly memory?: Owed;
}
