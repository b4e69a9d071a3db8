/** A check's answer, and whether it meets the check's expectation at every value of its domain. */
import { compare } from '../arithmetic/comparison.js';
import { FALSE, TRUE, and, differ, not, or } from '../arithmetic/condition.js';
import type { Condition, Term, Valuation } from '../arithmetic/syntax.js';
import { variable } from '../arithmetic/term.js';
import { fixing, substituteTerm } from '../arithmetic/traverse.js';
import { Fresh, parameter } from '../arithmetic/variables.js';
import { decide, isSatisfiable, isTrueAt } from '../decide/eliminate.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { assignAll, valuationOf, valuesOf, type Values } from '../logic/assign.js';
import { freeVariables, isMonotone, parametersOf } from '../logic/binding.js';
import type { Check, Expectation } from '../logic/formula.js';
import { whereDifferent, type Amount } from '../logic/piecewise.js';
import { answersOf, type Answer } from './answer.js';
import type { Checker } from './checker.js';
import { pointwise } from './regions.js';
import { setOf, type StateSet } from './state-set.js';

export interface Verdict {
  readonly passed: boolean;
  /** By state. */
  readonly answers: readonly Answer[];
  /** Where the formula holds, or the value is not `none`, throughout the domain. */
  readonly states: StateSet;
  /** Where that is so at some value of the domain. */
  readonly possible: StateSet;
  /** For a check that fails: the smallest values of the open parameters at which it does. */
  readonly counterexample?: Values;
  /** For `forall` over linked variables that fails at the initial state, at those values: the smallest that break it. */
  readonly refutation?: Values;
  /** For an expected set of states that is not met, at those values. */
  readonly mismatch?: { readonly missing: readonly number[]; readonly extra: readonly number[] };
}

/** Throws `Undecided` if some question has no answer. */
export async function verify(checker: Checker, check: Check, context: Context): Promise<Verdict> {
  const { query, expectation, open } = check;
  const domain = open?.domain ?? TRUE;
  const answers = await answersOf(checker, query, domain, checker.model.source.initial, context);
  const regions = answers.map(({ holds }) => holds);
  const somewhere = async (test: (region: Condition) => Condition): Promise<boolean[]> =>
    pointwise([regions], ([region]) => isSatisfiable(and([domain, test(region)]), context));
  const [fails, holds] = [await somewhere(not), await somewhere((region) => region)];
  const found = {
    answers,
    states: setOf(checker.size, (state) => !fails[state]),
    possible: setOf(checker.size, (state) => holds[state]),
  };

  const failure = and([domain, whereUnmet(expectation, answers, checker.model.source.initial)]);
  const used = new Set([...freeVariables(query), ...parametersOf(failure)]);
  const variables = open?.parameters.filter((name) => used.has(name)) ?? [];
  const point = await smallestSolution(failure, variables.map(parameter), context);
  const counterexample = point && valuesOf(point, variables);
  const refutation = await refutationOf(checker, check, open ? counterexample : new Map(), context);
  if (counterexample === undefined) return { ...found, passed: true, refutation };
  const mismatch =
    expectation?.kind === 'states' ? await mismatchOf(expectation.states, regions, counterexample, context) : undefined;
  return { ...found, passed: false, counterexample, refutation, mismatch };
}

function whereUnmet(expectation: Expectation | undefined, answers: readonly Answer[], initial: number): Condition {
  const { holds, amount } = answers[initial];
  switch (expectation?.kind) {
    case undefined:
      return amount === undefined ? not(holds) : FALSE;
    case 'truth':
      return differ(holds, expectation.condition);
    case 'amount':
      return amount === undefined ? TRUE : whereDifferent(amount, expectation.amount);
    case 'states': {
      const expected = new Set(expectation.states);
      const distinct = (inside: boolean): Condition[] => [
        ...new Set(answers.filter((_, state) => expected.has(state) === inside).map((answer) => answer.holds)),
      ];
      return or([...distinct(true).map(not), ...distinct(false)]);
    }
  }
}

async function refutationOf(
  checker: Checker,
  check: Check,
  values: Values | undefined,
  context: Context,
): Promise<Values | undefined> {
  if (values === undefined || check.query.kind !== 'forall' || isMonotone(check.query)) return undefined;
  const query = assignAll(check.query, values);
  return (await checker.quantifierBlock(query, context)).witnesses[checker.model.source.initial];
}

async function mismatchOf(
  listed: readonly number[],
  regions: readonly Condition[],
  values: Values,
  context: Context,
): Promise<Verdict['mismatch']> {
  const holds = await pointwise([regions], ([region]) => isTrueAt(region, valuationOf(values), context));
  const expected = new Set(listed);
  const states = [...regions.keys()];
  return {
    missing: states.filter((state) => expected.has(state) && !holds[state]),
    extra: states.filter((state) => !expected.has(state) && holds[state]),
  };
}

/** What a check expects at some values of its domain. */
export async function expectedAt(
  expectation: Exclude<Expectation, { kind: 'states' }>,
  values: Values,
  context: Context,
): Promise<boolean | Amount> {
  const point = valuationOf(values);
  if (expectation.kind === 'truth') return isTrueAt(expectation.condition, point, context);
  for (const { when, value } of expectation.amount) {
    if (await isTrueAt(when, point, context)) return typeof value === 'string' ? value : valueOf(value, point, context);
  }
  throw new Error('A piecewise function has no last piece.');
}

/** The term may have a quantifier in the condition of a choice. */
async function valueOf(term: Term, point: Valuation, context: Context): Promise<bigint> {
  const result = new Fresh().integer();
  const solution = await decide(compare(variable(result), '==', substituteTerm(term, fixing(point))), context);
  return solution?.get(result) ?? 0n;
}
