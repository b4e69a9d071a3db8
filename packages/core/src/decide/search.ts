/**
 * Our own decision procedure for linear conditions over the integers. It finds a rational point with `Simplex`,
 * splits on a disjunction or a variable that the point gets wrong, and jumps back over splits that played no part in
 * a conflict. It is exact whenever it answers, but it may give up.
 */
import { conjunctsOf, not, threshold } from '../arithmetic/condition.js';
import { holds, implicant } from '../arithmetic/evaluate.js';
import { floorDivide } from '../arithmetic/integers.js';
import type { Condition, Junction, Threshold, Valuation } from '../arithmetic/syntax.js';
import { TUNING } from '../tuning.js';
import { GAVE_UP, type Budget } from './budget.js';
import { cutFrom, indivisible, roundedPoint } from './rounding.js';
import { Simplex, type Point } from './simplex.js';
import { isFractional, type Reasons, type Row } from './tableau.js';

const { nestedFractions, nestedSplits, firstCubeStep, stepsBetweenCubes, stepsBetweenCuts } = TUNING.search;

const ORIGIN: Valuation = new Map();

/** A solution of a linear condition, or undefined if it has none. A step is about one entry of the tableau. */
export function search(condition: Condition, budget: Budget, mostSteps = Infinity): Valuation | undefined | typeof GAVE_UP {
  if (holds(condition, ORIGIN)) return ORIGIN;
  const state = new Search(budget, mostSteps);
  try {
    const outcome = state.assume([condition], 0n, [], 0);
    return typeof outcome === 'bigint' ? undefined : outcome;
  } catch (error) {
    if (error === GAVE_UP) return GAVE_UP;
    throw error;
  } finally {
    state.report();
  }
}

/** A solution, or the reasons for a conflict: bit `d` stands for the case taken at depth `d`. */
type Outcome = Valuation | Reasons;

/** A disjunction or a threshold that has to hold. */
interface Goal {
  readonly condition: Junction | Threshold;
  readonly reasons: Reasons;
}

class Search {
  private readonly simplex: Simplex;
  private fractions = 0;
  private nextLook = 0;
  private reported = 0;

  constructor(
    private readonly budget: Budget,
    private readonly mostSteps: number,
  ) {
    this.simplex = new Simplex(() => this.spend());
  }

  /** Adds conditions to the bounds and to a copy of the goals, and searches on. */
  assume(conditions: readonly Condition[], reasons: Reasons, earlier: readonly Goal[], depth: number): Outcome {
    const goals = [...earlier];
    return this.add(conditions, reasons, goals) ?? this.explore(goals, depth);
  }

  private add(conditions: readonly Condition[], reasons: Reasons, goals: Goal[]): Reasons | undefined {
    for (const part of conditions.flatMap(conjunctsOf)) {
      if (part.kind === 'truth') return reasons;
      if (part.kind === 'atom') {
        const conflict = this.simplex.restrict(this.simplex.quantityOf(part.form), part.upper, part.bound, reasons);
        if (conflict !== undefined) return conflict;
      } else {
        goals.push({ condition: part as Goal['condition'], reasons });
      }
    }
    return undefined;
  }

  private explore(given: readonly Goal[], depth: number): Outcome {
    if (depth > nestedSplits) throw GAVE_UP;
    for (let goals = given; ;) {
      this.spend();
      const conflict = this.simplex.repair();
      if (conflict !== undefined) return conflict;
      const point = this.simplex.point();
      const chosen = this.narrowestUnmet(goals, point);
      if (chosen === undefined) return point.denominator === 1n ? point.numerators : this.towardsIntegers(point, goals, depth);

      const rest = goals.filter((goal) => goal !== chosen.goal);
      const { open, reasons } = chosen;
      if (chosen.goal.condition.kind === 'threshold')
        return this.splitGoal(casesOf(chosen.goal.condition, point), chosen.goal.reasons, rest, depth);
      if (open.length > 1)
        return this.splitGoal(
          nearestFirst(open, point).map((part) => [part]),
          reasons,
          rest,
          depth,
        );
      const forced = open.length === 0 ? reasons : this.add(open, reasons, rest);
      if (forced !== undefined) return forced;
      goals = rest;
    }
  }

  /** The goal that the point misses with the fewest parts that no bound refutes, and why one of those has to hold. */
  private narrowestUnmet(goals: readonly Goal[], point: Point): { goal: Goal; open: Condition[]; reasons: Reasons } | undefined {
    let chosen: ReturnType<Search['narrowestUnmet']>;
    for (let i = goals.length - 1; i >= 0 && (chosen === undefined || chosen.open.length > 1); i--) {
      const goal = goals[i];
      this.simplex.work += goal.condition.size;
      if (distance(goal.condition, point) === 0n) continue;
      let { reasons } = goal;
      const open = goal.condition.parts.filter((part) => {
        const refutation = goal.condition.kind === 'or' ? this.refutationOf(part) : undefined;
        reasons |= refutation ?? 0n;
        return refutation === undefined;
      });
      if (chosen === undefined || open.length < chosen.open.length) chosen = { goal, open, reasons };
    }
    return chosen;
  }

  private refutationOf(condition: Condition): Reasons | undefined {
    for (const part of conjunctsOf(condition)) {
      const reasons = part.kind === 'atom' ? this.simplex.refutationOf(part) : undefined;
      if (reasons !== undefined) return reasons;
    }
    return undefined;
  }

