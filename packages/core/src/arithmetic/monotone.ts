/** In which direction each variable can move a condition, as far as its syntax shows. */
import type { Condition, Term, Variable } from './syntax.js';
import { isConstant } from './term.js';
import { operandsOf } from './traverse.js';

/** The variables whose rise may make the condition true, and those whose rise may make it false. */
export function signsOf(guard: Condition): { helps: Set<Variable>; hurts: Set<Variable> } {
  const [helps, hurts] = [new Set<Variable>(), new Set<Variable>()];
  // `sign` is 1 if a rise of this node helps the guard, -1 if it hurts, and 0 if it may do either.
  const ofCondition = (condition: Condition, sign: number): void => {
    if (condition.kind === 'atom') ofTerm(condition.form, condition.upper ? -sign : sign);
    else if ('parts' in condition) for (const part of condition.parts) ofCondition(part, sign);
    else if ('body' in condition) ofCondition(condition.body, sign);
  };
  const ofTerm = (term: Pick<Term, 'summands'>, outer: number): void => {
    for (const { coefficient, factor } of term.summands) {
      const sign = coefficient > 0n ? outer : -outer;
      if (factor.kind === 'variable' && sign >= 0) helps.add(factor.variable);
      if (factor.kind === 'variable' && sign <= 0) hurts.add(factor.variable);
      if (factor.kind === 'choice')
        ofCondition(factor.condition, isConstant(factor.whenTrue) && isConstant(factor.whenFalse) ? sign : 0);
      for (const operand of operandsOf(factor)) ofTerm(operand, sign);
    }
  };
  ofCondition(guard, 1);
  return { helps, hurts };
}
