/** The terms from which a short threshold is built: those of the exact pieces, and others with the same slopes. */
import { valueAt } from '../arithmetic/evaluate.js';
import { floorDivide, gcd, larger } from '../arithmetic/integers.js';
import { relaxed } from '../arithmetic/slopes.js';
import type { Atom, Term } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, ofFactor, quotient, remainder, scale, shift, termKey, variable } from '../arithmetic/term.js';
import type { Amount } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import { moduliIn, respellings } from './rounding.js';
import type { Samples } from './samples.js';

/** `pieces` has each exact term with the places of the samples at which it applies. `atoms` say where that is. */
export function candidateTerms(
  pieces: readonly { readonly term: Term; readonly places: readonly number[] }[],
  atoms: readonly Atom[],
  amounts: readonly Amount[],
  samples: Samples,
): Term[] {
  const found = new Map<string, Term>();
  const keep = (term: Term): void => void found.set(termKey(term), term);
  // Pieces that take turns by a remainder may be one term with that remainder in it.
  const remainders = moduliIn(atoms, samples.variables.map(variable)).flatMap(({ dividend, divisor }) =>
    Array.from({ length: Number(divisor) }, (_, offset) => remainder(shift(dividend, BigInt(offset)), divisor)),
  );
  for (const { term, places } of pieces) {
    respellings(term).forEach(keep);
    if (places.length === 0) continue;
    const { slopes, period } = slopesOf(term, samples, places[0]);
    const fitted = (shape: Term, place: number): Term =>
      shift(shape, (amounts[place] as bigint) - samples.valuesOf(shape)[place]);
    const spread = [places[0], places[places.length >> 1], places[places.length - 1]];
    for (const shape of [ZERO, ...shapesOf(slopes, period)]) for (const place of spread) keep(fitted(shape, place));
    if (period === 1n && remainders.length <= TUNING.shortening.mostRemainders)
      for (const left of remainders) for (const sign of [1n, -1n]) keep(fitted(addMultiple(slopes, sign, left), spread[1]));
    // The least constant for which a quotient reaches every sample.
    const reaching = (dividend: Term, divisor: bigint): Term => {
      const values = samples.valuesOf(dividend);
      return quotient(
        shift(dividend, places.map((place) => divisor * (amounts[place] as bigint) - values[place]).reduce(larger)),
        divisor,
      );
    };
    keep(reaching(slopes, period));
    for (const { dividend, divisor } of nestingsOf(slopes, period)) {
      const nested = reaching(dividend, divisor);
      if (places.every((place) => valueAt(nested, samples.points[place]) === amounts[place])) keep(nested);
    }
  }
  return [...found.values()];
}

/** The term grows as `slopes / period` does, which is in lowest terms. */
function slopesOf(term: Term, samples: Samples, place: number): { slopes: Term; period: bigint } {
  const { numerator, denominator } = relaxed(term, samples.points[place]);
  const common = numerator.summands.reduce((divisor, { coefficient }) => gcd(divisor, coefficient), denominator);
  const summands = numerator.summands.map(({ coefficient, factor }) => ({ coefficient: coefficient / common, factor }));
  return { slopes: { summands, constant: 0n }, period: denominator / common };
}

/** Each `whole + times * ((rest + offset) / period)` with these slopes, such as `n + 2 * (n / 3)` for five thirds. */
function shapesOf(slopes: Term, period: bigint): Term[] {
  if (period === 1n) return [slopes];
  if (period > TUNING.shortening.longestPeriod) return [];
  const shapes: Term[] = [];
  const residues = Array.from({ length: Number(period) }, (_, residue) => BigInt(residue));
  for (const offset of residues) shapes.push(quotient(shift(slopes, offset), period));
  for (let times = 1n - period; times < period; times++) {
    const inverse = residues.find((residue) => (residue * times - 1n) % period === 0n);
    if (inverse === undefined) continue;
    for (const lowest of [0n, -period / 2n]) {
      let [whole, rest] = [ZERO, ZERO];
      for (const { coefficient, factor } of slopes.summands) {
        const part = coefficient * inverse - period * floorDivide(coefficient * inverse - lowest, period);
        rest = addMultiple(rest, part, ofFactor(factor));
        whole = addMultiple(whole, (coefficient - times * part) / period, ofFactor(factor));
      }
      for (const offset of residues) shapes.push(addMultiple(whole, times, quotient(shift(rest, offset), period)));
    }
  }
  return shapes;
}

/** A share of a share is rounded twice: each `times * ((rest + offset) / inner) / divisor` with these slopes. */
function* nestingsOf(slopes: Term, period: bigint): Generator<{ dividend: Term; divisor: bigint }> {
  const { longestNestedPeriod, longestPeriod } = TUNING.shortening;
  const common = slopes.summands.reduce((divisor, { coefficient }) => gcd(divisor, coefficient), 0n);
  if (period > longestNestedPeriod || common > longestNestedPeriod) return;
  for (let inner = 2n; inner < period && inner <= longestPeriod; inner++) {
    for (let times = 2n; period % inner === 0n && times <= common; times++) {
      for (let offset = 0n; common % times === 0n && offset < inner; offset++)
        yield { dividend: scale(times, quotient(shift(quotient(slopes, times), offset), inner)), divisor: period / inner };
    }
  }
}
