/** The verdict of a check with open parameters, as plain data with a summary that says the formula. */
import {
  arithmetic,
  expectationVariables,
  expectedAt,
  formulaToLatex,
  freeVariables,
  isOptimum,
  isSatisfiable,
  isTrueAt,
  piecewise,
  printAnswer,
  valuationOf,
  type Answer,
  type Context,
  type Model,
  type Optimum,
  type Values,
} from '#core';
import type { Value } from '#types';
import { listed, valuesInWords } from '#words';
import { exactValues, valueOf } from './names.js';
import type { OpenCheck, Solved } from './open-check.js';
import { forPdfLatex } from './pdflatex.js';
import { answerInWords, statesOf, statesSummary, type Outcome } from './result.js';

export async function openResultOf(open: OpenCheck, model: Model, context: Context): Promise<Outcome> {
  const solved = await open.solve(context);
  const { verdict, answer, domain, instance } = solved;
  const { parameters, check } = open;
  const restricted = domain !== arithmetic.TRUE;
  const initial = constantOf(answer);
  const dependent = model.states.filter((_, state) => verdict.possible[state] > verdict.states[state]).map(({ name }) => name);
  // A name that the check binds may be free in its `expect`, and then the free one is meant.
  const refuting = [...(verdict.refutation ?? [])].filter(([name]) => !verdict.counterexample?.has(name));
  const counterexample = verdict.counterexample && new Map([...verdict.counterexample, ...refuting]);
  const latex = `${formulaToLatex(check.query)} \\;${isOptimum(check.query) ? '=' : '\\Longleftrightarrow'}\\; ${printAnswer(answer, parameters, 'latex')}`;
  const result = {
    ...statesOf(verdict, model),
    ...(initial !== undefined && { initial }),
    formula: printAnswer(answer, parameters),
    formulaLatex: forPdfLatex(restricted ? `${latex} \\qquad (${printAnswer({ holds: domain }, parameters, 'latex')})` : latex),
    ...(restricted && { domain: printAnswer({ holds: domain }, parameters) }),
    ...(dependent.length > 0 && { dependent }),
    instance: exactValues(instance),
    ...(counterexample && counterexample.size > 0 && { counterexample: exactValues(counterexample) }),
  };
  // The author knows the assumptions, but may not know that a count narrows the domain further.
  const narrowed = await isSatisfiable(arithmetic.and([model.assumption ?? arithmetic.TRUE, arithmetic.not(domain)]), context);
  const found = formulaInWords(open, result, model) + (narrowed ? `, given ${result.domain}` : '');
  return { ...result, summary: found + (await judgement(open, solved, result, counterexample, context)) };
}

function formulaInWords({ check, parameters }: OpenCheck, { formula, initial }: Omit<Outcome, 'summary'>, model: Model): string {
  const { query } = check;
  if (initial === undefined && !isOptimum(query)) return `holds exactly when ${formula}`;
  if (initial === undefined) return `${(query as Optimum).variable} = ${formula?.includes('?') ? `(${formula})` : formula}`;
  const free = parameters.filter((name) => freeVariables(query).has(name));
  if (free.length === 0) return `${answerInWords(check, initial)} at ${model.states[model.initial].name}`;
  return initial === false ? `holds for no ${listed(free)}` : `${answerInWords(check, initial)} for every ${listed(free)}`;
}

/** What follows the formula: that it is the expected one, or the smallest values at which the check fails. */
async function judgement(
  { check }: OpenCheck,
  { verdict, answer, instance }: Solved,
  result: Omit<Outcome, 'summary'>,
  counterexample: Values | undefined,
  context: Context,
): Promise<string> {
  const { expectation } = check;
  // A parameter that only an assumption mentions would distract.
  const used = new Set([
    ...freeVariables(check.query),
    ...expectationVariables(expectation),
    ...(verdict.refutation?.keys() ?? []),
  ]);
  const shown = new Map([...(counterexample ?? [])].filter(([name]) => used.has(name)));
  const where = shown.size > 0 ? `for ${valuesInWords(shown)}` : undefined;
  if (expectation?.kind === 'states') return `; ${where ? `${where}, ` : ''}${statesSummary(result)}`;
  if (result.status === 'pass') return expectation === undefined ? '' : ', as expected';
  if (expectation === undefined) return where === undefined ? '' : `; it fails first ${where}`;
  const expected = await expectedAt(expectation, instance, context);
  if (where === undefined) return `, expected ${expected}`;
  const point = valuationOf(instance);
  const actual = answer.amount ? piecewise.amountAt(answer.amount, point) : await isTrueAt(answer.holds, point, context);
  return `; ${where} it is ${actual}, expected ${expected}`;
}

function constantOf({ holds, amount }: Answer): boolean | Value | undefined {
  if (amount === undefined) return holds.kind === 'truth' ? holds.value : undefined;
  const constant = piecewise.constantAmount(amount);
  return constant === undefined ? undefined : valueOf(constant);
}
