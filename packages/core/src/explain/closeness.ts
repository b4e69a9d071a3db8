/** How near a guard is to holding. It chooses between moves that are equally good or bad, and bears on no verdict. */
import { excess, notPositive } from '../arithmetic/comparison.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { shift } from '../arithmetic/term.js';
import { hasQuantifier, mapAtoms } from '../arithmetic/traverse.js';
import { leastPassing } from '../checking/optimum.js';

/** The guard with each comparison allowed to miss by `slack`. With enough, any guard but `false` holds at a given point. */
export function relaxed(guard: Condition, slack: bigint): Condition {
  return slack === 0n ? guard : mapAtoms(guard, (atom) => notPositive(shift(excess(atom), -slack)));
}

/** Whether `relaxed` is sure to make it hold. */
export function canRelax(guard: Condition): boolean {
  return guard.kind !== 'truth' && !hasQuantifier(guard);
}

/** The least slack with which it holds at a point. */
export async function shortfall(guard: Condition, at: Valuation): Promise<number> {
  return canRelax(guard) ? Number(await leastPassing(async (slack) => holds(relaxed(guard, slack), at))) : Infinity;
}
