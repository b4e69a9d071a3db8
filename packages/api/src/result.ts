/** The verdict of a check that leaves no parameter open, as plain data with a summary in words. */
import {
  expectedAt,
  isOptimum,
  membersOf,
  piecewise,
  type Answer,
  type Check,
  type Context,
  type Model,
  type Verdict,
} from '#core';
import type { CheckResult, Value } from '#types';
import { firstFew, valuesInWords } from '#words';
import { exactValues, valueOf } from './names.js';

export type Outcome = Omit<CheckResult, 'name' | 'normalForm'>;

export async function resultOf(check: Check, verdict: Verdict, model: Model, context: Context): Promise<Outcome> {
  const { query, expectation } = check;
  const { answers, refutation, passed } = verdict;
  const initial = isOptimum(query) ? amountOf(answers[model.initial]) : verdict.states[model.initial] === 1;
  const values = isOptimum(query) && {
    values: Object.fromEntries(answers.map((answer, state) => [model.states[state].name, amountOf(answer)])),
  };
  const { status, states, ...mismatch } = statesOf(verdict, model);
  const result = {
    status,
    states,
    initial,
    ...values,
    ...(refutation && { counterexample: exactValues(refutation) }),
    ...mismatch,
  };
  if (expectation?.kind === 'states') return { ...result, summary: statesSummary(result) };
  const answer = `${answerInWords(check, initial)} at ${model.states[model.initial].name}`;
  const found = refutation ? `${answer}, first for ${valuesInWords(refutation)}` : answer;
  if (expectation === undefined) return { ...result, summary: found };
  return {
    ...result,
    summary: `${found}, ${passed ? 'as expected' : `expected ${await expectedAt(expectation, new Map(), context)}`}`,
  };
}

export function statesOf(
  { passed, states, mismatch }: Verdict,
  model: Model,
): Pick<Outcome, 'status' | 'states' | 'missing' | 'extra'> {
  const named = (numbers: readonly number[]): string[] => numbers.map((state) => model.states[state].name);
  return {
    status: passed ? 'pass' : 'fail',
    states: named(membersOf(states)),
    ...(mismatch && { missing: named(mismatch.missing), extra: named(mismatch.extra) }),
  };
}

/** Such as `holds`, `c = 8` or `none`. */
export function answerInWords({ query }: Check, answer: boolean | Value): string {
  if (!isOptimum(query)) return answer ? 'holds' : 'does not hold';
  return /\d/.test(String(answer)) ? `${query.variable} = ${answer}` : String(answer);
}

/** For a check that expects a set of states. */
export function statesSummary({ status, states = [], missing = [], extra = [] }: Omit<Outcome, 'summary'>): string {
  if (status === 'pass') return `${states.length === 0 ? 'holds nowhere' : `holds at ${firstFew(states, 5)}`}, as expected`;
  const wrongly = [
    missing.length > 0 && `does not hold at ${firstFew(missing, 5)}`,
    extra.length > 0 && `also holds at ${firstFew(extra, 5)}`,
  ];
  return `not the expected states: it ${wrongly.filter(Boolean).join(', and ')}`;
}

function amountOf({ amount = [] }: Answer): Value {
  return valueOf(piecewise.amountAt(amount, new Map()));
}
