export * as arithmetic from './arithmetic/index.js';
export type { Condition, Term } from './arithmetic/index.js';
export { assign, assignAll, checkAt, valuationOf, type Values } from './logic/assign.js';
export {
  bindingFaults,
  expectationVariables,
  freeVariables,
  isMonotone,
  parametersOf,
  type BindingFault,
  type Occurrence,
} from './logic/binding.js';
export * from './logic/formula.js';
export { nf, normalQuery, pqe, push, splitPrefix, type NormalFormula, type Prefix } from './logic/normal-form.js';
export * from './logic/objective.js';
export * as piecewise from './logic/piecewise.js';
export type { Amount, Piecewise } from './logic/piecewise.js';
export { lawPremisesOf } from './logic/laws.js';
export { whereRelevant } from './explain/relevant.js';
export { premisesOf, type Premise } from './logic/premises.js';
export { formulaToLatex, printCount, printFormula, printObjective, wordingText } from './logic/print.js';
export { SideConditions, type SideCondition } from './logic/side-conditions.js';
export { contradictionAmong } from './model/contradiction.js';
export type * from './model/model.js';
export { forEachLeaf, leadingTo, leavesOf, type Split } from './model/split.js';
export { Splitter, type Outcomes, type Unknown } from './model/splitter.js';
export { Certifier } from './certificate/certifier.js';
export { scriptOf, type Obligation, type WrittenModel } from './certificate/obligations.js';
export * as smt from './certificate/smt.js';
export { answersOf, type Answer } from './checking/answer.js';
export type { Checker } from './checking/checker.js';
export { illustration } from './checking/illustration.js';
export { membersOf, type StateSet } from './checking/state-set.js';
export { expectedAt, verify, type Verdict } from './checking/verdict.js';
export { Budget, Undecided } from './decide/budget.js';
export { isSatisfiable, isTrueAt, withoutQuantifiers } from './decide/eliminate.js';
export type { Context, Solver, SolverAnswer, SolverRequest } from './decide/solver.js';
export { METHODS, type Tally } from './decide/tally.js';
export { Engine } from './engine.js';
export type { LinearMove } from './game/linear-move.js';
export type { Move } from './game/question.js';
export { attackFrom, type Attack } from './explain/attack.js';
export { Game, type Decisive, type Round } from './explain/game.js';
export { instancesOf, type Instances } from './explain/instances.js';
export type { Owed } from './explain/owed.js';
export { Parts, atTheLimit, isLiteral } from './explain/parts.js';
export { rulesFor, type Rule } from './explain/rules.js';
export type { Step } from './explain/step.js';
export { repliesFrom, smallestMoves, strategyFrom } from './explain/strategy.js';
export { TraceReader } from './objectives/trace.js';

export { printAnswer } from './shortening/answer.js';
export { shortCondition } from './shortening/shorten.js';
export { boundsOf } from './shortening/bounds.js';
