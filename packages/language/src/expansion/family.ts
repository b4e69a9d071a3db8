/** Families of states, actions, propositions, checks and table entries: which members there are, and their numbers. */
import type { Range } from '#types';
import { grouped, quoted, shortened } from '#words';
import { LIMITS } from '../limits.js';
import { LimitExceeded, TOO_LONG_A_PIECE, type ExpansionBudget } from './budget.js';
import { FEWEST_SAMPLES, outlookOfSum, picker } from './sampling.js';
import { Fault, fault, type Value } from './value.js';

/** Where a bound variable keeps its value. Nothing is recursive, so one place for each is enough. */
export interface Cell {
  value: Value;
}

/** The range of one index. Its bounds may read the cells of the earlier ones. */
export interface Dimension {
  readonly from: () => bigint | Fault;
  readonly to: () => bigint | Fault;
  readonly cell?: Cell;
  readonly range: () => Range;
  /** Is told the bounds each time that they are evaluated. */
  readonly observe?: (from: bigint, to: bigint) => void;
}

/** A member's number, or the members under each value of the next index, which are numbered from `first`. */
type Grid = number | { readonly from: bigint; readonly first: number; readonly rows: readonly Grid[] };

/** The most indices of one family, since each is a level of recursion. */
const MOST_DIMENSIONS = LIMITS.brackets;

export class Family {
  private bounds: [bigint, bigint][] | undefined;

  /** `first` is the number of its first member, and the others follow in order. */
  private constructor(
    readonly name: string,
    private readonly grid: Grid,
    readonly first: number,
    readonly count: number,
  ) {}

  static single(name: string): Family {
    return new Family(name, 0, 0, 1);
  }

  /** With no dimensions it has one member. `what` and `most` are the limit on the members' numbers. */
  static of(
    name: string,
    dimensions: readonly Dimension[],
    first: number,
    limit: { most: number; what: string },
    budget: ExpansionBudget,
  ): Family | Fault {
    let next = first;
    let failure: Fault | undefined;
    const tooMany = (range?: Range): never => {
      throw new LimitExceeded(`This makes more than ${grouped(limit.most)} ${limit.what}. Use smaller ranges.`, range);
    };
    const build = (level: number): Grid => {
      if (level === dimensions.length) return next < limit.most ? next++ : tooMany(dimensions.at(-1)?.range());
      const { cell, range } = dimensions[level];
      const bounds = boundsOf(dimensions[level]);
      if (bounds instanceof Fault) {
        failure ??= bounds;
        return { from: 0n, first: next, rows: [] };
      }
      const [from, to] = bounds;
      if (to - from >= limit.most) tooMany(range());
      const [start, rows]: [number, Grid[]] = [next, []];
      for (let value = from; value <= to && failure === undefined; value++) {
        budget.spend(1);
        if (cell !== undefined) cell.value = budget.integer(value);
        rows.push(build(level + 1));
      }
      return { from, first: start, rows };
    };
    refuseTooMany(dimensions);
    const grid = build(0);
    return failure ?? new Family(name, grid, first, next - first);
  }

  /** Visits the members in order, until `visit` returns false. The list of indices is reused. */
  forEach(visit: (indices: readonly bigint[], member: number) => boolean | void): void {
    const indices: bigint[] = [];
    const walk = (grid: Grid, level: number): boolean => {
      if (typeof grid === 'number') return visit(indices, grid) !== false;
      let value = grid.from;
      return grid.rows.every((row) => {
        indices[level] = value++;
        return walk(row, level + 1);
      });
    };
    walk(this.grid, 0);
  }

  /** The indices of one of its members. */
  indicesOf(member: number): bigint[] {
    const indices: bigint[] = [];
    for (let grid = this.grid; typeof grid !== 'number';) {
      // The last row that starts at or before the member. An empty row starts where the next one does.
      let [low, high] = [0, grid.rows.length - 1];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        const row: Grid = grid.rows[middle];
        if ((typeof row === 'number' ? row : row.first) <= member) low = middle;
        else high = middle - 1;
      }
      indices.push(grid.from + BigInt(low));
      grid = grid.rows[low];
    }
    return indices;
  }

  /** Its members' texts as nested lists, such as `[[1,2],[3,4]]`. With no indices, the one text. */
  nested(textOf: (member: number) => string, grid = this.grid): string {
    return typeof grid === 'number' ? textOf(grid) : `[${grid.rows.map((row) => this.nested(textOf, row)).join()}]`;
  }

  /** The least and the greatest value that each index has in any member. */
  get hull(): readonly (readonly [bigint, bigint])[] {
    if (this.bounds === undefined) {
      const bounds: [bigint, bigint][] = (this.bounds = []);
      this.forEach((indices) =>
        indices.forEach((value, i) => {
          const [least, most] = bounds.at(i) ?? [value, value];
          bounds[i] = [value < least ? value : least, value > most ? value : most];
        }),
      );
    }
    return this.bounds;
  }

  has(member: number): boolean {
    return this.first <= member && member < this.first + this.count;
  }

  /** The member's number, or an `out-of-range` fault at `range`. */
  find(indices: readonly bigint[], range: () => Range): number | Fault {
    let grid = this.grid;
    for (let level = 0; typeof grid !== 'number'; level++) {
      const row: Grid | undefined = grid.rows[Number(indices[level] - grid.from)];
      if (row === undefined) return this.outside([...indices], level, grid.from, grid.rows.length, range());
      grid = row;
    }
    return grid;
  }

  private outside(indices: readonly bigint[], level: number, from: bigint, length: number, range: Range): Fault {
    return fault('out-of-range', range, () => {
      const which = indices.length === 1 ? 'its index' : `index ${level + 1}`;
      const runs =
        length === 0
          ? 'has an empty range'
          : `runs from ${shortened(String(from))} to ${shortened(String(from + BigInt(length - 1)))}`;
      return `There is no ${quoted(memberName(this.name, indices))}: ${which} ${runs}.`;
    });
  }
}

