/** A block of quantifiers over linked variables, with no free variable. It stops as soon as every state has a witness. */
import type { Context } from '../decide/solver.js';
import { valuesOf, type Values } from '../logic/assign.js';
import { linkedBlock } from '../logic/binding.js';
import { partsOf, polarityOfChild, remembered, type Formula, type Quantifier } from '../logic/formula.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { casesOf, type Trial } from './cases.js';
import type { StateSet } from './state-set.js';

export interface BlockResult {
  readonly states: StateSet;
  /** For each state, the smallest values that refute `forall` or that prove `exists`, if any do. */
  readonly witnesses: readonly (Values | undefined)[];
}

export async function decideBlock(
  formula: Quantifier,
  model: DeterministicModel,
  context: Context,
  extension: (body: Formula, trial: Trial) => Promise<StateSet>,
): Promise<BlockResult> {
  const { variables, range, body } = linkedBlock(formula);
  const decisive = formula.kind === 'exists' ? 1 : 0;
  const witnesses = new Array<Values | undefined>(model.size).fill(undefined);
  await casesOf(
    {
      variables,
      domain: range,
      solve: (trial) => extension(body, trial),
      seeksWitness: true,
      // A state without a witness satisfies the body, and one with a witness is settled.
      winsSuffice: formula.kind === 'forall' && !signsIn(body).has(-1),
      subject: { formula: body, state: model.source.initial },
      stillWanted: (states, point) => {
        const values = valuesOf(point, variables);
        states.forEach((member, state) => member === decisive && (witnesses[state] ??= values));
        if (!witnesses.includes(undefined)) return undefined;
        // The truth at a state rests only on the states that it can reach, and a state with a witness is settled.
        const steps = model.distancesFrom((state) => witnesses[state] === undefined);
        return (state) => steps[state] < Infinity;
      },
    },
    context,
  );
  return { states: Uint8Array.from(witnesses, (witness) => (witness === undefined ? 1 - decisive : decisive)), witnesses };
}

/**
 * Has 1 if winning some operator's questions can help the formula, and -1 if it can harm it. Where we move second, the
 * questions are the opponent's.
 */
const signsIn: (formula: Formula) => ReadonlySet<number> = remembered((formula) => {
  const signs = new Set(formula.kind === 'strategic' ? [formula.second ? -1 : 1] : []);
  partsOf(formula).forEach((part, place) => {
    const polarity = polarityOfChild(formula, place);
    for (const sign of signsIn(part)) {
      if (polarity !== 'negative') signs.add(sign);
      if (polarity !== 'positive') signs.add(-sign);
    }
  });
  return signs;
});
