/**
 * Satisfiability of a condition with quotients, by cases on remainders. Splitting on fractions crawls along the thin strips
 * that quotients make, but putting `p * y + r` for a variable, for each `r` below `p`, takes a factor `p` out of a divisor.
 * Every integer is of exactly one of these forms, and is natural exactly if `y` is. In the end no quotient is left.
 */
import { abs, gcd } from '../arithmetic/integers.js';
import type { Condition, Valuation, Variable } from '../arithmetic/syntax.js';
import { scale, shift, variable } from '../arithmetic/term.js';
import { atomsOf, factorsOf, isLinear, substitute, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import { GAVE_UP, type Budget } from './budget.js';
import { linearise } from './linearise.js';
import { search } from './search.js';

const { quickSteps, largestModulus } = TUNING.search;

/** A solution of a condition without quantifiers, or undefined if it has none. It gives up on any other difficulty. */
export function byResidues(condition: Condition, budget: Budget): Valuation | undefined | typeof GAVE_UP {
  const split = splitOf(condition);
  if (split === undefined) return GAVE_UP;
  const { id, modulus } = split;
  for (let residue = 0n; residue < modulus; residue++) {
    budget.check(2 * condition.size * TUNING.budget.stepsPerNodeBuilt);
    const part = substitute(condition, (other) => (other === id ? shift(scale(modulus, variable(id)), residue) : undefined));
    const quick = quickly(part, budget);
    const found = quick === GAVE_UP ? byResidues(part, budget) : quick;
    if (found === GAVE_UP) return found;
    if (found !== undefined) return new Map(found).set(id, modulus * (found.get(id) ?? 0n) + residue);
  }
  return undefined;
}

/** By a short search. A solution has only the condition's own variables. */
function quickly(condition: Condition, budget: Budget): Valuation | undefined | typeof GAVE_UP {
  const variables = variablesOf(condition);
  const linear = isLinear(condition) ? condition : linearise(condition, new Fresh(variables)).condition;
  const found = search(linear, budget, quickSteps);
  return found === undefined || found === GAVE_UP ? found : new Map([...found].filter(([id]) => variables.has(id)));
}

/** The variable and prime that simplify the most quotients for each case that they make. */
function splitOf(condition: Condition): { id: Variable; modulus: bigint } | undefined {
  const splits = new Map<string, { id: Variable; modulus: bigint; worth: number }>();
  for (const quotient of atomsOf(condition).flatMap(({ form }) => factorsOf(form))) {
    if (quotient.kind !== 'quotient') continue;
    for (const { coefficient, factor } of quotient.dividend.summands) {
      const modulus = leastPrimeFactor(quotient.divisor / gcd(abs(coefficient), quotient.divisor));
      if (factor.kind !== 'variable' || modulus === undefined) continue;
      const key = `${factor.key}%${modulus}`;
      splits.set(key, { id: factor.variable, modulus, worth: (splits.get(key)?.worth ?? 0) + 1 / Number(modulus) });
    }
  }
  return [...splits.values()].sort((a, b) => b.worth - a.worth).at(0);
}

function leastPrimeFactor(n: bigint): bigint | undefined {
  for (let p = 2n; p <= largestModulus; p++) if (n % p === 0n) return p;
  return undefined;
}
