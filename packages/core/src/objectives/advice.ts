/** The winning strategies that a plan holds. Each remembers which goal it is pursuing, in each subgame that it has entered. */
import type { Colours } from './acceptance.js';
import type { Product } from './product.js';
import { isOurs, type Plan } from './zielonka.js';

export interface Advice {
  /** The side that wins here can force a step to such a position, and wins if it always does. */
  readonly allows: (next: number) => boolean;
  /** To be passed on to the next position. */
  readonly turns: readonly number[];
  /** The colours that the winner is heading for, if it has a choice of goals. */
  readonly heading: Colours;
  /** The colours that it keeps the play away from. */
  readonly denied: Colours;
}

/** For a position at which the play is not settled. Any `turns` will do at the start. */
export function adviceAt(product: Product, whole: Plan, position: number, turns: readonly number[]): Advice {
  const winner = isOurs(whole, position);
  const advise = (
    plan: Plan,
    isWon: (next: number) => boolean,
    [turn = 0, ...deeper]: readonly number[],
    denied: Colours,
  ): Advice => {
    const along = (ranks: ReadonlyMap<number, number>, won: typeof isWon): typeof isWon => {
      const rank = ranks.get(position) ?? 0;
      return (next) => won(next) || (ranks.get(next) ?? Infinity) < rank;
    };
    const layer = plan.layers.get(position);
    if (layer !== undefined) {
      const earlier = (next: number): boolean => isWon(next) || (plan.layers.get(next)?.order ?? Infinity) < layer.order;
      if (layer.core === undefined || layer.ranks.get(position) !== 0)
        return { allows: along(layer.ranks, earlier), turns: [], heading: 0n, denied };
      return advise(layer.core, earlier, [turn, ...deeper], denied | layer.avoided);
    }
    const { goals, region } = plan;
    for (const skipped of goals.keys()) {
      const own = (turn + skipped) % goals.length;
      const { ranks, rest, colours } = goals[own];
      const heading = goals.length > 1 ? colours : 0n;
      if (ranks.get(position) === 0) continue;
      if (ranks.has(position) || rest === undefined) return { allows: along(ranks, isWon), turns: [own], heading, denied };
      const inner = advise(rest, (next) => isWon(next) || ranks.has(next), skipped === 0 ? deeper : [], denied);
      return { ...inner, turns: [own, ...inner.turns], heading: heading | inner.heading };
    }
    return { allows: (next) => isWon(next) || region.has(next), turns: [], heading: 0n, denied };
  };
  return advise(whole, (next) => product.outcomeAt(next) === winner, turns, 0n);
}
