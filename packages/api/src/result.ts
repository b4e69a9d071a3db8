/** A verdict as plain data, with a summary in words. */
import { isOptimum, listOf, membersOf, type Amount, type Check, type Model, type Verdict } from '#core';
import { exact } from './names.js';
import type { CheckResult, Value } from './types.js';

export function resultOf(check: Check, verdict: Verdict, { states, initial }: Model): Omit<CheckResult, 'name' | 'normalForm'> {
  const { passed, amounts, counterexample, mismatch } = verdict;
  const named = (numbers: readonly number[]): string[] => numbers.map((state) => states[state].name);
  const result = {
    status: passed ? ('pass' as const) : ('fail' as const),
    states: named(membersOf(verdict.states)),
    initial: amounts ? valueOf(amounts[initial]) : verdict.states[initial] === 1,
    ...(amounts && { values: Object.fromEntries(amounts.map((amount, state) => [states[state].name, valueOf(amount)])) }),
    ...(counterexample && {
      counterexample: Object.fromEntries([...counterexample].map(([name, value]) => [name, exact(value)])),
    }),
    ...(mismatch && !passed && { missing: named(mismatch.missing), extra: named(mismatch.extra) }),
  };
  return { ...result, summary: summaryOf(check, result, states[initial].name) };
}

function valueOf(amount: Amount): Value {
  return typeof amount === 'bigint' ? exact(amount) : amount;
}

function summaryOf(
  { query, expectation }: Check,
  result: Omit<CheckResult, 'name' | 'normalForm' | 'summary'>,
  initial: string,
): string {
  const { states = [], missing = [], extra = [], counterexample } = result;
  if (expectation?.kind === 'states') {
    if (result.status === 'pass')
      return `${states.length === 0 ? 'holds nowhere' : `holds at ${listOf(states, 5)}`}, as expected`;
    const wrongly = [
      missing.length > 0 && `does not hold at ${listOf(missing, 5)}`,
      extra.length > 0 && `also holds at ${listOf(extra, 5)}`,
    ];
    return `not the expected states: it ${wrongly.filter(Boolean).join(', and ')}`;
  }
  let summary = `${result.initial ? 'holds' : 'does not hold'} at ${initial}`;
  if (isOptimum(query))
    summary = `${/\d/.test(String(result.initial)) ? `${query.variable} = ` : ''}${result.initial} at ${initial}`;
  if (counterexample)
    summary += `, first for ${Object.entries(counterexample)
      .map(([name, value]) => `${name} = ${value}`)
      .join(' and ')}`;
  if (expectation === undefined) return summary;
  return result.status === 'pass' ? `${summary}, as expected` : `${summary}, expected ${expectation.value}`;
}
