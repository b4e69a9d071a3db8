/**
 * Model-based projection: from one solution of a condition, a conjunction over the variables that stay. It holds at
 * that solution, and wherever it holds the dropped variables have values that satisfy the condition. A condition has
 * finitely many such projections, so asking for a new one again and again comes to an end.
 */
import { excess, notPositive, tighten } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { holds, implicant, valueAt } from '../arithmetic/evaluate.js';
import { abs, ceilDivide, gcd } from '../arithmetic/integers.js';
import { coefficientOf } from '../arithmetic/slopes.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import {
  add,
  addMultiple,
  isConstant,
  quotient,
  scale,
  shift,
  subtract,
  summandsKey,
  termKey,
  termSize,
  variable,
} from '../arithmetic/term.js';
import { TUNING } from '../tuning.js';
import type { Budget } from './budget.js';
import { withoutRedundant } from './redundancy.js';

/**
 * `condition` holds at `solution`, has no quantifier, and has no dropped variable inside a factor. A `thorough`
 * projection costs more, and is shorter and covers more. That repays itself where all of them are wanted.
 */
export function project(
  condition: Condition,
  dropped: ReadonlySet<Variable>,
  solution: Valuation,
  budget: Budget,
  thorough = false,
): Condition {
  const natural = [...dropped].filter((id) => id.natural).map((id) => scale(-1n, variable(id)));
  const rows = [...natural, ...implicant(condition, (part) => holds(part, solution)).map(excess)];
  const projection = new Projection(rows, dropped, new Map(solution), thorough).run(budget);
  if (!holds(projection, solution)) throw new Error('A projection excludes the solution that it was made from.');
  return projection;
}

/** The row `size * x + rest <= 0` if it is an upper bound on `x`, and `rest <= size * x` if it is a lower one. */
interface Limit {
  readonly size: bigint;
  readonly rest: Term;
}

interface Limits {
  readonly id: Variable;
  readonly lower: Limit[];
  readonly upper: Limit[];
}

/** Each row is a term that is not positive. Every step keeps that true at `point`, and removes a variable. */
class Projection {
  constructor(
    private rows: Term[],
    private readonly dropped: ReadonlySet<Variable>,
    private readonly point: Map<Variable, bigint>,
    private readonly thorough: boolean,
  ) {}

  run(budget: Budget): Condition {
    for (;;) {
      budget.check(this.rows.reduce((size, row) => size + termSize(row), 0) * TUNING.budget.stepsPerNodeBuilt);
      this.rows = this.withoutImplied(strongest(this.rows));
      let next = this.cheapest();
      // An exact step keeps an implied row implied, so the dear test waits for one that is not, or for a crowd.
      if (this.thorough && (next === undefined || !isExact(next) || this.rows.length > TUNING.quantifiers.fewRows / 2)) {
        this.rows = withoutRedundant(this.rows, this.dropped, budget).map((row) => this.divided(row));
        next = this.cheapest();
      }
      if (next === undefined) return and(this.rows.map(notPositive));
      this.remove(next);
    }
  }

  private cheapest(): Limits | undefined {
    const candidates = this.limits();
    const costs = candidates.map(cost);
    return candidates[costs.indexOf(Math.min(...costs))];
  }

  /** If a number divides the coefficients of all dropped variables in a row, the rest of it can be rounded instead. */
  private divided(row: Term): Term {
    const dropped = this.droppedIn(row);
    const common = dropped.reduce((divisor, [, coefficient]) => gcd(divisor, coefficient), 0n);
    return common > 1n && dropped.length > 1 ? quotient(shift(row, common - 1n), common) : row;
  }

  /**
   * Drops each row that another implies just because the variables that stay are not negative, as `l >= k + 1` implies
   * `l >= 0`. Left in, such rows double at every step, and each becomes a needless case of the projection's negation.
   */
  private withoutImplied(rows: readonly Term[]): Term[] {
    const alike = new Map<string, Term[]>();
    for (const row of rows) {
      const key = summandsKey(
        row.summands.filter(
          ({ factor }) => factor.kind !== 'variable' || !factor.variable.natural || this.dropped.has(factor.variable),
        ),
      );
      alike.set(key, [...(alike.get(key) ?? []), row]);
    }
    const implies = (other: Term, row: Term): boolean =>
      other !== row &&
      other.constant >= row.constant &&
      subtract(other, row).summands.every(({ coefficient }) => coefficient > 0n);
    return [...alike.values()].flatMap((group) => group.filter((row) => !group.some((other) => implies(other, row))));
  }

  private limits(): Limits[] {
    const found = new Map<Variable, Limits>();
    for (const row of this.rows) {
      for (const [id, coefficient] of this.droppedIn(row)) {
        const limits = found.get(id) ?? { id, lower: [], upper: [] };
        found.set(id, limits);
        limits[coefficient > 0n ? 'upper' : 'lower'].push({
          size: abs(coefficient),
          rest: addMultiple(row, -coefficient, variable(id)),
        });
      }
    }
    return [...found.values()];
  }

