/**
 * `min` and `max` over a monotone variable (the paper's Lemma 5), with no other free. Its limit is decided first, with its
 * quantifier. That tells which states have a finite answer, so the search for those answers ends, and it never has to guess
 * where to stop.
 */
import type { Context } from '../decide/solver.js';
import { assign } from '../logic/assign.js';
import type { Optimum } from '../logic/formula.js';
import type { Amount } from '../logic/piecewise.js';
import type { Checker } from './checker.js';
import { sameSet, type StateSet } from './state-set.js';

/** The answer at each state. */
export async function optimum(checker: Checker, { kind, variable, body }: Optimum, context: Context): Promise<Amount[]> {
  const at = (value: bigint): Promise<StateSet> => checker.extension(assign(body, variable, value), context);
  const limit = await checker.extension({ kind: kind === 'min' ? 'exists' : 'forall', variable, body }, context);
  const start = await at(0n);
  const answers = Array.from(start, (member): Amount => (member === 0 ? 'none' : kind === 'min' ? 0n : 'unbounded'));

  // Each state changes once between 0 and the limit. This finds where, for all that change between `low` and `high`.
  const bisect = async (low: bigint, atLow: StateSet, high: bigint, atHigh: StateSet): Promise<void> => {
    if (sameSet(atLow, atHigh)) return;
    if (high - low === 1n)
      return atLow.forEach((member, state) => member !== atHigh[state] && (answers[state] = kind === 'min' ? high : low));
    const middle = (low + high) / 2n;
    const atMiddle = await at(middle);
    await bisect(low, atLow, middle, atMiddle);
    await bisect(middle, atMiddle, high, atHigh);
  };
  for (let [low, atLow] = [0n, start]; !sameSet(atLow, limit);) {
    const high = nextProbe(low);
    const atHigh = await at(high);
    await bisect(low, atLow, high, atHigh);
    [low, atLow] = [high, atHigh];
  }
  return answers;
}

/** The least number that passes a test. Some number does, and every larger one does too. */
export async function leastPassing(passes: (value: bigint) => Promise<boolean>): Promise<bigint> {
  let [failing, passing] = [-1n, 0n];
  while (!(await passes(passing))) [failing, passing] = [passing, nextProbe(passing)];
  while (passing - failing > 1n) {
    const middle = (failing + passing) / 2n;
    if (await passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** Overshooting costs one step of bisection for each doubling, and so would creeping up. Squaring saves the creeping. */
function nextProbe(value: bigint): bigint {
  return value < 4n ? 4n : value < 1n << 32n ? value * value : value << 32n;
}
