/** Checks and their results. */
import type { Exact, ParameterValues, Range, Value } from './basics.js';

export interface CheckInfo {
  /** Such as `hold`, `curve[3]` or `#2`. */
  name: string;
  /** The place of its declaration among the file's `check` declarations, from 0. */
  declaration: number;
  /** For a member of a check family: the family's name, and each index with this member's value. */
  family?: { name: string; indices: { name: string; value: Exact }[] };
  kind: 'formula' | 'min' | 'max';
  /** The variable of `min` or `max`. */
  variable?: string;
  /** The parameters that it neither binds nor has values for, if there are any. Its answer is then a formula. */
  parameters?: string[];
  formula: string;
  normalForm: string;
  latex: string;
  reading: string;
  range: Range;
  /** Its name, or the word `check` if it has none. */
  nameRange: Range;
}

export interface CheckResult {
  name: string;
  status: 'pass' | 'fail' | 'unknown';
  normalForm: string;
  /** The result in a few words, such as `holds at held` or `8 at held, expected 7`. For `unknown`, the reason. */
  summary: string;
  /** Where the formula holds; for `min` and `max`, where the value is not `none`; with open parameters, throughout the domain. Absent if the status is `unknown`. */
  states?: string[];
  /** For `min` and `max`: the answer at every state. Absent if there is a `formula`. */
  values?: Record<string, Value>;
  /** The answer at the initial state. Absent if the status is `unknown`, or if the `formula` is not a constant. */
  initial?: boolean | Value;
  /** With open parameters: the answer at the initial state throughout the domain, as text that is valid after `expect`. */
  formula?: string;
  /** The check and that answer, as one equation or equivalence. */
  formulaLatex?: string;
  /** The values that the check speaks of, as a condition, unless they are all. */
  domain?: string;
  /** The states at which it holds, or has a value, for some values of the domain but not for all. */
  dependent?: string[];
  /** The values at which it is explained: the counterexample, or else small ones at which the answer is interesting. */
  instance?: ParameterValues;
  /** The smallest values that break it: of the open parameters if it fails, and of a law's linked variables. */
  counterexample?: ParameterValues;
  /** For a failed check with conjuncts: the first that does not hold at the initial state, at the counterexample if there is one. */
  failing?: string;
  /** Sentences that qualify the verdict, such as that our agents make no difference. Absent if there are none. */
  notes?: string[];
  /** With the option `certify`: whether Z3 has proved the verdict again. If not, `notes` says why. */
  certified?: boolean;
  /** For an expected set of states that is not met. */
  missing?: string[];
  extra?: string[];
  /** Present if the status is `unknown` because of a bug in HDMAS. */
  internalError?: true;
  /** With `hdmas check --stats`. */
  stats?: Stats;
}

export interface FormulaPlot {
  /** Empty if the formula is a constant. */
  axes: string[];
  /** The other parameters that the formula uses, with the values at which they are held. */
  held: ParameterValues;
  /** `at` has a value for each axis. Points outside the domain are left out. */
  points: { at: Exact[]; answer: boolean | Value }[];
}

export interface Subformula {
  text: string;
  latex: string;
  /** How many listed subformulas contain it. */
  depth: number;
}

/** What one piece of work asked of the engine. All but the times are the same on every run that does not call Z3. */
export interface Stats {
  milliseconds: number;
  /** How often it was answered whether a team can force a guard. */
  questions: number;
  /** The methods that gave those answers. A method's time includes that of any which were tried first. */
  methods: { method: string; questions: number; milliseconds: number }[];
  /** The choices of values for open parameters and linked variables at which a formula was solved. */
  cases: number;
  /** The satisfiability queries put to the engine's own search. */
  searches: number;
  solverCalls: number;
  /** The work, in the units by which methods take turns. */
  steps: number;
}
