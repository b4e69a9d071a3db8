/** The game of one objective, given the states at which its operands hold. */
import type { Budget } from '../decide/budget.js';
import { plainKindOf, type Objective, type PlainKind } from '../logic/objective.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { Product } from '../objectives/product.js';
import { isOurs, solveProduct, type Plan } from '../objectives/zielonka.js';
import { solveByFixpoint, type FixpointSolution, type Forces } from './fixpoints.js';
import { setOf, type StateSet } from './state-set.js';

export type Solution = { readonly winning: StateSet; readonly operands: readonly StateSet[] } & (
  (FixpointSolution & { readonly kind: PlainKind }) | { readonly kind: 'product'; readonly product: Product; readonly plan: Plan }
);

export async function solve(
  model: DeterministicModel,
  objective: Objective,
  operands: readonly StateSet[],
  forces: Forces,
  budget: Budget,
): Promise<Solution> {
  const kind = plainKindOf(objective);
  if (kind !== undefined) return { kind, operands, ...(await solveByFixpoint(model, kind, operands, forces)) };
  const product = await Product.of(model, objective, operands, budget);
  const plan = await solveProduct(product, forces, budget);
  const winning = setOf(model.size, (state) => product.outcomeAt(product.starts[state]) ?? isOurs(plan, product.starts[state]));
  return { kind: 'product', operands, winning, product, plan };
}

/** In states' worth of memory. */
export function weightOf(solution: Solution): number {
  return 100 + solution.winning.length + (solution.kind === 'product' ? 40 * solution.product.size : 0);
}
