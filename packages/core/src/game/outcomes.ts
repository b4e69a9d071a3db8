/** Every move against every reply, where both are few. The table does not depend on the guard, so many questions share one. */
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { counter } from '../arithmetic/variables.js';
import type { Budget } from '../decide/budget.js';
import { Effects, keyOfGroups, type Effect } from './effects.js';
import type { Reduced } from './question.js';

type Sides = Pick<Reduced, 'ours' | 'theirs'>;

export class Outcomes {
  private readonly effects: Effects;
  private readonly moves: readonly Effect[];
  /** The likeliest to win come first. */
  private readonly replies: readonly Effect[];
  /** By move and reply, as far as it has been asked for. Equal counts are one object. */
  private readonly table: (Valuation | undefined)[][];
  private readonly points = new Map<string, Valuation>();

  constructor({ ours, theirs }: Sides) {
    this.effects = new Effects([...new Set([...ours, ...theirs].flatMap(({ actions }) => actions))].map(counter));
    this.moves = [...this.effects.of(ours)];
    this.replies = [...this.effects.of(theirs)].reverse();
    this.table = this.moves.map(() => []);
  }

  static keyOf({ ours, theirs }: Sides): string {
    return `${keyOfGroups(ours)}|${keyOfGroups(theirs)}`;
  }

  /** Whether some move makes the guard true against every reply. It has no quantifier. */
  canForce(guard: Condition, budget: Budget): boolean {
    const truths = new Map<Valuation, boolean>();
    const holdsAt = (point: Valuation): boolean => {
      if (!truths.has(point)) {
        budget.check(guard.size);
        truths.set(point, holds(guard, point));
      }
      return truths.get(point) === true;
    };
    return this.table.some((row, move) =>
      this.replies.every((reply, place) => holdsAt((row[place] ??= this.pointOf(this.moves[move], reply)))),
    );
  }

  private pointOf(move: Effect, reply: Effect): Valuation {
    const counts = move.counts.map((agents, i) => agents + reply.counts[i]);
    const key = this.effects.keyOf(counts);
    if (!this.points.has(key)) this.points.set(key, new Map(this.effects.counters.map((id, i) => [id, counts[i]])));
    return this.points.get(key) as Valuation;
  }
}
