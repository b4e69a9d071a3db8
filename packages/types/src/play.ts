/** Playing the game of a check. */
import type { Exact, Valuation, Valuations } from './basics.js';
import type { Move, Round } from './explanations.js';

/** The number of agents of each type on each side, in the order of `ModelOutline.types`; one number if there are none. */
export interface Teams {
  ours: Exact[];
  theirs: Exact[];
}

export interface PositionRequest {
  /** The initial state if left out. */
  state?: string;
  /** If left out, those of the check, with quantified counts set as its explanation sets them. */
  teams?: Teams;
  /** That of an earlier position, to stay in its game. */
  stage?: string;
}

/** The game of a check is that of its first strategic operator, and then of those nested in it. One side commits to a move, and the other replies. */
export interface GamePosition {
  state: string;
  valuation?: Valuation;
  /** Present if the game depends on the play so far, as in a nested operator or an objective with memory. Pass it back as it is. */
  stage?: string;
  teams: Teams;
  /** `LTL` is any objective but the paper's four. */
  temporal: 'X' | 'G' | 'F' | 'U' | 'LTL';
  /** Present if the opponent commits first. `move` is then theirs. */
  first?: 'theirs';
  /** What the objective still asks for, such as `still owing served`. */
  memory?: string;
  /** The operator, with these teams. */
  formula: string;
  /** Whether we can force the objective from here. */
  winning: boolean;
  /** Whether arriving here settles the play, for our side. */
  outcome: 'open' | 'won' | 'lost';
  /** The keys that a move may use here, with the place in `Teams` of the agents that each draws on. */
  choices: { key: string; team: number }[];
  /** For the side that commits: a winning move if there is one, else its best attempt. */
  move: Move;
  moveText: string;
}

export interface PlayRequest extends PositionRequest {
  state: string;
  teams: Teams;
  /** The checker moves for a side whose move is left out. */
  ours?: Move;
  theirs?: Move;
}

export interface PlayedRound extends Round {
  /** For our side. */
  outcome: 'open' | 'won' | 'lost';
  /** For `state` and `next`, in a model with variables. */
  valuations?: Valuations;
  /** The position at `next`. */
  position: GamePosition;
}
