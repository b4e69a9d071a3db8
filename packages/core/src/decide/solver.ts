/** The general decision procedure that `core` relies on, and does not implement. */
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { TUNING } from '../tuning.js';
import { GAVE_UP, Undecided, type Budget } from './budget.js';

export interface Solver {
  /** Whether some values of the free variables satisfy a condition. It never rejects. */
  solve(request: SolverRequest): Promise<SolverAnswer>;
}

export interface SolverRequest {
  readonly condition: Condition;
  /** `qsat` plays the quantifiers out as a game; `smt` is the ordinary solver. */
  readonly method: 'qsat' | 'smt';
  /** How long to work on it, start-up not counted. */
  readonly milliseconds: number;
  /** Polled while waiting. Once it is true, nobody wants the answer. */
  readonly abandoned: () => boolean;
}

export type SolverAnswer =
  | { readonly kind: 'sat'; readonly values: Valuation }
  | { readonly kind: 'unsat' | 'unknown' | 'out-of-time' }
  | { readonly kind: 'crashed'; readonly reason: string };

/** What every decision procedure works with. */
export interface Context {
  readonly solver: Solver;
  readonly budget: Budget;
}

/** A solution, or undefined if there is none. Anything less certain ends the turn or the run, or gives up. */
export async function askSolver(
  condition: Condition,
  method: SolverRequest['method'],
  { solver, budget }: Context,
): Promise<Valuation | undefined | typeof GAVE_UP> {
  budget.check();
  budget.tally.queries.solver++;
  // The solver's work cannot be counted, so its share alone goes by the clock.
  const [asked, milliseconds] = [performance.now(), Math.min(budget.effortLeft, budget.millisecondsLeft)];
  const answer = await solver.solve({ condition, method, milliseconds, abandoned: () => budget.over });
  budget.spend(Math.min(milliseconds, performance.now() - asked) * TUNING.budget.stepsPerEffort);
  switch (answer.kind) {
    case 'sat':
      return hasQuantifier(condition) || holds(condition, answer.values) ? answer.values : GAVE_UP;
    case 'unsat':
      return undefined;
    case 'unknown':
      return GAVE_UP;
    case 'out-of-time':
      return budget.stall();
    case 'crashed':
      throw new Undecided(answer.reason);
  }
}
