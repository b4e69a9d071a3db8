/** What the search can do about a point that is not an integer, short of splitting on it. */
import { floorDivide, gcd } from '../arithmetic/integers.js';
import type { Atom, Valuation } from '../arithmetic/syntax.js';
import { TUNING } from '../tuning.js';
import type { Simplex } from './simplex.js';
import { isFractional, type Quantity, type Reasons, type Row } from './tableau.js';

/** The reasons why some row has no integer solution: its fixed columns leave a remainder that the rest cannot make up. */
export function indivisible(simplex: Simplex): Reasons | undefined {
  for (const row of simplex.rows) {
    if (!isFractional(row)) continue;
    let step = row.denominator;
    let reasons = 0n;
    row.columns.forEach(({ lower, upper }, i) => {
      if (lower !== undefined && lower.value === upper?.value) reasons |= lower.reasons | upper.reasons;
      else step = gcd(step, row.coefficients[i]);
    });
    if (row.numerator % step !== 0n) return reasons;
  }
  return undefined;
}

/**
 * An integer point within the bounds and some further atoms, if they leave room for a unit cube (Bromberger and
 * Weidenbach). Rounding moves a form by at most half its norm, so a point that far inside every bound rounds safely.
 */
export function roundedPoint(simplex: Simplex, atoms: readonly Atom[]): Valuation | undefined {
  return simplex.tentatively(() => {
    for (const { form, upper, bound } of atoms)
      if (simplex.restrict(simplex.quantityOf(form), upper, bound, 0n) !== undefined) return undefined;
    for (const quantity of simplex.quantities) {
      const { lower, upper, norm } = quantity;
      if (lower !== undefined && simplex.restrict(quantity, false, lower.value + norm / 2n, 0n) !== undefined) return undefined;
      if (upper !== undefined && simplex.restrict(quantity, true, upper.value - norm / 2n, 0n) !== undefined) return undefined;
    }
    if (simplex.repair() !== undefined) return undefined;
    const { denominator, numerators } = simplex.point();
    return new Map(
      [...numerators].map(([variable, numerator]) => [variable, floorDivide(2n * numerator + denominator, 2n * denominator)]),
    );
  });
}

/** An upper bound on a quantity that every integer point meets, and the current point does not. */
export interface Cut {
  readonly quantity: Quantity;
  readonly bound: bigint;
  readonly reasons: Reasons;
}

/**
 * Gomory's cut from a fractional row `x = Σ c_j y_j`. Round each `c_j` to `r_j`, in the direction in which its column's
 * bound keeps `(c_j - r_j) y_j` from rising. Then the integer `x - Σ r_j y_j` is at most its current value, rounded down.
 */
export function cutFrom(simplex: Simplex, row: Row): Cut | undefined {
  const parts = [row.subject];
  const coefficients = [1n];
  let reasons = 0n;
  let bound = floorDivide(row.numerator, row.denominator);
  let norm = 0n;
  for (const [i, column] of row.columns.entries()) {
    let rounded = floorDivide(row.coefficients[i], row.denominator);
    if (rounded * row.denominator !== row.coefficients[i]) {
      const limit =
        column.upper?.value === column.value ? column.upper : column.lower?.value === column.value ? column.lower : undefined;
      if (limit === undefined) return undefined;
      if (limit === column.lower) rounded++;
      reasons |= limit.reasons;
    }
    if (rounded === 0n) continue;
    parts.push(column);
    coefficients.push(-rounded);
    bound -= rounded * column.value;
    norm += column.norm;
  }
  if (norm > TUNING.search.largestCutNorm) return undefined;
  return { quantity: parts.length === 1 ? row.subject : simplex.define(parts, coefficients), bound, reasons };
}
