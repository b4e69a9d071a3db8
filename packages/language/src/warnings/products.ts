/** Products within a flat run of arithmetic operators, and how to write one so that it rounds late or not at all. */
import type { Range, Replacement } from '#types';
import { replacement } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import { rangeOf, spanning, textOf } from '../syntax/source.js';

/** The operands of `run` from `first` to `last`, with only `*`, `/` and `%` between them. */
export interface Product {
  readonly run: ast.Arithmetic;
  readonly first: number;
  readonly last: number;
}

export function isComparison(operator: string): boolean {
  return !/^[-+*/%]$/.test(operator);
}

/** `operand` stands directly in a run. */
export function productAround(operand: ast.Expression): Product {
  const run = operand.$container as ast.Arithmetic;
  const joins = (place: number): boolean => /^[*/%]$/.test(run.operators[place] ?? '');
  let first = operand.$containerIndex ?? 0;
  let last = first;
  while (joins(first - 1)) first--;
  while (joins(last)) last++;
  return { run, first, last };
}

export function rangeOfProduct({ run, first, last }: Product): Range {
  return spanning(rangeOf(run.operands[first]), rangeOf(run.operands[last]));
}

/**
 * Takes the quotient with this divisor out of the factor at `place`. If the product is one side of a comparison, the other
 * side is multiplied, which is `exact`. Undefined if the quotient stands behind a name, or if there is a remainder.
 */
export function withoutRounding(
  product: Product,
  place: number,
  divisor: ast.Expression,
): { exact: boolean; fix: Replacement } | undefined {
  const { run, first, last } = product;
  const parts = partsOf(product);
  if (divisor.$container !== run) {
    const factor = run.operands[place];
    if (factor.$type !== 'Group' || factor.inner !== divisor.$container) return undefined;
    parts.splice(place - first, 1, ...partsOf(productAround(divisor)));
  }
  if (parts.some(({ operator }) => operator === '%')) return undefined;
  const texts = (wanted: string): string[] =>
    parts.filter(({ operator, text }) => operator === wanted && text !== '1').map(({ text }) => text);
  const [top, divisors] = [texts('*').join(' * ') || '1', texts('/')];

  const relation = first === 0 ? last : first - 1;
  const isSide = (first === 0) !== (last === run.operands.length - 1) && isComparison(run.operators[relation]);
  if (!isSide || run.operators.filter(isComparison).length > 1)
    return { exact: false, fix: replacement(rangeOfProduct(product), [top, ...divisors].join(' / ')) };
  const others = partsOf(
    first === 0 ? { run, first: last + 1, last: run.operands.length - 1 } : { run, first: 0, last: relation },
  );
  const other = others.map(({ operator, text }, i) => (i === 0 ? text : `${operator} ${text}`)).join(' ');
  const scaled = [...divisors, others.every(({ operator }) => operator === '*') ? other : `(${other})`].join(' * ');
  const sides = first === 0 ? [top, scaled] : [scaled, top];
  return { exact: true, fix: replacement(rangeOf(run), sides.join(` ${run.operators[relation]} `)) };
}

/** Each operand with the operator before it, which for the first is `*`. */
function partsOf({ run, first, last }: Product): { operator: string; text: string }[] {
  return run.operands
    .slice(first, last + 1)
    .map((operand, i) => ({ operator: i === 0 ? '*' : run.operators[first + i - 1], text: textOf(operand) }));
}