  private splitGoal(cases: readonly Condition[][], reasons: Reasons, goals: readonly Goal[], depth: number): Outcome {
    let all = reasons;
    for (const conditions of cases) {
      const outcome = this.inCase(depth, (bit) => this.assume(conditions, bit, goals, depth + 1));
      if (typeof outcome !== 'bigint' || !includes(outcome, depth)) return outcome;
      const rest = outcome ^ (1n << BigInt(depth));
      all |= rest;
      // The atom is refuted, so the later cases may assume its opposite.
      const [only] = conditions;
      if (conditions.length > 1 || only.kind !== 'atom') continue;
      const conflict = this.simplex.restrict(
        this.simplex.quantityOf(only.form),
        !only.upper,
        only.bound + (only.upper ? 1n : -1n),
        rest,
      );
      if (conflict !== undefined) return conflict;
    }
    return all;
  }

  /** The point meets every goal, but is not an integer. */
  private towardsIntegers(point: Point, goals: readonly Goal[], depth: number): Outcome {
    const conflict = indivisible(this.simplex);
    if (conflict !== undefined) return conflict;
    const steps = this.fractions++;
    try {
      if (steps > nestedFractions) throw GAVE_UP;
      const row = this.fractionalRow();
      if (steps % stepsBetweenCubes === firstCubeStep) {
        const met = goals.flatMap(({ condition }) => implicant(condition, (part) => distance(part, point) === 0n));
        return roundedPoint(this.simplex, met) ?? this.explore(goals, depth);
      }
      const cut = steps > 0 && steps % stepsBetweenCuts === 0 ? cutFrom(this.simplex, row) : undefined;
      if (cut !== undefined)
        return this.simplex.restrict(cut.quantity, true, cut.bound, cut.reasons) ?? this.explore(goals, depth);
      return this.splitFraction(row, goals, depth);
    } finally {
      this.fractions--;
    }
  }

  /** The row of the fractional variable that most forms use, as fixing it tends to settle the others. */
  private fractionalRow(): Row {
    let chosen: Row | undefined;
    for (const { row, forms } of this.simplex.variables.values()) {
      if (row !== undefined && isFractional(row) && (chosen === undefined || forms >= chosen.subject.forms)) chosen = row;
    }
    return chosen as Row;
  }

  private splitFraction({ subject, numerator, denominator }: Row, goals: readonly Goal[], depth: number): Outcome {
    const below = floorDivide(numerator, denominator);
    let all = 0n;
    for (const upper of below >= 0n ? [true, false] : [false, true]) {
      const outcome = this.inCase(
        depth,
        (bit) => this.simplex.restrict(subject, upper, upper ? below : below + 1n, bit) ?? this.explore(goals, depth + 1),
      );
      if (typeof outcome !== 'bigint' || !includes(outcome, depth)) return outcome;
      all |= outcome ^ (1n << BigInt(depth));
    }
    return all;
  }

  private inCase(depth: number, work: (bit: Reasons) => Outcome): Outcome {
    return this.simplex.tentatively(() => work(1n << BigInt(depth)));
  }

  /** Tells the budget of the steps since the last report. */
  report(): void {
    this.budget.spend(this.simplex.work - this.reported);
    this.reported = this.simplex.work;
  }

  private spend(): void {
    const work = (this.simplex.work += 20);
    if (work < this.nextLook) return;
    if (work > this.mostSteps) throw GAVE_UP;
    this.report();
    if (this.nextLook > 0) this.budget.check();
    this.nextLook = work + 5000;
  }
}

function includes(reasons: Reasons, depth: number): boolean {
  return ((reasons >> BigInt(depth)) & 1n) === 1n;
}

/** The parts that the point misses, the nearest first. */
function nearestFirst(parts: readonly Condition[], point: Point): Condition[] {
  const missed = parts.map((part) => ({ part, far: distance(part, point) })).filter(({ far }) => far > 0n);
  return missed.sort((a, b) => (a.far < b.far ? -1 : a.far > b.far ? 1 : 0)).map(({ part }) => part);
}

/** Two cases that cover a threshold: one more part holds, or the others do without it. */
function casesOf(goal: Threshold, point: Point): Condition[][] {
  const [part] = nearestFirst(goal.parts, point);
  const place = goal.parts.indexOf(part);
  const rest = (bound: bigint): Condition => threshold(goal.parts.toSpliced(place, 1), goal.weights.toSpliced(place, 1), bound);
  return [
    [part, rest(goal.bound - goal.weights[place])],
    part.kind === 'atom' ? [not(part), rest(goal.bound)] : [rest(goal.bound)],
  ];
}

/** 0 if the condition holds at the point, else a rough measure of how far off it is. */
function distance(condition: Condition, point: Point): bigint {
  switch (condition.kind) {
    case 'atom': {
      let over = -condition.bound * point.denominator;
      for (const { coefficient, factor } of condition.form.summands) {
        if (factor.kind === 'variable') over += coefficient * (point.numerators.get(factor.variable) ?? 0n);
      }
      if (!condition.upper) over = -over;
      return over > 0n ? over : 0n;
    }
    case 'and':
      return condition.parts.reduce((sum, part) => sum + distance(part, point), 0n);
    case 'or': {
      let nearest: bigint | undefined;
      for (const part of condition.parts) {
        const far = distance(part, point);
        if (far === 0n) return 0n;
        if (nearest === undefined || far < nearest) nearest = far;
      }
      return nearest ?? 1n;
    }
    case 'threshold': {
      const short = condition.parts.reduce(
        (left, part, i) => (distance(part, point) === 0n ? left - condition.weights[i] : left),
        condition.bound,
      );
      return short > 0n ? short * point.denominator : 0n;
    }
    default:
      throw new Error(`The search takes linear conditions, not ${condition.kind}.`);
  }
}
