/** An example of a law shows nothing where its premise is false. */
import { TRUE, and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import type { Checker } from '../checking/checker.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { isOptimum, type Query } from '../logic/formula.js';
import { lawPremisesOf } from '../logic/laws.js';
import { ifAffordable } from './extras.js';

/** The premise has mostly been solved with its check. */
const MOST_EFFORT = 500;

/** The values in `domain` at which the query's premises hold at a state. All of them, if there are none such or that is dear to find. */
export async function whereRelevant(
  checker: Checker,
  query: Query,
  state: number,
  domain: Condition,
  context: Context,
): Promise<Condition> {
  const met = isOptimum(query) ? undefined : [...lawPremisesOf(query)].findLast(({ isWhole }) => isWhole)?.met;
  if (met === undefined) return domain;
  const found = await ifAffordable(context, MOST_EFFORT, async (turn) => {
    const region = (await checker.regions.of(met, domain, turn))[state];
    return (await isSatisfiable(and([domain, region]), turn)) ? region : TRUE;
  });
  return and([domain, found ?? TRUE]);
}
