/** What a solved game tells its players. */
import type { DeterministicModel } from '../model/deterministic-model.js';
import type { Owed } from './owed.js';

export type Outcome = 'open' | 'won' | 'lost';
export type StateTest = (state: number) => boolean;

/** It speaks for the side that commits first. A position is a state, with whatever the objective must remember of the play. */
export interface Guide {
  start(state: number): number;
  /** The position once the play has gone on to a state. */
  after(position: number, state: number): number;
  stateOf(position: number): number;
  isWinning(position: number): boolean;
  /** Whether being there settles the play. */
  outcomeAt(position: number): Outcome;
  /**
   * Whether a step serves that side. From a winning position it can force one that does, and wins if it always takes one.
   * From a losing position the other side can force one that does not, and wins if it always does so.
   */
  serves(position: number, state: number): boolean;
  /** How much the side that replies likes a step. */
  appeal(position: number, state: number): number;
  /** From a losing position: where an attempt would like to go, the best first, and what it must not do worse than. */
  prospects(position: number): { readonly hopes: readonly StateTest[]; readonly floor?: StateTest };
  /** Present if a position is more than a state. */
  readonly memory?: Memory;
}

export interface Memory {
  owedAt(position: number): Owed;
  /** Text from which another guide to the same game can `restore` the position. */
  save(position: number): string;
  restore(text: string): number | undefined;
  /** Whether a strategy wins from a state, if it can lead from each state only to those given. */
  winsWith(next: ReadonlyMap<number, readonly number[]>, state: number): Promise<boolean>;
}

/** A game that one fixpoint solves. */
export interface Fixpoint {
  /** To be at a won state after one round, to get to one, or to keep away from the lost ones. */
  readonly aim: 'next' | 'reach' | 'stay';
  readonly isWinning: StateTest;
  readonly outcomeAt: (state: number) => Outcome;
  /** As in `FixpointSolution`. */
  readonly rounds: Int32Array;
}

/** A position is a state. After the one round of `next`, it is the state plus the number of states. */
export class FixpointGuide implements Guide {
  private distances: number[] | undefined;

  constructor(
    private readonly model: DeterministicModel,
    private readonly game: Fixpoint,
  ) {}

  start(state: number): number {
    return state;
  }

  after(_: number, state: number): number {
    return this.game.aim === 'next' ? this.model.size + state : state;
  }

  stateOf(position: number): number {
    return position % this.model.size;
  }

  isWinning(position: number): boolean {
    return position < this.model.size ? this.game.isWinning(position) : this.outcomeAt(position) === 'won';
  }

  outcomeAt(position: number): Outcome {
    return this.game.aim === 'next' && position < this.model.size ? 'open' : this.game.outcomeAt(this.stateOf(position));
  }

  serves(position: number, next: number): boolean {
    const { aim, isWinning, outcomeAt, rounds } = this.game;
    switch (aim) {
      case 'next':
        return outcomeAt(next) === 'won';
      case 'stay':
        return isWinning(next) || (!isWinning(position) && rounds[next] >= rounds[position]);
      case 'reach':
        return isWinning(next) && (!isWinning(position) || rounds[next] < rounds[position]);
    }
  }

  /** A quick win is best, then one far from the goal, then a slow loss. */
  appeal(_: number, next: number): number {
    const { aim, isWinning, outcomeAt, rounds } = this.game;
    const { size } = this.model;
    switch (aim) {
      case 'next':
        return outcomeAt(next) === 'won' ? 0 : 1;
      case 'stay':
        return isWinning(next) ? 0 : size + 1 - rounds[next];
      case 'reach':
        if (isWinning(next)) return rounds[next];
        return size + 1 + (outcomeAt(next) === 'lost' ? size + 1 : Math.min(this.distance(next), size));
    }
  }

  prospects(position: number): ReturnType<Guide['prospects']> {
    const { aim, isWinning, rounds } = this.game;
    const serving: StateTest = (next) => this.serves(position, next);
    switch (aim) {
      case 'next':
        return { hopes: [serving] };
      case 'stay':
        // A state that fell in round `r` can hold out for that many rounds, and no attempt is worth losing sooner.
        return { hopes: [serving], floor: (next) => isWinning(next) || rounds[next] >= rounds[position] - 1 };
      case 'reach':
        return { hopes: [serving, (next) => this.distance(next) < this.distance(position)] };
    }
  }

  private distance(state: number): number {
    return (this.distances ??= this.model.distancesTo((other) => this.game.outcomeAt(other) === 'won'))[state];
  }
}
