/** What one run has done, for `--stats`. */

/** The ways in which the question behind a pre-image is answered, in the order in which they are tried. */
export const METHODS = ['memory', 'reductions', 'counterexamples', 'enumeration', 'strategy', 'elimination', 'Z3'] as const;

export type MethodName = (typeof METHODS)[number];

export class Tally {
  steps = 0;
  /** The choices of values for free variables at which a formula was solved. */
  cases = 0;
  /** The satisfiability queries that were put to our own search, and to the solver. */
  readonly queries = { search: 0, solver: 0 };
  readonly methods = new Map<MethodName, { questions: number; milliseconds: number }>();

  /** Notes an answer to a question that was asked at this time. */
  answered(method: MethodName, asked = performance.now()): void {
    const { questions = 0, milliseconds = 0 } = this.methods.get(method) ?? {};
    this.methods.set(method, { questions: questions + 1, milliseconds: milliseconds + performance.now() - asked });
  }
}
