/** An expression's text with a hole for each of the formula's variables, so that the core can print it at any values. */
import type { Wording } from '#core';
import { AstUtils, type AstNode } from 'langium';
import * as ast from '../generated/ast.js';
import { isFormulaVariable, isOpen } from '../scope.js';
import { chainOf, type Chain } from '../syntax/operators.js';
import { onOneLine } from '../syntax/source.js';

type Part = ast.Expression | ast.ClaimUse | Chain<ast.Expression>;

/** Text, and the names in it that stand for something which varies. */
export type Template = readonly (string | { readonly variable: string } | { readonly index: ast.Binder })[];

export function templateOf(part: Part): Template {
  const nodes = nodesOf(part);
  const [first, last] = [nodes[0].$cstNode, nodes[nodes.length - 1].$cstNode];
  if (first === undefined || last === undefined) return [];
  const text = first.root.fullText;
  const pieces: Template[number][] = [];
  let done = first.offset;
  const uses = nodes.flatMap((node) => AstUtils.streamAst(node).filter(ast.isValueUse).toArray());
  for (const { target } of uses.sort((a, b) => (a.$cstNode?.offset ?? 0) - (b.$cstNode?.offset ?? 0))) {
    const { ref, $refNode, $refText } = target;
    const isIndex = ast.isBinder(ref) && ast.isCheck(ref.$container);
    if ($refNode === undefined || !(isIndex || isOpen(ref) || isFormulaVariable(ref))) continue;
    pieces.push(onOneLine(text.slice(done, $refNode.offset)), isIndex ? { index: ref } : { variable: $refText });
    done = $refNode.end;
  }
  return [...pieces, onOneLine(text.slice(done, last.end))];
}

/** The operands of a sum that only adds, or else the whole expression. */
export function summandsOf(node: ast.Expression): readonly Part[] {
  const chain = node.$type === 'Arithmetic' ? chainOf(node) : node;
  return chain.$type === 'Chain' && chain.operators.every((operator) => operator === '+') ? chain.operands : [node];
}

export function filledIn(template: Template, textOf: (index: ast.Binder) => string): Wording {
  return template.map((piece) => (typeof piece !== 'string' && 'index' in piece ? textOf(piece.index) : piece));
}

export function variablesIn(template: Template): string[] {
  return template.flatMap((piece) => (typeof piece !== 'string' && 'variable' in piece ? [piece.variable] : []));
}

function nodesOf(part: Part): AstNode[] {
  return part.$type === 'Chain' ? part.operands.flatMap(nodesOf) : [part];
}
