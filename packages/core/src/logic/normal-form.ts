/**
 * The paper's `nf`, `push` and `pqe`, for any number of variables. They apply to formulas whose binding faults are
 * at most `vacuous` and `negative`, and they keep the meaning on finite models (Theorem 2).
 */
import { assign } from './assign.js';
import { isMonotone } from './binding.js';
import {
  isOptimum,
  isQuantifier,
  mapChildren,
  negatesChild,
  remembered,
  type Formula,
  type Quantifier,
  type Query,
  type Strategic,
  type Team,
} from './formula.js';

export type Prefix = readonly Pick<Quantifier, 'kind' | 'variable'>[];

declare const normal: unique symbol;

/**
 * The paper's Definition 13. Each quantifier that is not linked stands directly before the one operator that uses its
 * variable, and is either `exists` over our count or `forall` over theirs.
 */
export type NormalFormula = Formula & { readonly [normal]: true };

export const nf: (formula: Formula) => NormalFormula = remembered((formula) => pqe(push([], formula)) as NormalFormula);

/** The normal form of a check. `min` and `max` stay in front. */
export function normalQuery(query: Query): Query {
  return isOptimum(query) ? { ...query, body: nf(query.body) } : nf(query);
}

/**
 * Moves `prefix`, and each quantifier met on the way, inward to the operators that use their variables. A quantifier
 * over a monotone variable is a limit, and limits commute with every connective, so this keeps the meaning (Theorem 1).
 */
export function push(prefix: Prefix, formula: Formula): Formula {
  if (isQuantifier(formula)) {
    // A linked quantifier stays in place, and no monotone variable is free under it.
    if (!isMonotone(formula)) return { ...formula, body: push([], formula.body) };
    const { kind, variable, body } = formula;
    return push([...prefix.filter((outer) => outer.variable !== variable), { kind, variable }], body);
  }
  const inner = mapChildren(formula, (child, place) => push(negatesChild(formula, place) ? dual(prefix) : prefix, child));
  if (inner.kind !== 'strategic') return inner;
  return withPrefix(
    prefix.filter(({ variable }) => uses(inner.ours, variable) || uses(inner.theirs, variable)),
    inner,
  );
}

/** Partial quantifier elimination (Lemma 6): by monotonicity, `forall` over our count and `exists` over theirs both mean 0. */
export function pqe(formula: Formula): Formula {
  if (!isQuantifier(formula) || !isMonotone(formula)) return mapChildren(formula, pqe);
  const { operator } = splitPrefix(formula);
  const trivial = operator !== undefined && uses(formula.kind === 'forall' ? operator.ours : operator.theirs, formula.variable);
  return trivial ? pqe(assign(formula.body, formula.variable, 0n)) : mapChildren(formula, pqe);
}

/** The leading quantifiers, and the strategic operator if one follows them. */
export function splitPrefix(formula: Formula): { prefix: Prefix; operator: Strategic | undefined } {
  const prefix: Quantifier[] = [];
  for (; isQuantifier(formula); formula = formula.body) prefix.push(formula);
  return { prefix, operator: formula.kind === 'strategic' ? formula : undefined };
}

function withPrefix(prefix: Prefix, formula: Formula): Formula {
  return prefix.reduceRight<Formula>((body, { kind, variable }) => ({ kind, variable, body }), formula);
}

function dual(prefix: Prefix): Prefix {
  return prefix.map(({ kind, variable }) => ({ kind: kind === 'exists' ? 'forall' : 'exists', variable }));
}

function uses(team: Team, variable: string): boolean {
  return team.some((count) => count.variables.includes(variable));
}
