/** Two short terms between which a threshold lies. They tell a reader what a formula with a long period comes to. */
import { atMost } from '../arithmetic/comparison.js';
import { TRUE, and, not } from '../arithmetic/condition.js';
import { holds, valueAt } from '../arithmetic/evaluate.js';
import { larger, smaller } from '../arithmetic/integers.js';
import { relaxed } from '../arithmetic/slopes.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { quotient, shift } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { amountAt, piecesVariables, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';

/** Undefined unless it is always a number, depends on one variable, and stays close to one line. Both bounds are proved. */
export async function boundsOf(
  pieces: Piecewise,
  domain: Condition,
  context: Context,
): Promise<[least: Term, most: Term] | undefined> {
  const [id, ...others] = piecesVariables(pieces);
  const last = pieces[pieces.length - 1].value;
  if (id === undefined || others.length > 0 || typeof last === 'string' || hasQuantifier(domain)) return undefined;
  const { numerator, denominator } = relaxed(last, new Map([[id, SAMPLES]]));
  const line = quotient({ ...numerator, constant: 0n }, denominator);
  const offsets: bigint[] = [];
  for (let value = 0n; value < SAMPLES; value++) {
    const point = new Map([[id, value]]);
    if (!holds(domain, point)) continue;
    const amount = amountAt(pieces, point);
    if (typeof amount === 'string') return undefined;
    offsets.push(amount - valueAt(line, point));
  }
  if (offsets.length === 0) return undefined;
  const [least, most] = [shift(line, offsets.reduce(smaller)), shift(line, offsets.reduce(larger))];
  for (const [place, { when, value }] of pieces.entries()) {
    const outside = and([domain, when, typeof value === 'string' ? TRUE : not(and([atMost(least, value), atMost(value, most)]))]);
    const reached = pieces.slice(0, place).map((earlier) => not(earlier.when));
    if ((await isSatisfiable(outside, context)) && (await isSatisfiable(and([outside, ...reached]), context))) return undefined;
  }
  return [least, most];
}

/** More than a staircase has before it repeats. */
const SAMPLES = BigInt(TUNING.staircase.mostSamples);