  private remove(given: Limits): void {
    const { id } = given;
    const others = this.rows.filter((row) => coefficientOf(row, id) === 0n);
    const castsShadow = (lower: readonly Limit[], upper: readonly Limit[]): boolean => {
      const rows = shadow(lower, upper);
      const covers = rows.every((row) => valueAt(row, this.point) <= 0n);
      if (covers) this.rows = [...others, ...rows];
      return covers;
    };
    // A shadow without quotients is the easiest to reason with later, even where it is not the whole projection.
    const pairs = given.lower.length * given.upper.length;
    const affordable = others.length + pairs <= Math.max(this.rows.length + 2, TUNING.quantifiers.fewRows);
    const [lower, upper] = [given.lower, given.upper].map((side) => side.map((limit) => this.rounded(limit)));
    const roundingIsBetter = this.thorough && !isExact(given) && isExact({ id, lower, upper });
    if (affordable && !roundingIsBetter && castsShadow(given.lower, given.upper)) return;
    if (affordable && castsShadow(lower, upper)) return;

    // The variable may slide to its tightest bound on either side, if that bound is a whole term.
    const [fromBelow, fromAbove] = [this.tightest(lower), this.tightest(upper)];
    if (fromBelow.size === 1n) return this.replace(id, fromBelow.rest);
    if (fromAbove.size === 1n) return this.replace(id, scale(-1n, fromAbove.rest));
    if (castsShadow(lower, upper)) return;

    // It is close to a lower bound, so that bound is an equation with one of finitely many remainders.
    const needed = valueAt(fromBelow.rest, this.point);
    const least = ceilDivide(needed, fromBelow.size);
    this.point.set(id, least);
    this.solve(shift(addMultiple(fromBelow.rest, -fromBelow.size, variable(id)), least * fromBelow.size - needed));
  }

  /** A limit whose rest has no dropped variable can be divided through, rounding up. */
  private rounded(limit: Limit): Limit {
    if (limit.size === 1n || this.droppedIn(limit.rest).length > 0) return limit;
    return { size: 1n, rest: quotient(shift(limit.rest, limit.size - 1n), limit.size) };
  }

  private tightest(limits: readonly Limit[]): Limit {
    const values = limits.map(({ size, rest }) => ceilDivide(valueAt(rest, this.point), size));
    return limits[
      values.reduce(
        (best, value, i) => (value > values[best] || (value === values[best] && limits[i].size < limits[best].size) ? i : best),
        0,
      )
    ];
  }

  /** Adds `equation = 0`, and removes a variable by Euclid's algorithm on its coefficients. */
  private solve(equation: Term): void {
    for (;;) {
      const [[id, least], ...rest] = this.droppedIn(equation).sort(([, a], [, b]) =>
        abs(a) < abs(b) ? -1 : abs(a) > abs(b) ? 1 : 0,
      );
      if (rest.length === 0 || abs(least) === 1n) {
        this.rows.push(equation, scale(-1n, equation));
        return this.replace(id, quotient(scale(least > 0n ? -1n : 1n, addMultiple(equation, -least, variable(id))), abs(least)));
      }
      // A change of variable that maps the integer points onto themselves.
      const [other, coefficient] = rest[0];
      const times = coefficient / least;
      this.replace(id, addMultiple(variable(id), -times, variable(other)));
      equation = addMultiple(equation, -times * least, variable(other));
      this.point.set(id, (this.point.get(id) ?? 0n) + times * (this.point.get(other) ?? 0n));
    }
  }

  private replace(id: Variable, by: Term): void {
    const change = addMultiple(by, -1n, variable(id));
    this.rows = this.rows.map((row) => addMultiple(row, coefficientOf(row, id), change));
  }

  private droppedIn(row: Term): [Variable, bigint][] {
    const found: [Variable, bigint][] = [];
    for (const { coefficient, factor } of row.summands) {
      if (factor.kind === 'variable' && this.dropped.has(factor.variable)) found.push([factor.variable, coefficient]);
    }
    return found;
  }
}

/** Pugh's dark shadow: where these rows hold, an integer lies between the limits. With a size of 1 in each pair, only there. */
function shadow(lower: readonly Limit[], upper: readonly Limit[]): Term[] {
  return lower.flatMap((a) =>
    upper.map((b) => shift(add(scale(b.size, a.rest), scale(a.size, b.rest)), (a.size - 1n) * (b.size - 1n))),
  );
}

function isExact({ lower, upper }: Limits): boolean {
  return lower.every(({ size }) => size === 1n) || upper.every(({ size }) => size === 1n);
}

/** Exact steps come first, and among them those that add the fewest rows. */
function cost(limits: Limits): number {
  const { lower, upper } = limits;
  const pinned = lower.some((a) => a.size === 1n && upper.some((b) => b.size === 1n && termKey(add(a.rest, b.rest)) === '+0'));
  if (pinned) return -1;
  return lower.length * upper.length + (isExact(limits) ? 0 : 1e6);
}

/** The strongest of each set of parallel rows. A constant row holds at the point, so it says nothing. */
function strongest(rows: readonly Term[]): Term[] {
  const best = new Map<string, Term>();
  for (const row of rows.map(tighten)) {
    const key = summandsKey(row.summands);
    const known = best.get(key);
    if (isConstant(row) && row.constant > 0n) throw new Error('A projection became contradictory.');
    if (!isConstant(row) && (known === undefined || row.constant > known.constant)) best.set(key, row);
  }
  return [...best.values()];
}
