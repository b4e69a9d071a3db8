/** Why a check has its result. */
import type { Exact, Valuations } from './basics.js';

/** How many agents take each action. Zeros are left out, and the rest idle. With types, a key is `type.action`. */
export type Move = Record<string, Exact>;

/** A claim and the reasons for it. Every move in it has been checked against the model's guards. */
export interface Explanation {
  /** One or two sentences. */
  claim: string;
  strategy?: Strategy;
  rule?: Rule;
  attack?: Attack;
  because: Explanation[];
  /** Among the root's `because`: it is no reason for that claim, but speaks of the other values, at which the formula holds. */
  aside?: true;
  /** At the root only, in a model with variables: the states that it names. */
  valuations?: Valuations;
  /** At the root only, for a check that is one strategic operator with fixed counts: each needed move, by state. */
  moves?: Record<string, Move>;
}

export interface StrategyStep {
  state: string;
  /** Where the move at a state depends on the past: when this one applies, such as `heading for secured[2]`. */
  memory?: string;
  /** The move in words, such as `6 defend[1]`. */
  text: string;
  /** Where a reply can lead. */
  next: string[];
}

export interface Strategy {
  /**
   * A move for each state that a play can reach and at which one is needed, the starting state first. States share a move
   * where they can. The first step of a few moves has the reply that comes `closest` to beating it.
   */
  steps: (StrategyStep & { move: Move; closest?: Round })[];
}

/** A strategy for all values of some variables. Its counts are expressions, such as `2 * f + 1`. */
export interface Rule {
  steps: (StrategyStep & { move: Record<string, string> })[];
}

export interface Attack {
  rounds: Round[];
  /** If the play goes on for ever: the round, from 0, to which it returns after the last. */
  loopsTo?: number;
  /** How the play ends, in a sentence. */
  ending: string;
}

export interface Round {
  state: string;
  /** Present if the opponent committed first. */
  first?: 'theirs';
  ours: Move;
  theirs: Move;
  /** The two moves in words, such as `6 defend[1]` and `all idle`. */
  oursText: string;
  theirsText: string;
  /** The guard that fires, as it was written. */
  guard: string;
  /** Its place in `ModelGraph.sites`. */
  site: number;
  next: string;
  decisive?: GuardReading;
}

/** The guard on which a round turned: the one that fired, or one that a side needed and did not get. */
export interface GuardReading {
  guard: string;
  site: number;
  target: string;
  neededBy?: 'ours' | 'theirs';
  /** The parts that decide it, such as `yes + no >= QUORUM`, each with its value in that round, such as `3 >= 4`. */
  parts: { text: string; value: string }[];
}
