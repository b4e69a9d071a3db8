export { atMost, compare, equivalence, pinned, type Relation } from './comparison.js';
export { FALSE, TRUE, and, conjunctsOf, exists, forall, implies, not, or, truth } from './condition.js';
export { holds, valueAt } from './evaluate.js';
export { floorDivide } from './integers.js';
export { printCondition, printTerm } from './print.js';
export type { Atom, Condition, Factor, Term, Valuation, Variable } from './syntax.js';
export {
  ONE,
  ZERO,
  absolute,
  add,
  choice,
  constant,
  isConstant,
  maximum,
  minimum,
  quotient,
  remainder,
  scale,
  subtract,
  sum,
  termKey,
  termSize,
  variable,
} from './term.js';
export {
  atomsOf,
  factorsOf,
  fixing,
  hasQuantifier,
  substitute,
  substituteTerm,
  termHasQuantifier,
  termVariables,
  variablesOf,
} from './traverse.js';
export { Fresh, boundVariable, counter, parameter, type Parameter } from './variables.js';
