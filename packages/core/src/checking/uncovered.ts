/**
 * The values that no case covers yet, and the smallest of them.
 *
 * With a few cases, that is one query. With many, each such query would rule out all the earlier cases again. So the values are
 * then kept as disjoint pieces, each with its smallest point, and a case is cut out of a piece only when it covers that point.
 */
import { and, conjunctsOf, not } from '../arithmetic/condition.js';
import { holds, implicant } from '../arithmetic/evaluate.js';
import { total } from '../arithmetic/integers.js';
import type { Condition, Valuation, Variable } from '../arithmetic/syntax.js';
import { isLinear } from '../arithmetic/traverse.js';
import { smallestSolution } from '../decide/minimise.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';

interface Piece {
  readonly condition: Condition;
  /** Undefined until it is needed. */
  readonly smallest?: Valuation;
}

export class Uncovered {
  /** With the smallest points first. Together they hold every value that is uncovered, and may hold others. */
  private pieces: Piece[];
  /** The regions that are cut out a convex part at a time, and the domain without the others. */
  private readonly linear: Condition[] = [];
  private rest: Condition;

  constructor(
    domain: Condition,
    private readonly variables: readonly Variable[],
  ) {
    this.pieces = [{ condition: (this.rest = domain) }];
  }

  remove(region: Condition): void {
    const without = (condition: Condition): Condition => simplify(and([condition, not(region)]));
    if (!isLinear(region)) this.rest = without(this.rest);
    else if (this.linear.push(region) > TUNING.cases.few) {
      if (this.linear.length === TUNING.cases.few + 1) this.pieces = [{ condition: this.rest }];
      return;
    }
    this.pieces = this.pieces.map(({ condition }) => ({ condition: without(condition) }));
  }

  /** By their sum, and then in order. */
  async smallest(context: Context): Promise<Valuation | undefined> {
    for (;;) {
      const found: Required<Piece>[] = [];
      for (const { condition, smallest } of this.pieces) {
        const point = smallest ?? (await smallestSolution(condition, this.variables, context));
        if (point !== undefined) found.push({ condition, smallest: point });
      }
      this.pieces = found.sort((a, b) => compare(a.smallest, b.smallest));
      if (found.length === 0) return undefined;
      const [{ condition, smallest }] = found;
      const region = this.linear.findLast((each) => holds(each, smallest));
      if (region === undefined) return smallest;
      const sides = conjunctsOf(and(implicant(region, (part) => holds(part, smallest))));
      this.pieces.splice(0, 1, ...sides.map((side, i) => ({ condition: and([condition, ...sides.slice(0, i), not(side)]) })));
    }
  }
}

function compare(a: Valuation, b: Valuation): number {
  const differences = [...a].map(([id, value]) => value - (b.get(id) ?? 0n));
  return Number(total(differences) || (differences.find((difference) => difference !== 0n) ?? 0n));
}
