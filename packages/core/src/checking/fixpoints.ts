/**
 * The paper's controllable pre-image and its fixpoints for `G` and `U`. Theorem 3 lets a quantifier prefix move inside them.
 * A round looks again only at the predecessors of the states that the last round changed: no other state's question is any
 * different.
 */
import type { PlainKind } from '../logic/objective.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { membersOf, setOf, type StateSet } from './state-set.js';

/** Whether we can force the next state into a target set: the truth of `PrF` (Definition 14). */
export type Forces = (state: number, isTarget: (next: number) => boolean) => boolean | Promise<boolean>;

export interface FixpointSolution {
  readonly winning: StateSet;
  /**
   * For `U` and `F`, the round in which a winning state was added. For `G`, that in which a losing one was removed.
   * It is 0 where the objective is settled at once, and -1 for the other states.
   */
  readonly rounds: Int32Array;
}

export async function solveByFixpoint(
  model: DeterministicModel,
  kind: PlainKind,
  operands: readonly StateSet[],
  forces: Forces,
): Promise<FixpointSolution> {
  const [first, second] = operands;
  switch (kind) {
    case 'X':
      return { winning: await preImage(first, forces), rounds: new Int32Array(model.size).fill(-1) };
    case 'G':
      return iterate(model, first, 0, () => true, forces);
    case 'F':
      return iterate(model, first, 1, () => true, forces);
    case 'U':
      return iterate(model, second, 1, (state) => first[state] === 1, forces);
  }
}

/** Algorithm 1, `preImg`. */
async function preImage(target: StateSet, forces: Forces): Promise<StateSet> {
  const image = new Uint8Array(target.length);
  for (let state = 0; state < target.length; state++) image[state] = (await forces(state, (next) => target[next] === 1)) ? 1 : 0;
  return image;
}

/**
 * From `start`, sets states to `becomes` until none changes: 0 for the greatest fixpoint of `G` (Algorithm 2), and 1 for the
 * least fixpoint of `U` (Algorithm 3).
 */
async function iterate(
  model: DeterministicModel,
  start: StateSet,
  becomes: 0 | 1,
  mayChange: (state: number) => boolean,
  forces: Forces,
): Promise<FixpointSolution> {
  const winning = start.slice();
  const isWinning = (state: number): boolean => winning[state] === 1;
  const rounds = new Int32Array(model.size).fill(-1);
  const lastAsked = new Int32Array(model.size);
  let changed = membersOf(setOf(model.size, (state) => start[state] === becomes));
  for (let round = 0; changed.length > 0; round++) {
    for (const state of changed) {
      winning[state] = becomes;
      rounds[state] = round;
    }
    const next: number[] = [];
    for (const successor of changed) {
      for (const state of model.predecessors[successor]) {
        if (winning[state] === becomes || lastAsked[state] > round || !mayChange(state)) continue;
        lastAsked[state] = round + 1;
        if ((await forces(state, isWinning)) === (becomes === 1)) next.push(state);
      }
    }
    changed = next;
  }
  return { winning, rounds };
}