export function memberName(name: string, indices: readonly bigint[]): string {
  return indices.length === 0 ? name : `${name}[${indices.join()}]`;
}

/** A loop is forecast once it has had this many rounds and steps, so that a short one pays nothing for it. */
const LONG_LOOP = { rounds: 32, steps: 100_000 };

/**
 * Visits every combination of values, until `visit` returns false. The list of values is reused. `rehearse` does the work
 * of a visit and keeps nothing, or returns false where a visit could. With it, a loop that is far too long is refused early.
 */
export function forEachCombination(
  dimensions: readonly Dimension[],
  budget: ExpansionBudget,
  visit: (values: readonly bigint[]) => boolean | void,
  rehearse?: () => boolean,
): Fault | undefined {
  const values: bigint[] = [];
  const start = budget.used.steps;
  let rounds = 0;
  let failure: Fault | undefined;
  const loop = (level: number): boolean => {
    if (level === dimensions.length) {
      if (rehearse && ++rounds % LONG_LOOP.rounds === 0 && budget.used.steps - start >= LONG_LOOP.steps) {
        forecastLoop(dimensions, budget, rehearse, rounds / 2);
        rehearse = undefined;
        dimensions.forEach(({ cell }, i) => cell && (cell.value = values[i]));
      }
      return visit(values) !== false;
    }
    const { cell, range } = dimensions[level];
    const bounds = boundsOf(dimensions[level]);
    if (bounds instanceof Fault) {
      failure = bounds;
      return false;
    }
    const [from, to] = bounds;
    if (to - from >= LIMITS.range) {
      throw new LimitExceeded(
        `This range has ${grouped(to - from + 1n)} values, and the most is ${grouped(LIMITS.range)}.`,
        range(),
      );
    }
    for (let value = from; value <= to; value++) {
      budget.spend(1);
      values[level] = budget.integer(value);
      if (cell !== undefined) cell.value = value;
      if (!loop(level + 1)) return false;
    }
    return true;
  };
  refuseTooMany(dimensions);
  loop(0);
  return failure;
}

/** Knuth's estimate of a tree's size: one random path, with its cost multiplied by the choices along it. */
function forecastLoop(
  dimensions: readonly Dimension[],
  budget: ExpansionBudget,
  rehearse: () => boolean,
  mostSamples: number,
): void {
  const pick = picker();
  const estimates: number[] = [];
  while (estimates.length < mostSamples) {
    let paths = 1;
    for (const dimension of dimensions) {
      const bounds = boundsOf(dimension);
      if (bounds instanceof Fault || bounds[1] - bounds[0] >= LIMITS.range) return;
      const choices = Math.max(Number(bounds[1] - bounds[0]) + 1, 0);
      if ((paths *= choices) === 0) break;
      if (dimension.cell !== undefined) dimension.cell.value = bounds[0] + BigInt(pick(choices));
    }
    let goesOn = true;
    const round = paths === 0 ? 0 : 1 + budget.costOf(() => (goesOn = rehearse()));
    if (!goesOn) return;
    if (estimates.push(paths * round) < FEWEST_SAMPLES) continue;
    const outlook = outlookOfSum(estimates, 1, LIMITS.stepsEach);
    if (outlook === 'over') throw new LimitExceeded(TOO_LONG_A_PIECE);
    if (outlook === 'go on') return;
  }
}

function boundsOf(dimension: Dimension): readonly [bigint, bigint] | Fault {
  const from = dimension.from();
  if (from instanceof Fault) return from;
  const to = dimension.to === dimension.from ? from : dimension.to();
  if (to instanceof Fault) return to;
  dimension.observe?.(from, to);
  return [from, to];
}

function refuseTooMany(dimensions: readonly Dimension[]): void {
  if (dimensions.length <= MOST_DIMENSIONS) return;
  throw new LimitExceeded(`There are more than ${MOST_DIMENSIONS} indices in one list.`, dimensions[MOST_DIMENSIONS].range());
}
