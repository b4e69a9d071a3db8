/** Bounds on single variables that follow from a conjunction of linear atoms. */
import { excess } from '../arithmetic/comparison.js';
import { floorDivide } from '../arithmetic/integers.js';
import type { Atom, Summand, Term, Variable } from '../arithmetic/syntax.js';
import { TUNING } from '../tuning.js';

interface Interval {
  readonly lower?: bigint;
  readonly upper?: bigint;
}

export type Intervals = (variable: Variable) => Interval;

export const DOMAINS: Intervals = (variable) => (variable.natural ? { lower: 0n } : {});

/** The intervals narrowed by the atoms, or undefined if that shows them to have no solution. */
export function narrow(given: Intervals, atoms: readonly Atom[]): Intervals | undefined {
  const narrowed = new Map<Variable, Interval>();
  const intervals: Intervals = (variable) => narrowed.get(variable) ?? given(variable);
  const terms = atoms.map(excess);
  for (let round = 0; round < TUNING.search.narrowingRounds; round++) {
    for (const term of terms) {
      const least = term.summands.map((summand) => extreme(summand, intervals, false));
      const unbounded = least.filter((value) => value === undefined).length;
      const floor = least.reduce<bigint>((sum, value) => sum + (value ?? 0n), term.constant);
      if (unbounded === 0 && floor > 0n) return undefined;
      term.summands.forEach(({ coefficient, factor }, i) => {
        if (factor.kind !== 'variable' || unbounded > (least[i] === undefined ? 1 : 0)) return;
        const room = (least[i] ?? 0n) - floor;
        const { lower, upper } = intervals(factor.variable);
        const bound = coefficient > 0n ? floorDivide(room, coefficient) : -floorDivide(room, -coefficient);
        if (coefficient > 0n && (upper === undefined || bound < upper)) narrowed.set(factor.variable, { lower, upper: bound });
        if (coefficient < 0n && (lower === undefined || bound > lower)) narrowed.set(factor.variable, { lower: bound, upper });
      });
    }
  }
  return intervals;
}

/** The most that a linear term can be within the intervals, if it is bounded. */
export function greatest(term: Term, intervals: Intervals): bigint | undefined {
  let sum = term.constant;
  for (const summand of term.summands) {
    const value = extreme(summand, intervals, true);
    if (value === undefined) return undefined;
    sum += value;
  }
  return sum;
}

function extreme({ coefficient, factor }: Summand, intervals: Intervals, high: boolean): bigint | undefined {
  if (factor.kind !== 'variable') return undefined;
  const end = intervals(factor.variable)[coefficient > 0n === high ? 'upper' : 'lower'];
  return end === undefined ? undefined : coefficient * end;
}
