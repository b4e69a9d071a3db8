/** The exact answer to a query at each state, as a function of its free variables. */
import { TRUE, and, exists, truth } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { parameter } from '../arithmetic/variables.js';
import { withoutQuantifiers } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { freeVariables, isMonotone } from '../logic/binding.js';
import { isOptimum, type Query } from '../logic/formula.js';
import { everywhere, where, type Piecewise } from '../logic/piecewise.js';
import type { Checker } from './checker.js';
import { extremum } from './extremum.js';
import { optimum } from './optimum.js';
import { about, pointwise } from './regions.js';

export interface Answer {
  /** Where the formula holds, or for `min` and `max`, where there is a value. */
  readonly holds: Condition;
  /** For `min` and `max`. Where there are free variables, it is worked out only at the state that was asked for. */
  readonly amount?: Piecewise;
}

/** By state, exact throughout the domain. States with the same answer mostly share one object. */
export async function answersOf(
  checker: Checker,
  query: Query,
  domain: Condition,
  state: number,
  context: Context,
): Promise<Answer[]> {
  if (!isOptimum(query)) return pointwise([await checker.regions.of(query, domain, context)], ([holds]) => ({ holds }));
  const closed = freeVariables(query).size === 0;
  if (closed && isMonotone(query)) {
    const amounts = await optimum(checker, query, context);
    const answers = new Map([...new Set(amounts)].map((amount) => [amount, answerOf(everywhere(amount))]));
    return amounts.map((amount) => answers.get(amount) as Answer);
  }
  const { kind, variable, body, range = TRUE } = query;
  const outer = about(domain, (other) => other !== variable);
  const regions = await checker.regions.of(body, and([outer, range]), context);
  return pointwise([regions], async ([region]) => {
    const meets = and([range, region]);
    if (closed || region.key === regions[state].key)
      return answerOf(await extremum(kind, parameter(variable), meets, outer, context));
    return { holds: await withoutQuantifiers(exists(parameter(variable), meets), context) };
  });
}

export function answerOf(amount: Piecewise): Answer {
  return { holds: where(amount, (value) => truth(value !== 'none')), amount };
}
