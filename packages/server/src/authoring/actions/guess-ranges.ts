/** Ranges for a family that is used but not declared. They are a guess from the text, which the fix's title shows. */
import { AstUtils, type AstNode } from 'langium';
import { ast, parse, preview, type ParsedFile } from '#language';
import { textWith, usesIn } from '../syntax.js';

export type Use = ast.StateUse | ast.ActionUse | ast.PropositionUse | ast.ClaimUse | ast.ValueUse;

/** Looking at more would only slow the answer. */
const MOST_ENDS = 64;

export function guessRanges(file: ParsedFile, use: Use): string[] {
  const alike = AstUtils.streamAst(file.parseResult.value)
    .filter((node): node is Use => isLike(node, use))
    .toArray();
  return use.indices.map((_, place) => {
    const ends = [...new Set(alike.flatMap(({ indices }) => endsOf(indices[place])))].slice(0, MOST_ENDS);
    const values = ends.map(numberOf);
    const numbers = values.filter((value) => value !== undefined);
    const named = ends.filter((_, i) => values[i] === undefined);
    const least = numbers.reduce((a, b) => (a < b ? a : b), 1n);
    const greatest = numbers.reduce((a, b) => (a > b ? a : b), least);
    const tops = named.length === 0 || greatest > 1n ? [String(greatest), ...named] : named;
    return `${least}..${tops.length === 1 ? tops[0] : `max(${tops.join(', ')})`}`;
  });
}

function isLike(node: AstNode, use: Use): boolean {
  const { target, indices } = node as Partial<Use>;
  return target?.$refText === use.target.$refText && target.ref === undefined && indices?.length === use.indices.length;
}

/** An index with its bound names at the start of their ranges, and at the end, as text that is valid at the top level. */
function endsOf(index: ast.Index | ast.Expression | undefined): string[] {
  if (index === undefined) return [];
  if (ast.isIndex(index)) return [index.from, index.to].flatMap(endsOf);
  return (['from', 'to'] as const).flatMap((end) => atEnd(index, end) ?? []);
}

function atEnd(node: ast.Expression, end: 'from' | 'to'): string | undefined {
  const bound = new Map<ast.ValueUse, string>();
  for (const use of usesIn(node)) {
    const { ref } = use.target;
    if (ast.isConstant(ref)) continue;
    const text = ast.isBinder(ref) ? atEnd(ref[end], end) : undefined;
    if (text === undefined) return undefined;
    bound.set(use, use === node || /^[\p{L}\d_]+$/u.test(text) ? text : `(${text})`);
  }
  return textWith(node, (use) => bound.get(use));
}

/** Undefined if the text names anything. */
function numberOf(text: string): bigint | undefined {
  const file = parse(`const _ = ${text}`);
  const value = preview(file).value(file.parseResult.value.declarations[0] as ast.Constant);
  return value === undefined ? undefined : BigInt(value);
}
