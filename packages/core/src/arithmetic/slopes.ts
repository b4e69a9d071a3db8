/** Linear terms that stay close to a term with quotients. */
import { holds, valueAt } from './evaluate.js';
import { lcm } from './integers.js';
import type { Factor, Term, Valuation, Variable } from './syntax.js';
import { addMultiple, constant, ofFactor, scale } from './term.js';
import { termVariables } from './traverse.js';

export interface Fraction {
  readonly numerator: Term;
  /** Positive. */
  readonly denominator: bigint;
}

/**
 * The term with each quotient left unrounded, and each maximum and choice on the branch that it takes at a point. With
 * `only`, just the factors that use that variable are opened up.
 */
export function relaxed(term: Term, point: Valuation, only?: Variable): Fraction {
  const ofFactorAt = (factor: Factor): Fraction => {
    if (factor.kind === 'variable' || (only !== undefined && !termVariables(ofFactor(factor)).has(only)))
      return { numerator: ofFactor(factor), denominator: 1n };
    if (factor.kind === 'choice')
      return relaxed(holds(factor.condition, point) ? factor.whenTrue : factor.whenFalse, point, only);
    if (factor.kind === 'max')
      return relaxed(
        factor.operands.reduce((best, next) => (valueAt(next, point) > valueAt(best, point) ? next : best)),
        point,
        only,
      );
    const { numerator, denominator } = relaxed(factor.dividend, point, only);
    return { numerator, denominator: denominator * factor.divisor };
  };
  return term.summands.reduce<Fraction>(
    (sum, { coefficient, factor }) => {
      const part = ofFactorAt(factor);
      const denominator = lcm(sum.denominator, part.denominator);
      const earlier = scale(denominator / sum.denominator, sum.numerator);
      return { numerator: addMultiple(earlier, (coefficient * denominator) / part.denominator, part.numerator), denominator };
    },
    { numerator: constant(term.constant), denominator: 1n },
  );
}

/** Where the variable stands alone as a summand. */
export function coefficientOf(term: Term, id: Variable): bigint {
  return term.summands.find(({ factor }) => factor.kind === 'variable' && factor.variable === id)?.coefficient ?? 0n;
}
