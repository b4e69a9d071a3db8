/** How near a guard is to holding. It chooses between moves that are equally good or bad, and bears on no verdict. */
import { excess, notPositive } from '../arithmetic/comparison.js';
import { holds, valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { shift } from '../arithmetic/term.js';
import { hasQuantifier, mapAtoms } from '../arithmetic/traverse.js';
import { leastPassing } from '../checking/optimum.js';

/** The guard with each comparison allowed to miss by `slack`. With enough, any guard but `false` holds at a given point. */
export function loosened(guard: Condition, slack: bigint): Condition {
  return slack === 0n ? guard : mapAtoms(guard, (atom) => notPositive(shift(excess(atom), -slack)));
}

/** Whether `loosened` is sure to make it hold. */
export function canLoosen(guard: Condition): boolean {
  return guard.kind !== 'truth' && !hasQuantifier(guard);
}

/** By how much its comparisons miss in all. It tells apart guards whose worst comparisons miss by the same. */
export function totalMiss(guard: Condition, at: Valuation): number {
  if (hasQuantifier(guard)) return Infinity;
  if (holds(guard, at)) return 0;
  if (guard.kind === 'atom') return Number(valueAt(excess(guard), at));
  const misses = 'parts' in guard ? guard.parts.map((part) => totalMiss(part, at)) : [Infinity];
  return misses.reduce((a, b) => (guard.kind === 'or' ? Math.min(a, b) : a + b));
}

/** The least slack with which it holds at a point. */
export async function shortfall(guard: Condition, at: Valuation): Promise<number> {
  return canLoosen(guard) ? Number(await leastPassing(async (slack) => holds(loosened(guard, slack), at))) : Infinity;
}
