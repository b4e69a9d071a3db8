/**
 * The least or greatest value of one variable that meets a condition, as a function of the other variables.
 *
 * Far from every boundary of the condition, its truth is periodic in the variable, so a step of one period would improve
 * on the value. The best value is therefore a boundary plus a bounded offset, as in Cooper's method, and finitely many such
 * terms cover all values of the others. Each is read off one solution, together with exactly where it is the best.
 */
import { atMost, compare, excess } from '../arithmetic/comparison.js';
import { FALSE, TRUE, and, not, or } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import { abs } from '../arithmetic/integers.js';
import { coefficientOf, relaxed } from '../arithmetic/slopes.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import {
  ZERO,
  addMultiple,
  constant,
  quotient,
  remainder,
  scale,
  shift,
  termKey,
  termSize,
  variable,
} from '../arithmetic/term.js';
import { atomsOf, factorsOf, substitute, substituteTerm, termVariables, type Substitution } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { eliminate, withoutQuantifiers } from '../decide/eliminate.js';
import { satisfy } from '../decide/satisfy.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import { pruned, type Piece, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';

/** The answer is exact wherever `domain` holds, which does not use the variable. */
export async function extremum(
  kind: 'min' | 'max',
  sought: Variable,
  given: Condition,
  domain: Condition,
  context: Context,
): Promise<Piecewise> {
  const [meets, within] = [await withoutQuantifiers(given, context), await withoutQuantifiers(domain, context)];
  const period = periodOf(meets, sought);
  if (period === undefined) return pruned([...(await piecesOf(kind, sought, meets, within, context)).pieces, NONE]);

  // Within one remainder the condition is short and linear. Together, each piece would cost a search through all the others.
  const { id, length } = period;
  const pieces: Piece[] = [];
  let complete = true;
  for (let residue = 0n; residue < length; residue++) {
    const inward: Substitution = (other) => (other === id ? shift(scale(length, variable(id)), residue) : undefined);
    const own = await piecesOf(kind, sought, simplify(substitute(meets, inward)), substitute(within, inward), context);
    const isOwn = compare(remainder(variable(id), length), '==', constant(residue));
    const covers = (await satisfy(own.uncovered, context)) === undefined;
    const outward: Substitution = (other) => (other === id ? quotient(variable(id), length) : undefined);
    for (const [place, { when, value }] of own.pieces.entries()) {
      const isRest = covers && place === own.pieces.length - 1;
      pieces.push({
        when: isRest ? isOwn : and([isOwn, substitute(when, outward)]),
        value: typeof value === 'string' ? value : substituteTerm(value, outward),
      });
    }
    complete &&= covers;
  }
  const last = complete ? pieces.pop() : undefined;
  return pruned([...pieces, { ...(last ?? NONE), when: TRUE }]);
}

const NONE: Piece = { when: TRUE, value: 'none' };

/** A variable that the condition takes apart by its remainders, with a case for each. */
function periodOf(condition: Condition, sought: Variable): { id: Variable; length: bigint } | undefined {
  const uses = new Map<string, bigint>();
  for (const factor of atomsOf(condition).flatMap(({ form }) => factorsOf(form))) {
    if (factor.kind !== 'quotient' || factor.divisor < TUNING.staircase.longPeriod) continue;
    const [id] = termVariables(factor.dividend);
    if (id === sought || termKey(factor.dividend) !== termKey(variable(id))) continue;
    const count = (uses.get(factor.key) ?? 0n) + 1n;
    if (count >= 2n * factor.divisor) return { id, length: factor.divisor };
    uses.set(factor.key, count);
  }
  return undefined;
}

/** The answer is `none` wherever the domain is still `uncovered`. Neither condition has a quantifier. */
async function piecesOf(
  kind: 'min' | 'max',
  sought: Variable,
  meets: Condition,
  domain: Condition,
  context: Context,
): Promise<{ pieces: Piece[]; uncovered: Condition }> {
  const at = (condition: Condition, value: Term): Condition => substitute(condition, (id) => (id === sought ? value : undefined));
  const isBest = and([meets, not(await hasBetter(kind, sought, meets, domain, context))]);

  const pieces: Piece[] = [];
  let uncovered = domain;
  for (;;) {
    await context.budget.pause();
    const solution = await satisfy(and([uncovered, isBest]), context);
    if (solution === undefined) break;
    const value = nearestBoundary(meets, sought, solution);
    const when = simplify(and([atMost(ZERO, value), at(isBest, value)]));
    pieces.push({ when, value });
    uncovered = and([uncovered, not(when)]);
  }
  // Where there is no best value, `min` has no value at all, and `max` may have too many.
  if (kind === 'min') return { pieces, uncovered };
  const when = simplify(await eliminate([sought], meets, context));
  return { pieces: [...pieces, { when, value: 'unbounded' }], uncovered: and([uncovered, not(when)]) };
}

/** Where the sought variable meets the condition, this holds exactly if a better value does too. */
async function hasBetter(
  kind: 'min' | 'max',
  sought: Variable,
  meets: Condition,
  domain: Condition,
  context: Context,
): Promise<Condition> {
  const step = kind === 'min' ? -1n : 1n;
  const meetsAt = (value: Term): Condition =>
    and([atMost(ZERO, value), substitute(meets, (id) => (id === sought ? value : undefined))]);
  const ahead = (steps: bigint): Condition => meetsAt(shift(variable(sought), steps * step));
  // If every value that is worse than one that meets the condition meets it too, only the nearest rival need be asked.
  if ((await satisfy(and([domain, ahead(1n), not(meets)]), context)) === undefined) return ahead(1n);
  // Else a few are enough if the values that meet it are never far apart, as in a range, or a range without some remainders.
  const rival = new Fresh().natural();
  const better = and([meetsAt(variable(rival)), compare(variable(rival), kind === 'min' ? '<' : '>', variable(sought))]);
  let near: Condition = FALSE;
  for (let steps = 1n; steps <= TUNING.extremum.widestGap; steps++) {
    near = or([near, ahead(steps)]);
    const gap = and([domain, meets, not(near), better]);
    const found = await attempt(context.budget, TUNING.extremum.gap, (budget) => satisfy(gap, { ...context, budget }));
    if (found === undefined) break;
    if (found.value === undefined) return near;
  }
  return eliminate([rival], better, context);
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
