/** Names the quotients, maxima and choices of a condition by new variables, so that its atoms become linear. */
import { atMost, excess, notPositive } from '../arithmetic/comparison.js';
import { and, not, or } from '../arithmetic/condition.js';
import type { Condition, Factor, Term, Variable } from '../arithmetic/syntax.js';
import { ONE, ZERO, constant, isConstant, ofFactor, scale, shift, sum, variable } from '../arithmetic/term.js';
import { mapAtoms } from '../arithmetic/traverse.js';
import type { Fresh } from '../arithmetic/variables.js';

type Compound = Exclude<Factor, { kind: 'variable' }>;

/**
 * A condition that holds, for some values of the new `variables`, exactly if the given one does. That one has no
 * quantifier. `wanted` chooses which factors to name.
 *
 * An atom that wants a factor small is content with any upper estimate of it, so a name gets only the half of its
 * definition that is needed. That keeps disjunctions out of a convex condition.
 */
export function linearise(
  given: Condition,
  fresh: Fresh,
  wanted: (factor: Factor) => boolean = () => true,
): { condition: Condition; variables: Variable[] } {
  const names = new Map<string, Term>();
  const defined = new Set<string>();
  const definitions: Condition[] = [];
  const variables: Variable[] = [];

  const ofCondition = (condition: Condition): Condition =>
    mapAtoms(condition, (atom) => (atom.form.linear ? atom : notPositive(estimate(excess(atom), true))));

  /** A term that is at least this one if `above`, else at most, and that can equal it. */
  const estimate = (term: Term, above: boolean): Term =>
    sum([
      constant(term.constant),
      ...term.summands.map(({ coefficient, factor }) =>
        scale(
          coefficient,
          factor.kind === 'variable' || !wanted(factor) ? ofFactor(factor) : name(factor, coefficient > 0n === above),
        ),
      ),
    ]);

  function name(factor: Compound, above: boolean): Term {
    let value = names.get(factor.key);
    if (value === undefined) {
      variables.push(fresh.integer());
      names.set(factor.key, (value = variable(variables[variables.length - 1])));
    }
    // A quotient is always defined in full: bounded on both sides, it is easier to project and to round.
    for (const side of factor.kind === 'quotient' ? [true, false] : [above]) {
      if (defined.has(`${side}${factor.key}`)) continue;
      defined.add(`${side}${factor.key}`);
      definitions.push(definition(factor, value, side));
    }
    return value;
  }

  function definition(factor: Compound, value: Term, above: boolean): Condition {
    const covers = (term: Term, by = value): Condition =>
      above ? atMost(estimate(term, true), by) : atMost(by, estimate(term, false));
    if (factor.kind === 'quotient')
      return covers(factor.dividend, shift(scale(factor.divisor, value), above ? factor.divisor - 1n : 0n));
    if (factor.kind === 'max') return (above ? and : or)(factor.operands.map((operand) => covers(operand)));
    const { condition, whenTrue, whenFalse } = factor;
    if (isConstant(whenTrue) && isConstant(whenFalse)) {
      const flag = above ? or([covers(ONE), ofCondition(not(condition))]) : or([covers(ZERO), ofCondition(condition)]);
      return and([atMost(ZERO, value), atMost(value, ONE), flag]);
    }
    return or([and([ofCondition(condition), covers(whenTrue)]), and([ofCondition(not(condition)), covers(whenFalse)])]);
  }

  const condition = ofCondition(given);
  return { condition: and([condition, ...definitions]), variables };
}
