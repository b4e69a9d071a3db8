/**
 * The comparisons from which a short condition is built. They include every atom of the exact condition, so some
 * combination is right. The others are guesses at what those atoms were split from.
 */
import { compare, excess, tighten, type Relation } from '../arithmetic/comparison.js';
import { abs, gcd, larger, smaller } from '../arithmetic/integers.js';
import { relaxed } from '../arithmetic/slopes.js';
import type { Atom, Condition, Term, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, constant, isConstant, remainder, scale, shift, summandsKey, variable } from '../arithmetic/term.js';
import { costOf } from './cost.js';
import { placesIn, without, type Mask } from './masks.js';
import { moduliIn, respellings } from './rounding.js';
import type { Samples } from './samples.js';

export interface Literal {
  /** Few of the candidates are ever built. */
  condition(): Condition;
  readonly cost: number;
  /** Where it is true. */
  readonly mask: Mask;
}

/** The sizes of a guessed form's coefficients add up to at most this, by the number of variables. */
const GUESSED_NORMS = [0, 1, 6, 3, 3];

/** A sum, and the bounds `b` for which `sum <= b` is a candidate. */
interface Bounds {
  readonly form: Term;
  readonly bounds: Set<bigint>;
  /** That of a comparison with one digit. */
  readonly cost: number;
}

export class Literals {
  private readonly forms = new Map<string, Bounds>();

  constructor(
    atoms: readonly Atom[],
    private readonly samples: Samples,
  ) {
    for (const atom of atoms) {
      for (const term of atom.form.linear ? [excess(atom)] : respellings(excess(atom))) this.add(term, 1n);
      if (!atom.form.linear) this.add(relaxed(excess(atom), new Map()).numerator, 2n);
    }
    for (const { dividend, divisor } of moduliIn(atoms, samples.variables.map(variable))) {
      for (let bound = 0n; bound < divisor - 1n; bound++) this.add(shift(remainder(dividend, divisor), -bound), 0n);
    }
    for (const form of smallForms(samples.variables, GUESSED_NORMS[samples.variables.length] ?? 1)) this.boundsOf(form);
  }

  /** Adds, for every form, the tightest bounds that hold on a set of samples. */
  fit(mask: Mask): void {
    const places = placesIn(mask);
    if (places.length === 0) return;
    for (const { form, bounds } of this.forms.values()) {
      const values = this.samples.valuesOf(form);
      const inside = places.map((place) => values[place]);
      bounds.add(inside.reduce(larger)).add(inside.reduce(smaller) - 1n);
    }
  }

  /** With their masks over the samples as they are now. */
  all(): Literal[] {
    const { samples } = this;
    const everything = samples.where(() => true);
    return [...this.forms.values()].flatMap(({ form, bounds, cost }) => {
      const values = samples.valuesOf(form);
      const twoSided =
        form.summands.every(({ factor }) => factor.kind === 'variable') &&
        form.summands.some(({ coefficient }) => coefficient < 0n);
      const pair = ([relation, opposite]: readonly Relation[], bound: bigint, test: (value: bigint) => boolean): Literal[] => {
        const mask = samples.where((place) => test(values[place]));
        // `a < b` and `a <= b` need no constant.
        const bare = twoSided && (bound === 0n || (bound === -1n && relation === '<='));
        const own = cost + (bare ? -' + 9'.length : String(abs(bound)).length - 1);
        return [
          { condition: () => compare(form, relation, constant(bound)), cost: own, mask },
          { condition: () => compare(form, opposite, constant(bound)), cost: own, mask: without(everything, mask) },
        ];
      };
      return [...bounds].flatMap((bound) => [
        ...pair(['<=', '>'], bound, (value) => value <= bound),
        ...(bounds.has(bound - 1n) ? pair(['==', '!='], bound, (value) => value === bound) : []),
      ]);
    });
  }

  /** `term <= 0`, and the same with its constant changed by up to `slack`. */
  private add(given: Term, slack: bigint): void {
    if (isConstant(given)) return;
    const term = tighten(given);
    const positive = term.summands[0].coefficient > 0n;
    const bounds = this.boundsOf(scale(positive ? 1n : -1n, { summands: term.summands, constant: 0n }));
    for (let change = -slack; change <= slack; change++) bounds.add((positive ? -term.constant : term.constant - 1n) + change);
  }

  private boundsOf(form: Term): Set<bigint> {
    const key = summandsKey(form.summands);
    if (!this.forms.has(key)) this.forms.set(key, { form, bounds: new Set(), cost: costOf(compare(form, '<=', constant(9n))) });
    return (this.forms.get(key) as Bounds).bounds;
  }
}

/** Those with coprime coefficients, the first of them positive. */
function smallForms(variables: readonly Variable[], norm: number): Term[] {
  const extend = (form: Term, rest: readonly Variable[], left: number): Term[] =>
    rest.length === 0 || left === 0
      ? [form]
      : Array.from({ length: 2 * left + 1 }, (_, i) => i - left).flatMap((times) =>
          extend(addMultiple(form, BigInt(times), variable(rest[0])), rest.slice(1), left - Math.abs(times)),
        );
  return extend(ZERO, variables, norm).filter(
    ({ summands }) =>
      summands.length > 0 &&
      summands[0].coefficient > 0n &&
      summands.reduce((common, { coefficient }) => gcd(common, coefficient), 0n) === 1n,
  );
}
