/**
 * An expanded model (the paper's Definition 4). States, actions, agent types and propositions are numbered in order of
 * declaration.
 */
import type { Condition } from '../arithmetic/syntax.js';
import type { Split } from './split.js';

export interface Model {
  readonly actions: readonly string[];
  /** Empty if the model declares none. Its agents then have one type, number 0. */
  readonly types: readonly string[];
  readonly propositions: readonly string[];
  /** Those that have no value. Guards may read them. */
  readonly parameters: readonly string[];
  readonly states: readonly State[];
  readonly initial: number;
  /** The values of the open parameters that it stands for. Some values meet it. Absent if all do. */
  readonly assumption?: Condition;
}

export interface State {
  readonly name: string;
  /** The place of its `state` declaration. */
  readonly declaration?: number;
  /** In a model with variables: the declared state, by its number among those, and the value of each variable. */
  readonly valuation?: { readonly member: number; readonly values: readonly bigint[] };
  readonly labels: readonly number[];
  /** For each agent type, the actions that it may take here, in rising order. States may share these lists. */
  readonly available: readonly (readonly number[])[];
  readonly transitions: readonly Transition[];
}

export interface Transition {
  /** A condition counts only actions that some type may take here. `otherwise` holds when none of the state's conditions does. */
  readonly guard: Condition | 'otherwise';
  /** Undefined if there is a `fork`, or if the target does not exist, which is a fault only if the guard can hold. */
  readonly target: number | undefined;
  readonly fork?: Fork;
  /** The guard as its author wrote it, on one line, followed by the values of any `for` around it. */
  readonly text: string;
  /** Which written transition this is an instance of. It means something only to whoever built the model. */
  readonly site: number;
}

/** The successors of a transition whose target depends on the round. */
export interface Fork {
  readonly split: Split;
  /** By leaf. Each is reached by some distribution. There are none if the guard cannot hold, or if there is a `stray`. */
  readonly targets: readonly number[];
  /** When the target does not exist. It can hold together with the guard. */
  readonly stray?: Condition;
}

/** The paper's action distribution (Definition 2): how many agents take each action, by its number. Zeros are left out. */
export type Distribution = ReadonlyMap<number, bigint>;

/** Where a fault shows: at the smallest values of the parameters that bear on it, and then with the fewest agents. */
export interface Witness {
  readonly parameters: ReadonlyMap<string, bigint>;
  readonly distribution: Distribution;
}

/** What the determinism check finds wrong at a state. A transition is named by its place in the state's list. */
export type DeterminismFault = { readonly state: number } & (
  | {
      readonly kind: 'overlap';
      readonly transitions: readonly [number, number];
      readonly targets: readonly (number | undefined)[];
      readonly witness: Witness;
    }
  | { readonly kind: 'gap'; readonly witness: Witness }
  | { readonly kind: 'stray-target'; readonly transition: number; readonly witness: Witness }
  | { readonly kind: 'undecided'; readonly reason: string }
);

export interface ModelFindings {
  /** In order of state. The search stops after some faults at the same sites, so a family does not repeat itself. */
  readonly faults: readonly DeterminismFault[];
  /** The sites of the transitions that may fire at some state. Undefined if the search did not cover every state. */
  readonly liveSites: ReadonlySet<number> | undefined;
  /** The states that no play from the initial one reaches. Empty if there are faults. */
  readonly unreachable: readonly number[];
}
