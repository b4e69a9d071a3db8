/** The value of a term or a quantifier-free condition at a point. */
import { floorDivide, larger } from './integers.js';
import type { Condition, Factor, Term, Valuation } from './syntax.js';

export function holds(condition: Condition, at: Valuation): boolean {
  switch (condition.kind) {
    case 'truth':
      return condition.value;
    case 'atom': {
      const value = sumAt(condition.form, at);
      return condition.upper ? value <= condition.bound : value >= condition.bound;
    }
    case 'and':
      return condition.parts.every((part) => holds(part, at));
    case 'or':
      return condition.parts.some((part) => holds(part, at));
    case 'threshold':
      return condition.parts.reduce((sum, part, i) => (holds(part, at) ? sum + condition.weights[i] : sum), 0n) >= condition.bound;
    default:
      throw new Error('A quantified condition has to be decided, not evaluated.');
  }
}

export function valueAt(term: Term, at: Valuation): bigint {
  return sumAt(term, at) + term.constant;
}

function sumAt({ summands }: Pick<Term, 'summands'>, at: Valuation): bigint {
  let value = 0n;
  for (const { coefficient, factor } of summands) value += coefficient * factorAt(factor, at);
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
