/** Gives side conditions their places in the text, in a form that keeps nothing of the syntax tree. */
import type { AstNode } from 'langium';
import { arithmetic, bindersIn, parametersOf, valuationOf, type SideCondition, type Values } from '#core';
import type * as ast from '../generated/ast.js';
import type { CheckConditions, PlacedCondition } from '../side-conditions.js';
import { firstWordOf, rangeOf, spanning, textOf } from '../syntax/source.js';
import type { Member } from './checks.js';
import type { FormulaBuilder } from './formulas.js';
import type { Assumed, OpenParameters } from './parameters.js';

export function placedAssumptions(parameters: OpenParameters): PlacedCondition[] {
  return parameters.assumed.map((assumed) => withValues(assumed, assumed.node.condition, parameters));
}

/** Undefined if it has none. */
export function placedConditions(
  { query, domain }: Member,
  formulas: FormulaBuilder,
  parameters: OpenParameters,
): CheckConditions | undefined {
  const nodeOf = (side: SideCondition): AstNode =>
    side.count ? (formulas.origins.get(side.count) as AstNode) : (side as Assumed).node.condition;
  const bound = bindersIn(query).map(({ variable }) => variable);
  const binders = bindersIn(query).flatMap((binder) => {
    const node = formulas.origins.get(binder) as ast.QuantifiedFormula | ast.Optimum;
    // For some values of the other variables a range may well be empty, so it is a mistake only if it always is.
    const own = formulas.restrictions.get(binder);
    const conditions =
      own && [...new Set([...own, ...parameters.assumed])].map((side) => withValues(side, nodeOf(side), parameters, bound));
    return conditions
      ? [{ variable: binder.variable, range: spanning(firstWordOf(node), rangeOf(node.variable)), conditions }]
      : [];
  });
  if (domain.length + binders.length === 0) return undefined;
  return { domain: domain.map((side) => withValues(side, nodeOf(side), parameters)), binders };
}

/** The parameters that are `bound` keep their names, whatever value they are given. */
function withValues(
  side: SideCondition,
  node: AstNode,
  parameters: OpenParameters,
  bound: readonly string[] = [],
): PlacedCondition {
  const used = parametersOf(side.condition);
  const free = (given: Values): Values => new Map([...given].filter(([name]) => !bound.includes(name)));
  const values = side.count
    ? new Map([...parameters.fixed].filter(([name]) => used.includes(name)))
    : parameters.valuesIn((side as Assumed).node);
  return {
    condition: arithmetic.substitute(side.condition, arithmetic.fixing(valuationOf(free(parameters.fixed)))),
    source: side.count ? 'count' : 'assumption',
    text: textOf(node),
    range: rangeOf(node),
    values: free(values),
  };
}
