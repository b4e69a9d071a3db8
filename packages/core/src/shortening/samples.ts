/** Points of the domain, on which candidates are compared before one is proved. The choice of points affects no verdict. */
import { holds, valueAt } from '../arithmetic/evaluate.js';
import { abs, larger } from '../arithmetic/integers.js';
import type { Atom, Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { termKey } from '../arithmetic/term.js';
import { TUNING } from '../tuning.js';
import { maskOf, type Mask } from './masks.js';

type Coordinates = readonly bigint[];

export class Samples {
  readonly points: Valuation[] = [];
  private readonly seen = new Set<string>();
  private readonly columns = new Map<string, bigint[]>();
  private seed = 1n;

  /** `atoms` tell how large the interesting values are, and `side` on which side of the boundaries a point lies. */
  constructor(
    readonly variables: readonly Variable[],
    private readonly domain: Condition,
    atoms: readonly Atom[],
    side: (point: Valuation) => unknown,
    longestSide: number = TUNING.shortening.longestGridSide,
  ) {
    const length = Math.max(1, Math.min(longestSide, Math.floor(TUNING.shortening.gridPoints ** (1 / variables.length))));
    const grid = variables.reduce<Coordinates[]>(
      (points) => points.flatMap((point) => Array.from({ length }, (_, value) => [...point, BigInt(value)])),
      [[]],
    );
    for (const point of grid) this.add(point);

    const reach = 2n * atoms.reduce((most, { bound }) => larger(most, abs(bound)), 30n);
    const scattered: Coordinates[] = [];
    for (
      let tries = 0;
      tries < 10 * TUNING.shortening.scatteredPoints && scattered.length < TUNING.shortening.scatteredPoints;
      tries++
    ) {
      const point = variables.map(() => this.random(tries % 3 === 0 ? 16n : tries % 3 === 1 ? reach : 1n + this.random(reach)));
      if (this.add(point)) scattered.push(point);
    }
    const sideOf = (point: Coordinates): unknown => side(this.valuation(point));
    for (let place = 1, pairs = 0; place < scattered.length && pairs < TUNING.shortening.boundaryPairs; place++) {
      let [near, far] = [scattered[place - 1], scattered[place]];
      const own = sideOf(near);
      if (own === sideOf(far)) continue;
      while (near.some((value, i) => abs(value - far[i]) > 1n)) {
        const middle = near.map((value, i) => value + (far[i] - value) / 2n);
        [near, far] = sideOf(middle) === own ? [middle, far] : [near, middle];
      }
      for (const point of [near, far]) this.add(point);
      pairs++;
    }
  }

  /** Adds a point at which a candidate was wrong. Its neighbours often show why. */
  addAround(point: Valuation): void {
    const centre = this.variables.map((id) => point.get(id) ?? 0n);
    this.add(centre);
    for (const [axis, value] of centre.entries())
      for (const step of [-2n, -1n, 1n, 2n]) this.add(centre.with(axis, value + step));
  }

  where(test: (place: number) => boolean): Mask {
    return maskOf(this.points.length, test);
  }

  /** The value of a term at each point. */
  valuesOf(term: Term): readonly bigint[] {
    const column = this.columns.get(termKey(term)) ?? [];
    this.columns.set(termKey(term), column);
    while (column.length < this.points.length) column.push(valueAt(term, this.points[column.length]));
    return column;
  }

  private add(coordinates: Coordinates): boolean {
    const point = this.valuation(coordinates);
    if (this.seen.has(coordinates.join()) || coordinates.some((value) => value < 0n) || !holds(this.domain, point)) return false;
    this.seen.add(coordinates.join());
    this.points.push(point);
    return true;
  }

  private valuation(coordinates: Coordinates): Valuation {
    return new Map(this.variables.map((id, axis) => [id, coordinates[axis]]));
  }

  /** Lehmer's generator with a fixed seed, so that a file always gets the same formula. */
  private random(below: bigint): bigint {
    this.seed = (this.seed * 48_271n) % 2_147_483_647n;
    return (this.seed * below) / 2_147_483_647n;
  }
}
