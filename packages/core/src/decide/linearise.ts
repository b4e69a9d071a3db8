/** Names the quotients, maxima and choices of a condition by new variables, so that its atoms become linear. */
import { atMost, compare, excess, notPositive } from '../arithmetic/comparison.js';
import { and, not, or } from '../arithmetic/condition.js';
import type { Condition, Factor, Term, Variable } from '../arithmetic/syntax.js';
import { ONE, ZERO, isConstant, ofFactor, scale, shift, variable } from '../arithmetic/term.js';
import { mapAtoms, mapFactors } from '../arithmetic/traverse.js';
import type { Fresh } from '../arithmetic/variables.js';

export interface Linearised {
  readonly condition: Condition;
  /** Fixes each new variable, whatever the old ones are. So it may be assumed as well as asserted. */
  readonly definitions: Condition;
  readonly variables: readonly Variable[];
}

/** `condition` has no quantifier inside an atom or around a factor that is named. `wanted` chooses which to name. */
export function linearise(condition: Condition, fresh: Fresh, wanted: (factor: Factor) => boolean = () => true): Linearised {
  const names = new Map<string, Term>();
  const definitions: Condition[] = [];
  const variables: Variable[] = [];

  const ofCondition = (given: Condition): Condition =>
    mapAtoms(given, (atom) => (atom.form.linear ? atom : notPositive(ofTerm(excess(atom)))));
  const ofTerm = (term: Term): Term =>
    mapFactors(term, (factor) => (factor.kind === 'variable' || !wanted(factor) ? ofFactor(factor) : (names.get(factor.key) ?? name(factor))));

  function name(factor: Exclude<Factor, { kind: 'variable' }>): Term {
    const id = fresh.integer();
    const value = variable(id);
    variables.push(id);
    names.set(factor.key, value);
    if (factor.kind === 'quotient') {
      const [dividend, multiple] = [ofTerm(factor.dividend), scale(factor.divisor, value)];
      definitions.push(atMost(multiple, dividend), atMost(dividend, shift(multiple, factor.divisor - 1n)));
    } else if (factor.kind === 'max') {
      const operands = factor.operands.map(ofTerm);
      definitions.push(and(operands.map((operand) => atMost(operand, value))), or(operands.map((operand) => atMost(value, operand))));
    } else {
      const test = ofCondition(factor.condition);
      const is = (branch: Term): Condition => compare(value, '==', ofTerm(branch));
      definitions.push(or([and([test, is(factor.whenTrue)]), and([not(test), is(factor.whenFalse)])]));
      if (isConstant(factor.whenTrue) && isConstant(factor.whenFalse)) definitions.push(atMost(ZERO, value), atMost(value, ONE));
    }
    return value;
  }

  const linear = ofCondition(condition);
  return { condition: linear, definitions: and(definitions), variables };
}

/** A linear condition with the same solutions, once its new variables are left out. */
export function linearEquivalent(given: Condition, fresh: Fresh): Condition {
  const { condition, definitions, variables } = linearise(given, fresh);
  return variables.length === 0 ? condition : and([condition, definitions]);
}
