/** The guide to the game of a strategic operator. */
import type { Checker } from '../checking/checker.js';
import type { StateSet } from '../checking/state-set.js';
import type { Context } from '../decide/solver.js';
import type { Strategic } from '../logic/formula.js';
import { splitPrefix, type NormalFormula } from '../logic/normal-form.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { FixpointGuide, type Guide, type Outcome } from './guide.js';

/** `formula` is the operator with any prefix, and `model` has the values that it gives the parameters. */
export async function guideOf(
  checker: Checker,
  model: DeterministicModel,
  formula: NormalFormula,
  context: Context,
): Promise<Guide> {
  const { temporal, operands } = splitPrefix(formula).operator as Strategic;
  const sets: StateSet[] = [];
  for (const operand of operands) sets.push(await checker.extension(operand, context));
  const { winning, rounds } = await checker.solution(formula, context);
  const outcomeAt = (state: number): Outcome => {
    const [first, last] = [sets[0][state] === 1, sets[sets.length - 1][state] === 1];
    if (temporal === 'X') return first ? 'won' : 'lost';
    if (temporal === 'G') return first ? 'open' : 'lost';
    return last ? 'won' : first || temporal === 'F' ? 'open' : 'lost';
  };
  const aim = temporal === 'X' ? 'next' : temporal === 'G' ? 'stay' : 'reach';
  return new FixpointGuide(model, { aim, isWinning: (state) => winning[state] === 1, outcomeAt, rounds });
}
