/**
 * Drops the rows of a system that the others imply. Eliminating a variable pairs its bounds, and most of the pairs are
 * implied. Left in, each would be rounded at the next step, and become a case of its own.
 *
 * A row goes only if the rows that remain, with its opposite, have no rational solution. That test knows less than is true:
 * a quotient is any number within its two bounds, and any other factor is any number. So the integer solutions stay the same.
 */
import { notPositive } from '../arithmetic/comparison.js';
import { not } from '../arithmetic/condition.js';
import type { Condition, Factor, Term, Variable } from '../arithmetic/syntax.js';
import { addMultiple, ofFactor, scale, shift, termSize, variable } from '../arithmetic/term.js';
import { mapFactors, termVariables } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import type { Budget } from './budget.js';
import { Simplex } from './simplex.js';

/** Each row is a term that is not positive. A `signless` variable may be negative, unless a row says otherwise. */
export function withoutRedundant(rows: readonly Term[], signless: ReadonlySet<Variable>, budget: Budget): Term[] {
  const simplex = new Simplex(() => budget.check());
  const conflicts = (condition: Condition): boolean =>
    condition.kind === 'atom'
      ? simplex.restrict(simplex.quantityOf(condition.form), condition.upper, condition.bound, 0n) !== undefined
      : condition.kind === 'truth' && !condition.value;

  const fresh = new Fresh(rows.reduce((found, row) => termVariables(row, found), new Set<Variable>()));
  const names = new Map<string, Term>();
  const nameOf = (factor: Factor): Term => {
    if (factor.kind === 'variable' && !signless.has(factor.variable)) return ofFactor(factor);
    if (names.has(factor.key)) return names.get(factor.key) as Term;
    const name = variable(fresh.integer());
    names.set(factor.key, name);
    if (factor.kind === 'quotient') {
      const rest = addMultiple(mapFactors(factor.dividend, nameOf), -factor.divisor, name);
      for (const row of [scale(-1n, rest), shift(rest, 1n - factor.divisor)]) conflicts(notPositive(row));
    }
    return name;
  };

  const kept = new Map(rows.map((row) => [row, notPositive(mapFactors(row, nameOf))]));
  // Of two rows that imply each other, the simpler stays.
  for (const [row, condition] of [...kept].sort(([a], [b]) => termSize(b) - termSize(a))) {
    kept.delete(row);
    const implied = simplex.tentatively(
      () => [not(condition), ...kept.values()].some(conflicts) || simplex.repair() !== undefined,
    );
    if (!implied) kept.set(row, condition);
  }
  budget.spend(simplex.work);
  return rows.filter((row) => kept.has(row));
}
