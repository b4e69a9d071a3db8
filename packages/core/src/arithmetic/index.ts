export { atMost, compare, equivalence, type Relation } from './comparison.js';
export { FALSE, TRUE, and, exists, forall, implies, not, or, truth } from './condition.js';
export { holds, valueAt } from './evaluate.js';
export { floorDivide } from './integers.js';
export { printCondition } from './print.js';
export type { Atom, Condition, Factor, Term, Valuation, Variable } from './syntax.js';
export {
  ONE,
  ZERO,
  absolute,
  add,
  choice,
  constant,
  maximum,
  minimum,
  quotient,
  remainder,
  scale,
  subtract,
  sum,
  termSize,
  variable,
} from './term.js';
export { hasQuantifier, substitute, variablesOf } from './traverse.js';
export { boundVariable } from './variables.js';
