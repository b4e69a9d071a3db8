/** Evaluates one long condition at many points. It is cut into pieces as they are visited, so a table is searched by halves. */
import { FALSE } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Atom, Condition, Valuation } from '../arithmetic/syntax.js';
import { TUNING } from '../tuning.js';
import type { Budget } from './budget.js';
import { halvesOf } from './split.js';

export class Lookup {
  private visits = 0;
  private cut: { bound: Atom; inside: Lookup; outside: Lookup } | undefined;

  /** The condition has no quantifier. */
  constructor(private readonly condition: Condition) {}

  holds(point: Valuation, budget: Budget): boolean {
    for (let cut = this.visit(budget), { condition } = this; ;) {
      budget.spend((cut?.bound ?? condition).size);
      if (cut === undefined) return holds(condition, point);
      const side = holds(cut.bound, point) ? cut.inside : cut.outside;
      [cut, condition] = [side.visit(budget), side.condition];
    }
  }

  /** A cut costs about as much as rebuilding the condition, so it waits until evaluation has cost that much. */
  private visit(budget: Budget): Lookup['cut'] {
    if (++this.visits === TUNING.budget.stepsPerNodeBuilt && this.condition.size > TUNING.enumeration.longGuard)
      this.divide(budget);
    return this.cut;
  }

  private divide(budget: Budget): void {
    budget.spend(this.condition.size * TUNING.budget.stepsPerNodeBuilt);
    const halves = halvesOf({ bounds: [], conditions: new Map([[0, this.condition]]) });
    if (halves === undefined) return;
    const [inside, outside] = halves.map(({ conditions }) => new Lookup(conditions.get(0) ?? FALSE));
    this.cut = { bound: halves[0].bounds[0], inside, outside };
  }
}
