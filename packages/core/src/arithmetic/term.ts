/** Constructors for terms. */
import { floorDivide, gcd, larger } from './integers.js';
import { byKey, keyOf, type Condition, type Factor, type Summand, type Term, type Variable } from './syntax.js';

export const ZERO: Term = constant(0n);
export const ONE: Term = constant(1n);

export function constant(value: bigint): Term {
  return { summands: [], constant: value };
}

export function variable(id: Variable): Term {
  return ofFactor({ kind: 'variable', variable: id, key: id.key, size: 1 });
}

export function ofFactor(factor: Factor): Term {
  return { summands: [{ coefficient: 1n, factor }], constant: 0n };
}

export function isConstant(term: Term): boolean {
  return term.summands.length === 0;
}

export function add(a: Term, b: Term): Term {
  return addMultiple(a, 1n, b);
}

export function subtract(a: Term, b: Term): Term {
  return addMultiple(a, -1n, b);
}

export function shift(term: Term, by: bigint): Term {
  return { summands: term.summands, constant: term.constant + by };
}

export function scale(by: bigint, term: Term): Term {
  return by === 1n ? term : addMultiple(ZERO, by, term);
}

/** `a + times * b`. */
export function addMultiple(a: Term, times: bigint, b: Term): Term {
  if (times === 0n) return a;
  if (isConstant(b)) return shift(a, times * b.constant);
  const summands: Summand[] = [];
  let next = 0;
  for (const { coefficient, factor } of b.summands) {
    while (next < a.summands.length && a.summands[next].factor.key < factor.key) summands.push(a.summands[next++]);
    let merged = times * coefficient;
    if (next < a.summands.length && a.summands[next].factor.key === factor.key) merged += a.summands[next++].coefficient;
    if (merged !== 0n) summands.push({ coefficient: merged, factor });
  }
  while (next < a.summands.length) summands.push(a.summands[next++]);
  return { summands, constant: a.constant + times * b.constant };
}

/** Adds by halves, so that a long sum does not take quadratic time. */
export function sum(terms: readonly Term[]): Term {
  if (terms.length <= 4) return terms.length === 0 ? ZERO : terms.reduce(add);
  const half = terms.length >> 1;
  return add(sum(terms.slice(0, half)), sum(terms.slice(half)));
}

/** The quotient rounded down, by a positive divisor. Whole multiples move out, so `(4x + y) / 2` is `2x + y / 2`. */
export function quotient(dividend: Term, divisor: bigint): Term {
  const whole: Summand[] = [];
  const rest: Summand[] = [];
  let common = divisor;
  for (const summand of dividend.summands) {
    if (summand.coefficient % divisor === 0n) {
      whole.push({ coefficient: summand.coefficient / divisor, factor: summand.factor });
    } else {
      rest.push(summand);
      common = gcd(common, summand.coefficient);
    }
  }
  const outside: Term = { summands: whole, constant: floorDivide(dividend.constant, divisor) };
  if (rest.length === 0) return outside;
  const inside: Term = {
    summands: rest.map(({ coefficient, factor }) => ({ coefficient: coefficient / common, factor })),
    constant: (dividend.constant - outside.constant * divisor) / common,
  };
  const reduced = divisor / common;
  const key = keyOf(`(${termKey(inside)})/${reduced}`);
  return add(outside, ofFactor({ kind: 'quotient', dividend: inside, divisor: reduced, key, size: 1 + termSize(inside) }));
}

/** The remainder by a positive divisor. It is never negative. */
export function remainder(dividend: Term, divisor: bigint): Term {
  return addMultiple(dividend, -divisor, quotient(dividend, divisor));
}

/** The greatest of one or more terms. */
export function maximum(terms: readonly Term[]): Term {
  const best = new Map<string, Term>();
  for (const term of terms) {
    const key = summandsKey(term.summands);
    best.set(key, { summands: term.summands, constant: larger(term.constant, (best.get(key) ?? term).constant) });
  }
  const keyed = [...best].map(([key, term]) => ({ key: `${key}+${term.constant}`, size: termSize(term), term })).sort(byKey);
  if (keyed.length === 1) return keyed[0].term;
  return ofFactor({
    kind: 'max',
    operands: keyed.map(({ term }) => term),
    key: keyOf(`max(${keyed.map(({ key }) => key).join()})`),
    size: keyed.reduce((size, operand) => size + operand.size, 1),
  });
}

export function minimum(terms: readonly Term[]): Term {
  return scale(-1n, maximum(terms.map((term) => scale(-1n, term))));
}

export function absolute(term: Term): Term {
  return maximum([term, scale(-1n, term)]);
}

/** `condition ? whenTrue : whenFalse`. With the branches 1 and 0 it is one part of a `count`. */
export function choice(condition: Condition, whenTrue: Term, whenFalse: Term): Term {
  if (condition.kind === 'truth') return condition.value ? whenTrue : whenFalse;
  const difference = subtract(whenTrue, whenFalse);
  if (isConstant(difference)) return addMultiple(whenFalse, difference.constant, choiceFactor(condition, ONE, ZERO));
  return choiceFactor(condition, whenTrue, whenFalse);
}

function choiceFactor(condition: Condition, whenTrue: Term, whenFalse: Term): Term {
  const key = keyOf(`if(${condition.key},${termKey(whenTrue)},${termKey(whenFalse)})`);
  const size = condition.size + termSize(whenTrue) + termSize(whenFalse);
  return ofFactor({ kind: 'choice', condition, whenTrue, whenFalse, key, size });
}

export function termSize(term: Pick<Term, 'summands'>): number {
  return term.summands.reduce((size, { factor }) => size + factor.size, 1);
}

export function termKey(term: Term): string {
  return `${summandsKey(term.summands)}+${term.constant}`;
}

export function summandsKey(summands: readonly Summand[]): string {
  let key = '';
  for (const { coefficient, factor } of summands) key += coefficient === 1n ? `+${factor.key}` : `+${coefficient}*${factor.key}`;
  return key;
}
