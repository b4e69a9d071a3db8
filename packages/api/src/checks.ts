/** What can be said of a check without running it. */
import { childrenOf, formulaToLatex, freeVariables, isBinder, isOptimum, normalQuery, printFormula, type Query } from '#core';
import { readingOf, type Expansion } from '#language';
import type { CheckInfo, Subformula } from '#types';
import { exact } from '#words';
import { forPdfLatex } from './pdflatex.js';

/** More than anyone picks from. */
const MOST_SUBFORMULAS = 200;

export function checkInfoOf({
  check: { name, query, open },
  declaration,
  family,
  range,
  nameRange,
}: Expansion['checks'][number]): CheckInfo {
  return {
    name,
    declaration,
    ...(family && {
      family: { name: family.name, indices: family.indices.map((index) => ({ name: index.name, value: exact(index.value) })) },
    }),
    ...(isOptimum(query) ? { kind: query.kind, variable: query.variable } : { kind: 'formula' }),
    ...(open && { parameters: [...open.parameters] }),
    formula: printFormula(query),
    normalForm: printFormula(normalQuery(query)),
    latex: forPdfLatex(formulaToLatex(query)),
    reading: readingOf(query),
    range,
    nameRange,
  };
}

/** The query, then each distinct subformula of its normal form that has no other free variable. */
export function closedSubformulas(query: Query): (Subformula & { query: Query })[] {
  const found = new Map<string, Subformula & { query: Query }>();
  const add = (node: Query, depth: number): void => {
    const text = printFormula(node);
    if (!found.has(text)) found.set(text, { query: node, text, latex: forPdfLatex(formulaToLatex(node)), depth });
  };
  const visit = (parent: Query, depth: number, outer: ReadonlySet<string>): void => {
    const bound = isBinder(parent) ? new Set([...outer, parent.variable]) : outer;
    for (const child of childrenOf(parent)) {
      if (found.size >= MOST_SUBFORMULAS) return;
      const closed = [...freeVariables(child)].every((variable) => !bound.has(variable));
      if (closed) add(child, depth);
      visit(child, closed ? depth + 1 : depth, bound);
    }
  };
  add(query, 0);
  visit(normalQuery(query), 1, new Set());
  return [...found.values()];
}
