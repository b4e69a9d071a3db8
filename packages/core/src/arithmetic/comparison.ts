/** Constructors for comparisons. Where it is cheap, they rewrite `max`, `?:`, `count` and `/` into plain linear atoms. */
import { and, atom, junction, not, or, threshold, truth } from './condition.js';
import { floorDivide, gcd } from './integers.js';
import { keyOf, type Atom, type Condition, type Factor, type Summand, type Term, type Valuation } from './syntax.js';
import {
  ONE,
  ZERO,
  add,
  addMultiple,
  choice,
  constant,
  isConstant,
  remainder,
  scale,
  shift,
  subtract,
  sum,
  summandsKey,
  termSize,
  variable,
} from './term.js';

export type Relation = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** The most cases into which one comparison is split. Past this, its `max` and `?:` stay terms. */
const MOST_CASES = 32;

/** A chain of `<=>` doubles in size with each link, so a longer one is counted instead. */
const LONGEST_EXPANDED_EQUIVALENCE = 4;

export function compare(left: Term, relation: Relation, right: Term): Condition {
  switch (relation) {
    case '<':
      return atMost(shift(left, 1n), right);
    case '<=':
      return atMost(left, right);
    case '>':
      return atMost(shift(right, 1n), left);
    case '>=':
      return atMost(right, left);
    case '==':
      return and([atMost(left, right), atMost(right, left)]);
    case '!=':
      return not(compare(left, '==', right));
  }
}

export function atMost(left: Term, right: Term): Condition {
  return notPositive(subtract(left, right));
}

/** Each variable has its value. */
export function pinned(point: Valuation): Condition {
  return and([...point].map(([id, value]) => compare(variable(id), '==', constant(value))));
}

/** `parts[0] <=> parts[1] <=> …`, which holds when an even number of them are false. */
export function equivalence(parts: readonly Condition[]): Condition {
  if (parts.length <= LONGEST_EXPANDED_EQUIVALENCE) return parts.reduce((a, b) => or([and([a, b]), and([not(a), not(b)])]));
  return atMost(remainder(sum(parts.map((part) => choice(part, ZERO, ONE))), 2n), ZERO);
}

/** The term that an atom says is not positive. */
export function excess({ form, upper, bound }: Atom): Term {
  return scale(upper ? 1n : -1n, { summands: form.summands, constant: -bound });
}

/** `term <= 0`. */
export function notPositive(given: Term): Condition {
  if (isConstant(given)) return truth(given.constant <= 0n);
  const term = tighten(given);
  if (term.summands.every(({ factor }) => factor.kind === 'variable')) return linearAtom(term);
  return asThreshold(term) ?? withoutQuotient(term) ?? byCases(term) ?? atomOf(term, false);
}

/** The same inequality `term <= 0` over the integers, with coprime coefficients. */
export function tighten(term: Term): Term {
  let common = 0n;
  for (const { coefficient } of term.summands) if ((common = gcd(coefficient, common)) === 1n) return term;
  if (common === 0n) return term;
  return {
    summands: term.summands.map(({ coefficient, factor }) => ({ coefficient: coefficient / common, factor })),
    constant: -floorDivide(-term.constant, common),
  };
}

/** A sum of natural numbers is never negative, which decides some atoms. */
function linearAtom(term: Term): Condition {
  const holdsAtZero = term.constant <= 0n;
  const decided = term.summands.every(
    ({ coefficient, factor }) => factor.kind === 'variable' && factor.variable.natural && coefficient < 0n === holdsAtZero,
  );
  return decided ? truth(holdsAtZero) : atomOf(term, true);
}

function atomOf(term: Term, linear: boolean): Atom {
  const upper = term.summands[0].coefficient > 0n;
  const { summands, constant: offset } = upper ? term : scale(-1n, term);
  return atom({ summands, linear, key: keyOf(`[${summandsKey(summands)}]`), size: termSize(term) }, upper, -offset);
}

function asThreshold(term: Term): Condition | undefined {
  const parts: Condition[] = [];
  for (const { factor } of term.summands) {
    // `choice` gives constant branches the values 1 and 0.
    if (factor.kind !== 'choice' || !isConstant(factor.whenTrue) || !isConstant(factor.whenFalse)) return undefined;
    parts.push(factor.condition);
  }
  return threshold(
    parts,
    term.summands.map(({ coefficient }) => -coefficient),
    term.constant,
  );
}

/** For a whole `r`: `t / m <= r` exactly when `t < m(r + 1)`, and `t / m >= r` exactly when `t >= mr`. */
function withoutQuotient(term: Term): Condition | undefined {
  for (const summand of term.summands) {
    const { coefficient, factor } = summand;
    if (factor.kind !== 'quotient' || (coefficient !== 1n && coefficient !== -1n)) continue;
    const rest = scale(factor.divisor, without(term, summand));
    return notPositive(
      coefficient > 0n ? shift(add(rest, factor.dividend), 1n - factor.divisor) : subtract(rest, factor.dividend),
    );
  }
  return undefined;
}

function byCases(term: Term): Condition | undefined {
  const summand = term.summands.find(({ factor }) => factor.kind === 'max' || factor.kind === 'choice');
  if (summand === undefined) return undefined;
  const { coefficient, factor } = summand;
  const rest = without(term, summand);
  // One `max` alone splits into a case for each operand, which is no growth.
  const alone = factor.kind === 'max' && casesOf(rest) === 1 && factor.operands.every((operand) => casesOf(operand) <= 2);
  if (!alone && casesOf(term) > MOST_CASES) return undefined;
  const using = (branch: Term): Condition => notPositive(addMultiple(rest, coefficient, branch));
  if (factor.kind === 'max') return junction(coefficient > 0n ? 'and' : 'or', factor.operands.map(using));
  if (factor.kind !== 'choice') return undefined;
  const [whenTrue, whenFalse] = [using(factor.whenTrue), using(factor.whenFalse)];
  if (isConstant(factor.whenTrue) && isConstant(factor.whenFalse)) {
    // One branch implies the other, so the condition is needed with one sign only.
    return coefficient > 0n
      ? and([whenFalse, or([whenTrue, not(factor.condition)])])
      : and([whenTrue, or([whenFalse, factor.condition])]);
  }
  return or([and([factor.condition, whenTrue]), and([not(factor.condition), whenFalse])]);
}

function casesOf(term: Term): number {
  return term.summands.reduce((cases, { factor }) => cases * factorCases(factor), 1);
}

function factorCases(factor: Factor): number {
  if (factor.kind === 'max') return factor.operands.reduce((cases, operand) => cases + casesOf(operand), 0);
  return factor.kind === 'choice' ? casesOf(factor.whenTrue) + casesOf(factor.whenFalse) : 1;
}

function without(term: Term, summand: Summand): Term {
  return { summands: term.summands.filter((other) => other !== summand), constant: term.constant };
}
