/**
 * The least or greatest value of one variable that meets a condition, as a function of the other variables.
 *
 * Far from every boundary of the condition, its truth is periodic in the variable, so a step of one period would improve
 * on the value. The best value is therefore a boundary plus a bounded offset, as in Cooper's method, and finitely many such
 * terms cover all values of the others. Each is read off one solution, together with exactly where it is the best.
 */
import { atMost, compare, excess } from '../arithmetic/comparison.js';
import { TRUE, and, not } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import { abs } from '../arithmetic/integers.js';
import { coefficientOf, relaxed } from '../arithmetic/slopes.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, quotient, scale, shift, termSize, variable } from '../arithmetic/term.js';
import { atomsOf, substitute } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import { satisfy } from '../decide/satisfy.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import { pruned, type Piece, type Piecewise } from '../logic/piecewise.js';

/** The answer is exact wherever `domain` holds, which does not use the variable. */
export async function extremum(
  kind: 'min' | 'max',
  sought: Variable,
  given: Condition,
  domain: Condition,
  context: Context,
): Promise<Piecewise> {
  const meets = await withoutQuantifiers(given, context);
  const at = (condition: Condition, value: Term): Condition => substitute(condition, (id) => (id === sought ? value : undefined));
  const rival = new Fresh().natural();
  const better = and([at(meets, variable(rival)), compare(variable(rival), kind === 'min' ? '<' : '>', variable(sought))]);
  // If every value that is worse than one that meets the condition meets it too, only the nearest rival need be asked.
  const step = kind === 'min' ? -1n : 1n;
  const next = shift(variable(sought), step);
  const nextMeets = and([atMost(ZERO, next), at(meets, next)]);
  const isMonotone = (await satisfy(and([domain, nextMeets, not(meets)]), context)) === undefined;
  const isBest = and([meets, not(isMonotone ? nextMeets : await eliminate([rival], better, context))]);

  const pieces: Piece[] = [];
  for (let uncovered = await withoutQuantifiers(domain, context); ;) {
    await context.budget.pause();
    const solution = await satisfy(and([uncovered, isBest]), context);
    if (solution === undefined) break;
    const value = nearestBoundary(meets, sought, solution);
    const when = simplify(and([atMost(ZERO, value), at(isBest, value)]));
    pieces.push({ when, value });
    uncovered = and([uncovered, not(when)]);
  }
  // Where there is no best value, `min` has no value at all, and `max` may have too many.
  if (kind === 'max') pieces.push({ when: simplify(await eliminate([sought], meets, context)), value: 'unbounded' });
  return pruned([...pieces, { when: TRUE, value: 'none' }]);
}

/** A term over the other variables that has the sought one's value at this point. */
function nearestBoundary(condition: Condition, sought: Variable, point: Valuation): Term {
  const boundaries = atomsOf(condition).flatMap((atom) => {
    const { numerator } = relaxed(excess(atom), point, sought);
    const slope = coefficientOf(numerator, sought);
    if (slope === 0n) return [];
    const rest = addMultiple(numerator, -slope, variable(sought));
    // `slope * sought + rest <= 0`, so an upper bound rounds down and a lower one up.
    return [slope > 0n ? quotient(scale(-1n, rest), slope) : quotient(shift(rest, -slope - 1n), -slope)];
  });
  const offsetFrom = (boundary: Term): bigint => (point.get(sought) ?? 0n) - valueAt(boundary, point);
  const [nearest] = [...boundaries, ZERO].sort(
    (a, b) => Number(abs(offsetFrom(a)) - abs(offsetFrom(b))) || termSize(a) - termSize(b),
  );
  return shift(nearest, offsetFrom(nearest));
}
