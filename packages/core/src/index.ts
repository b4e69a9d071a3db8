export * as arithmetic from './arithmetic/index.js';
export type { Condition, Term } from './arithmetic/index.js';
export { bindingFaults, freeOccurrences, isLinked, type Binder, type BindingFault, type Occurrence } from './logic/binding.js';
export * from './logic/formula.js';
export { nf, normalQuery, pqe, push, type NormalFormula, type Prefix } from './logic/normal-form.js';
export { formulaToLatex, printFormula } from './logic/print.js';
export { readingOf } from './logic/reading.js';
export type * from './model/model.js';
