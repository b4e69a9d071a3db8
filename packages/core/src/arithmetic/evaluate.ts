/** The value of a term or a quantifier-free condition at a point. */
import { floorDivide, larger } from './integers.js';
import type { Atom, Condition, Factor, Term, Valuation } from './syntax.js';

/** It has loops and no closures, which would cost an allocation in each of millions of calls. */
export function holds(condition: Condition, at: Valuation): boolean {
  switch (condition.kind) {
    case 'truth':
      return condition.value;
    case 'atom': {
      const value = sumAt(condition.form, at);
      return condition.upper ? value <= condition.bound : value >= condition.bound;
    }
    case 'and':
      for (const part of condition.parts) if (!holds(part, at)) return false;
      return true;
    case 'or':
      for (const part of condition.parts) if (holds(part, at)) return true;
      return false;
    case 'threshold': {
      let sum = 0n;
      for (let i = 0; i < condition.parts.length; i++) if (holds(condition.parts[i], at)) sum += condition.weights[i];
      return sum >= condition.bound;
    }
    default:
      throw new Error('A quantified condition has to be decided, not evaluated.');
  }
}

/** Atoms that are true and that together imply a true condition without quantifiers. A threshold takes its heaviest parts. */
export function implicant(condition: Condition, isTrue: (part: Condition) => boolean): Atom[] {
  if (!('parts' in condition)) return condition.kind === 'atom' ? [condition] : [];
  const { parts } = condition;
  if (condition.kind !== 'threshold')
    return (condition.kind === 'and' ? parts : [parts.find(isTrue) as Condition]).flatMap((part) => implicant(part, isTrue));
  const { weights } = condition;
  let needed = condition.bound;
  return [...parts.keys()]
    .sort((i, j) => Number(weights[j] - weights[i]))
    .flatMap((i) => {
      if (needed <= 0n || !isTrue(parts[i])) return [];
      needed -= weights[i];
      return implicant(parts[i], isTrue);
    });
}

export function valueAt(term: Term, at: Valuation): bigint {
  return sumAt(term, at) + term.constant;
}

function sumAt({ summands }: Pick<Term, 'summands'>, at: Valuation): bigint {
  let value = 0n;
  for (const { coefficient, factor } of summands) {
    const part = factorAt(factor, at);
    if (part !== 0n) value += coefficient === 1n ? part : coefficient * part;
  }
  return value;
}

function factorAt(factor: Factor, at: Valuation): bigint {
  switch (factor.kind) {
    case 'variable':
      return at.get(factor.variable) ?? 0n;
    case 'quotient':
      return floorDivide(valueAt(factor.dividend, at), factor.divisor);
    case 'max':
      return factor.operands.map((operand) => valueAt(operand, at)).reduce(larger);
    case 'choice':
      return valueAt(holds(factor.condition, at) ? factor.whenTrue : factor.whenFalse, at);
  }
}
