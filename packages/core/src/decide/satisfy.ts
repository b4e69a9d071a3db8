/** Satisfiability of a condition without quantifiers: by our own search while that is quick, else also by the solver. */
import { holds } from '../arithmetic/evaluate.js';
import { signsOf } from '../arithmetic/monotone.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { ZERO } from '../arithmetic/term.js';
import { isLinear, substitute, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { GAVE_UP, takeTurns } from './budget.js';
import { linearise } from './linearise.js';
import { withRelaxations } from './relaxation.js';
import { search } from './search.js';
import { askSolver, type Context } from './solver.js';

/** A few milliseconds: about what it costs to build the relaxations. */
const QUICK_EFFORT = 60_000;
/** Well short of what the solver takes to start. */
const PATIENT_EFFORT = 1_500_000;
const FIRST_TURN_MILLISECONDS = 500;

/** A solution, or undefined if there is none. */
export async function satisfy(condition: Condition, context: Context): Promise<Valuation | undefined> {
  if (condition.kind === 'truth') return condition.value ? new Map() : undefined;
  const linear = isLinear(condition) ? condition : linearise(condition, new Fresh(variablesOf(condition))).condition;
  const quick = search(linear, context.budget, QUICK_EFFORT);
  const found = quick === GAVE_UP ? await persist(linear, context) : quick;
  const solution = found === undefined || linear === condition ? found : restrictedTo(condition, found);
  if (solution !== undefined && !holds(condition, solution)) throw new Error('A solution does not satisfy its condition.');
  return solution;
}

/** Drops the values of helper variables. A caller may use the same ones for something that this condition leaves out. */
function restrictedTo(condition: Condition, solution: Valuation): Valuation {
  return new Map([...variablesOf(condition)].map((variable) => [variable, solution.get(variable) ?? 0n]));
}

async function persist(given: Condition, context: Context): Promise<Valuation | undefined> {
  // A natural number that can only hurt may as well be 0, and it would loosen the relaxations.
  const { helps } = signsOf(given);
  const linear = substitute(given, (id) => (!id.natural || helps.has(id) ? undefined : ZERO));
  const solution = await byEveryMethod(linear, context);
  return solution && restrictedTo(linear, solution);
}

async function byEveryMethod(linear: Condition, { solver, budget }: Context): Promise<Valuation | undefined> {
  const relaxed = withRelaxations(linear);
  const patient = search(relaxed, budget, PATIENT_EFFORT);
  if (patient !== GAVE_UP) return patient;
  return takeTurns(budget, FIRST_TURN_MILLISECONDS, [
    (turn) => askSolver(linear, 'smt', { solver, budget: turn }),
    async (turn) => search(relaxed, turn),
    (turn) => askSolver(relaxed, 'smt', { solver, budget: turn }),
  ]);
}
