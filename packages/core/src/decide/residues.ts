/**
 * Satisfiability of a condition with quotients, by cases on remainders. Splitting on fractions crawls along the thin strips
 * that quotients make, but putting `p * y + r` for a variable, for each `r` below `p`, takes a factor `p` out of a divisor.
 * Every integer is of exactly one of these forms, and is natural exactly if `y` is. In the end no quotient is left.
 *
 * A dividend with several variables would need cases on each. Euclid's algorithm first brings it down to one, by putting
 * `w - k * u` for `v`, which maps the integer points onto themselves. If `v` was natural, that becomes a conjunct.
 */
import { atMost } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import { abs, gcd } from '../arithmetic/integers.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, scale, shift, variable } from '../arithmetic/term.js';
import { atomsOf, factorsOf, isLinear, substitute, substituteTerm, termVariables, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import { GAVE_UP, type Budget } from './budget.js';
import { linearise } from './linearise.js';
import { search } from './search.js';

const { quickSteps, largestModulus } = TUNING.search;

interface Split {
  readonly id: Variable;
  readonly modulus: bigint;
  /** That of one of the quotients. */
  readonly dividend: Term;
  readonly worth: number;
}

/** A solution of a condition without quantifiers, or undefined if it has none. It gives up on any other difficulty. */
export function byResidues(condition: Condition, budget: Budget): Valuation | undefined | typeof GAVE_UP {
  const split = splitOf(condition);
  if (split === undefined) return GAVE_UP;
  const { id, modulus, dividend } = split;
  if (dividend.summands.length > 1 && dividend.summands.every(({ factor }) => factor.kind === 'variable')) {
    const change = towardsOneVariable(dividend, new Fresh(variablesOf(condition)));
    const naturals = [...change.terms].flatMap(([old, term]) => (old.natural ? [atMost(ZERO, term)] : []));
    const changed = and([substitute(condition, (old) => change.terms.get(old)), ...naturals]);
    const found = byCases(changed, change.last, modulus, budget);
    if (found === undefined || found === GAVE_UP) return found;
    return new Map([...variablesOf(condition)].map((old) => [old, valueAt(change.terms.get(old) ?? variable(old), found)]));
  }
  return byCases(condition, id, modulus, budget);
}

/** Terms for the variables of a linear sum, in new ones, such that the sum uses only the last. */
function towardsOneVariable({ summands }: Term, fresh: Fresh): { terms: Map<Variable, Term>; last: Variable } {
  const parts = [...termVariables({ summands })].map((old, i) => ({
    old,
    id: fresh.integer(),
    coefficient: summands[i].coefficient,
  }));
  const terms = new Map(parts.map(({ old, id }) => [old, variable(id)]));
  for (let left = parts; ; left = left.filter(({ coefficient }) => coefficient !== 0n)) {
    const [least, other] = left.sort((a, b) => Number(abs(a.coefficient) - abs(b.coefficient)));
    if (left.length === 1) return { terms, last: least.id };
    const times = other.coefficient / least.coefficient;
    const put = addMultiple(variable(least.id), -times, variable(other.id));
    for (const [old, term] of terms)
      terms.set(
        old,
        substituteTerm(term, (id) => (id === least.id ? put : undefined)),
      );
    other.coefficient -= times * least.coefficient;
  }
}

function byCases(condition: Condition, id: Variable, modulus: bigint, budget: Budget): Valuation | undefined | typeof GAVE_UP {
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
function splitOf(condition: Condition): Split | undefined {
  const splits = new Map<string, Split>();
  for (const quotient of atomsOf(condition).flatMap(({ form }) => factorsOf(form))) {
    if (quotient.kind !== 'quotient') continue;
    for (const { coefficient, factor } of quotient.dividend.summands) {
      const modulus = leastPrimeFactor(quotient.divisor / gcd(abs(coefficient), quotient.divisor));
      if (factor.kind !== 'variable' || modulus === undefined) continue;
      const key = `${factor.key}%${modulus}`;
      splits.set(key, {
        id: factor.variable,
        modulus,
        dividend: quotient.dividend,
        worth: (splits.get(key)?.worth ?? 0) + 1 / Number(modulus),
      });
    }
  }
  return [...splits.values()].sort((a, b) => b.worth - a.worth).at(0);
}

function leastPrimeFactor(n: bigint): bigint | undefined {
  for (let p = 2n; p <= largestModulus; p++) if (n % p === 0n) return p;
  return undefined;
}
