/** A check's answer, and whether it meets the check's expectation. */
import type { Context } from '../decide/solver.js';
import { isLinked } from '../logic/binding.js';
import { isOptimum, type Amount, type Check, type Query } from '../logic/formula.js';
import type { Checker } from './checker.js';
import { optimum } from './optimum.js';
import { membersOf, setOf, type StateSet } from './state-set.js';

export interface Verdict {
  readonly passed: boolean;
  /** For `min` and `max`, the states whose answer is not `none`. */
  readonly states: StateSet;
  readonly amounts?: readonly Amount[];
  /** For `forall` over linked variables that fails at the initial state, the smallest values that break it. */
  readonly counterexample?: ReadonlyMap<string, bigint>;
  /** For an expected set of states. */
  readonly mismatch?: { readonly missing: readonly number[]; readonly extra: readonly number[] };
}

/** Throws `Undecided` if some question has no answer. */
export async function verify(checker: Checker, { query, expectation }: Check, context: Context): Promise<Verdict> {
  const { initial } = checker.model.source;
  const answer = await answerOf(checker, query, context);
  const { states, amounts } = answer;
  switch (expectation?.kind) {
    case undefined:
      return { ...answer, passed: amounts !== undefined || states[initial] === 1 };
    case 'truth':
      return { ...answer, passed: (states[initial] === 1) === expectation.value };
    case 'amount':
      return { ...answer, passed: amounts?.[initial] === expectation.value };
    case 'states': {
      const expected = new Set(expectation.states);
      const missing = [...expected].filter((state) => states[state] === 0).sort((a, b) => a - b);
      const extra = membersOf(states).filter((state) => !expected.has(state));
      return { ...answer, passed: missing.length + extra.length === 0, mismatch: { missing, extra } };
    }
  }
}

async function answerOf(checker: Checker, query: Query, context: Context): Promise<Omit<Verdict, 'passed'>> {
  if (isOptimum(query)) {
    const amounts = await optimum(checker, query, context);
    return { states: setOf(amounts.length, (state) => amounts[state] !== 'none'), amounts };
  }
  if (query.kind !== 'forall' || !isLinked(query)) return { states: await checker.extension(query, context) };
  const { states, witnesses } = await checker.law(query, context);
  return { states, counterexample: witnesses[checker.model.source.initial] };
}
