/** Why side conditions leave no values at all. */
import { and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';

/** Some of the items whose conditions cannot all hold, and none of which is to spare. Undefined if all can hold together. */
export async function contradictionAmong<Item extends { readonly condition: Condition }>(
  items: readonly Item[],
  context: Context,
): Promise<Item[] | undefined> {
  const canHold = (some: readonly Item[]): Promise<boolean> =>
    isSatisfiable(and(some.map(({ condition }) => condition)), context);
  if (await canHold(items)) return undefined;
  let needed = [...items];
  for (const item of items.toReversed()) {
    await context.budget.pause();
    const others = needed.filter((other) => other !== item);
    if (!(await canHold(others))) needed = others;
  }
  return needed;
}
