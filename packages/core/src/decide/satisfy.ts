/** Satisfiability of a condition without quantifiers: by our own search while that is quick, else also by the solver. */
import { FALSE, and } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import { signsOf } from '../arithmetic/monotone.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { ZERO } from '../arithmetic/term.js';
import { atomsOf, isLinear, substitute, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import { GAVE_UP, withSolverInReserve, type Method } from './budget.js';
import { linearise } from './linearise.js';
import { withRelaxations } from './relaxation.js';
import { byResidues } from './residues.js';
import { search } from './search.js';
import { askSolver, type Context } from './solver.js';
import { piecesOf, type Piece } from './split.js';

const { quickSteps, firstTurn, solverTurn, longTable } = TUNING.search;

type Found = Valuation | undefined | typeof GAVE_UP;

/** A solution, or undefined if there is none. */
export async function satisfy(condition: Condition, context: Context, mayCut = true): Promise<Valuation | undefined> {
  if (condition.kind === 'truth') return condition.value ? new Map() : undefined;
  context.budget.tally.queries.search++;
  context.budget.spend(condition.size * TUNING.budget.stepsPerNodeBuilt);
  const linear = isLinear(condition) ? condition : linearise(condition, new Fresh(variablesOf(condition))).condition;
  const quick = search(linear, context.budget, quickSteps);
  const found = quick === GAVE_UP ? await persist(condition, linear, context, mayCut) : quick;
  const solution = found === undefined || linear === condition ? found : restrictedTo(condition, found);
  if (solution !== undefined && !holds(condition, solution)) throw new Error('A solution does not satisfy its condition.');
  return solution;
}

/** Drops the values of helper variables. A caller may use the same ones for something that this condition leaves out. */
function restrictedTo(condition: Condition, solution: Valuation): Valuation {
  return new Map([...variablesOf(condition)].map((variable) => [variable, solution.get(variable) ?? 0n]));
}

async function persist(
  condition: Condition,
  linear: Condition,
  context: Context,
  mayCut: boolean,
): Promise<Valuation | undefined> {
  const { solver, budget } = context;
  const pieces =
    mayCut && isTable(condition) ? [...piecesOf([condition], ({ conditions }) => isTable(conditions.get(0) ?? FALSE))] : [];
  if (pieces.length > 1) return inPieces(pieces, context);

  // A natural number that can only hurt may as well be 0, and it would loosen the relaxations.
  const { helps } = signsOf(linear);
  const lean = substitute(linear, (id) => (!id.natural || helps.has(id) ? undefined : ZERO));
  const relaxed = withRelaxations(lean);
  const ofLean = (found: Found): Found => (found === undefined || found === GAVE_UP ? found : restrictedTo(lean, found));
  const own: Method<Valuation | undefined>[] = [async (turn) => ofLean(search(relaxed, turn))];
  if (linear !== condition) own.unshift(async (turn) => byResidues(condition, turn));
  return withSolverInReserve(budget, { firstTurn, solverTurn }, own, [
    async (turn) => ofLean(await askSolver(lean, 'smt', { solver, budget: turn })),
    async (turn) => ofLean(await askSolver(relaxed, 'smt', { solver, budget: turn })),
  ]);
}

/** Many bounds on few forms. Any other condition is left whole, as its pieces would repeat each other's work. */
function isTable(condition: Condition): boolean {
  if (condition.size <= longTable) return false;
  const atoms = atomsOf(condition);
  return atoms.length > longTable * new Set(atoms.map(({ form }) => form.key)).size;
}

/** The pieces cover every point, so the condition has a solution exactly if one of them has. */
async function inPieces(pieces: readonly Piece[], context: Context): Promise<Valuation | undefined> {
  for (const { bounds, conditions } of pieces) {
    await context.budget.pause();
    const solution = await satisfy(and([...bounds, conditions.get(0) ?? FALSE]), context, false);
    if (solution !== undefined) return solution;
  }
  return undefined;
}
