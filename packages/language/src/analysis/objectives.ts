/** Temporal operators stand only in objectives. */
import { GrammarUtils, type AstNode } from 'langium';
import { quoted } from '#words';
import * as ast from '../generated/ast.js';
import { rangeOf } from '../syntax/source.js';
import type { Analysis } from './analysis.js';

/** It has a temporal operator that no strategic operator in it takes. */
export function isTemporal(formula: ast.Formula): boolean {
  if (formula.$type === 'Temporal' || formula.$type === 'Until') return true;
  if (formula.$type === 'Connective') return formula.operands.some(isTemporal);
  return formula.$type === 'NotFormula'
    ? isTemporal(formula.operand)
    : formula.$type === 'GroupFormula' && isTemporal(formula.inner);
}

/** An operator under another is judged by that one. */
export function checkPlace(analysis: Analysis, node: ast.Temporal | ast.Until): void {
  let outer: AstNode = node.$container;
  while (ast.isNotFormula(outer) || ast.isGroupFormula(outer) || ast.isConnective(outer)) outer = outer.$container;
  if (ast.isStrategic(outer) || ast.isTemporal(outer) || ast.isUntil(outer)) return;

  const [operator, example] = node.$type === 'Until' ? ['U', 'p U q'] : [node.operator, `${node.operator} p`];
  const before =
    node.$type === 'Until'
      ? node.left
      : ast.isConnective(node.$container)
        ? node.$container.operands[(node.$containerIndex ?? 0) - 1]
        : undefined;
  const whole = node.$type === 'Until' ? 'G p U q' : `G p && ${example}`;
  const message = endsInObjective(before)
    ? `The objective has ended before this ${quoted(operator)}. Put all of it in parentheses, as in \`<<ours, theirs>> (${whole})\`.`
    : `${quoted(operator)} needs a strategic operator, which says who is playing: write \`<<ours, theirs>> ${example}\`.` +
      (ast.isQuantifiedFormula(outer) ? ' A quantifier cannot stand between the two.' : '');
  const range = GrammarUtils.findNodeForKeyword(node.$cstNode, operator)?.range ?? rangeOf(node);
  analysis.reject(node, { code: 'syntax', message, range });
}

function endsInObjective(formula: ast.Formula | undefined): boolean {
  if (formula?.$type === 'NotFormula') return endsInObjective(formula.operand);
  return formula?.$type === 'QuantifiedFormula' ? endsInObjective(formula.body) : formula?.$type === 'Strategic';
}
