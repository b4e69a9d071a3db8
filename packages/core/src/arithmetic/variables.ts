/** Who may use which variable ids, so that no substitution captures a variable. Counters come first, from 0. */
import type { Variable } from './syntax.js';

const FIRST_BOUND = 1_000_000;
const FIRST_LINKED = 2_000_000;
const FIRST_FRESH = 3_000_000;

export function isCounter(variable: Variable): boolean {
  return variable >= 0 && variable < FIRST_BOUND;
}

/** The variable of a quantifier in a guard that stands inside `depth` others. */
export function boundVariable(depth: number): Variable {
  return FIRST_BOUND + depth;
}

/** The variable that stands for a formula's linked variable, by its place in its block of quantifiers. */
export function linkedVariable(place: number): Variable {
  return FIRST_LINKED + place;
}

export function isLinkedVariable(variable: Variable): boolean {
  return variable >= FIRST_LINKED && variable < FIRST_FRESH;
}

/** A supply of variables that differ from each other, from all of the above, and from those it is told to avoid. */
export class Fresh {
  private last = FIRST_FRESH;

  constructor(avoid: Iterable<Variable> = []) {
    for (const variable of avoid) this.last = Math.max(this.last, Math.abs(variable));
  }

  natural(): Variable {
    return ++this.last;
  }

  integer(): Variable {
    return -++this.last;
  }
}
