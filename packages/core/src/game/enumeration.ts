/** With few agents, every move can be tried against every reply. No guard is too awkward for that. */
import { holds } from '../arithmetic/evaluate.js';
import type { Valuation, Variable } from '../arithmetic/syntax.js';
import { isConstant } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { counter } from '../arithmetic/variables.js';
import type { Budget } from '../decide/budget.js';
import type { Reduced, Squad } from './question.js';

/** About how many nodes of the guard an enumeration would evaluate at worst. `Infinity` if it cannot be done. */
export function enumerationCost({ guard, ours, theirs }: Reduced): number {
  let cost = guard.size;
  for (const { actions, size } of [...ours, ...theirs]) {
    if (size === undefined || !isConstant(size)) return Infinity;
    for (let i = 1; i <= actions.length; i++) cost *= (Number(size.constant) + i) / i;
  }
  return hasQuantifier(guard) ? Infinity : cost;
}

/** Whether we win a question whose `enumerationCost` is finite. */
export function winsByEnumeration({ guard, ours, theirs }: Reduced, budget: Budget): boolean {
  const counts = new Map<Variable, bigint>();
  return someMove(ours, counts, () => {
    budget.check();
    return !someMove(theirs, counts, (after) => !holds(guard, after));
  });
}

/** Adds each move of the squads to `counts` in turn, until one passes the test. It leaves `counts` as it was. */
function someMove(squads: readonly Squad[], counts: Map<Variable, bigint>, test: (counts: Valuation) => boolean): boolean {
  const start = (squad: number): boolean =>
    squad === squads.length ? test(counts) : place(squad, 0, squads[squad].size?.constant ?? 0n);
  // The agents that are left take actions from `first` on, or idle.
  const place = (squad: number, first: number, left: bigint): boolean => {
    if (start(squad + 1)) return true;
    const { actions } = squads[squad];
    for (let i = first; i < actions.length && left > 0n; i++) {
      const taking = counter(actions[i]);
      const before = counts.get(taking) ?? 0n;
      let found = false;
      for (let agents = 1n; agents <= left && !found; agents++) {
        counts.set(taking, before + agents);
        found = place(squad, i + 1, left - agents);
      }
      counts.set(taking, before);
      if (found) return true;
    }
    return false;
  };
  return start(0);
}
