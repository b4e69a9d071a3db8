/** Other ways to write a term's quotients. Quantifier elimination leaves minus signs in them, as in `-n % 2`. */
import { floorDivide } from '../arithmetic/integers.js';
import type { Atom, Factor, Term } from '../arithmetic/syntax.js';
import { addMultiple, constant, ofFactor, quotient, scale, shift, subtract, termKey } from '../arithmetic/term.js';
import { factorsOf, mapFactors } from '../arithmetic/traverse.js';
import { TUNING } from '../tuning.js';

type Quotient = Factor & { kind: 'quotient' };

/** The term, and equal ones. */
export function respellings(term: Term): Term[] {
  const each = (change: (factor: Quotient) => Term): Term =>
    mapFactors(term, (factor) => (factor.kind === 'quotient' ? change(factor) : ofFactor(factor)));
  return [term, each(reduced), each(reflected)];
}

/** The dividends, less their constants, and small divisors of the quotients in some atoms. Each of `others` is tried as a dividend too. */
export function moduliIn(atoms: readonly Atom[], others: readonly Term[]): { dividend: Term; divisor: bigint }[] {
  const found = new Map<string, { dividend: Term; divisor: bigint }>();
  for (const factor of atoms.flatMap(({ form }) => factorsOf(form))) {
    if (factor.kind !== 'quotient' || factor.divisor > TUNING.shortening.largestModulus) continue;
    const own = [factor.dividend, scale(-1n, factor.dividend)].map((each) => residues({ ...each, constant: 0n }, factor.divisor));
    for (const dividend of [...own, ...others])
      found.set(`${termKey(dividend)}%${factor.divisor}`, { dividend, divisor: factor.divisor });
  }
  return [...found.values()];
}

/** With no coefficient in the dividend below 0, or as large as the divisor. */
function reduced({ dividend, divisor }: Quotient): Term {
  const small = residues(dividend, divisor);
  return addMultiple(quotient(small, divisor), 1n, quotient(subtract(dividend, small), divisor));
}

/** Rounding `-x` down is rounding `x` up. */
function reflected(factor: Quotient): Term {
  const { dividend, divisor } = factor;
  if (dividend.summands.some(({ coefficient }) => coefficient > 0n)) return ofFactor(factor);
  return scale(-1n, quotient(shift(scale(-1n, dividend), divisor - 1n), divisor));
}

function residues(term: Term, divisor: bigint): Term {
  return term.summands.reduce(
    (sum, { coefficient, factor }) =>
      addMultiple(sum, coefficient - divisor * floorDivide(coefficient, divisor), ofFactor(factor)),
    constant(term.constant),
  );
}
