/** Satisfiability of a condition without quantifiers: by our own search while that is quick, else also by the solver. */
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { isLinear, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { GAVE_UP, takeTurns } from './budget.js';
import { linearEquivalent } from './linearise.js';
import { withRelaxations } from './relaxation.js';
import { search } from './search.js';
import { askSolver, type Context } from './solver.js';

/** A few milliseconds: about what it costs to build the relaxations or to reach the solver. */
const QUICK_EFFORT = 60_000;
/** Short of what the solver takes to start. */
const FIRST_TURN_MILLISECONDS = 250;

/** A solution, or undefined if there is none. */
export async function satisfy(condition: Condition, { solver, budget }: Context): Promise<Valuation | undefined> {
  if (condition.kind === 'truth') return condition.value ? new Map() : undefined;
  const linear = isLinear(condition) ? condition : linearEquivalent(condition, new Fresh(variablesOf(condition)));
  const quick = search(linear, budget, QUICK_EFFORT);
  if (quick !== GAVE_UP && linear === condition) return quick;

  let relaxed: Condition | undefined;
  const solution =
    quick !== GAVE_UP
      ? quick
      : await takeTurns(budget, FIRST_TURN_MILLISECONDS, [
          async (turn) => search((relaxed ??= withRelaxations(linear)), turn),
          (turn) => askSolver(linear, 'smt', { solver, budget: turn }),
          (turn) => askSolver(relaxed ?? linear, 'smt', { solver, budget: turn }),
        ]);
  // The helper variables are dropped: their ids may be the caller's, for variables that this condition leaves out.
  return solution && new Map([...variablesOf(condition)].map((variable) => [variable, solution.get(variable) ?? 0n]));
}
