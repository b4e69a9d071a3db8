/** The `type` and `nonlinear` messages that both the analysis and the evaluator can come to. */
import { quoted } from '#words';
import type * as ast from '../generated/ast.js';
import type { Chain } from '../syntax/operators.js';
import { textOf } from '../syntax/source.js';
import { SAMPLE_VALUE } from './parameter-places.js';

export type Sort = 'number' | 'condition';

export const PRODUCT_OF_COUNTERS =
  'One factor of a product must be constant, but two of these count agents or are variables. ' +
  'Split it into cases, as in `y == 1 ? x : 2 * x`.';

export const DIVISION_BY_COUNTER =
  'A divisor must be a positive constant. To compare a ratio, multiply both sides: write `x >= 2 * y` for `x / y >= 2`.';

export function wrongSort(wanted: Sort, part: ast.Expression | ast.ClaimUse | Chain<ast.Expression>): string {
  const text = part.$type === 'Chain' ? undefined : textOf(part);
  const subject = text === undefined ? 'this' : quoted(text);
  if (wanted === 'condition')
    return `A condition is needed here, but ${subject} is a number. Compare it, as in ${quoted(`${text ?? '…'} > 0`)}.`;
  return (
    `A number is needed here, but ${subject} is a condition. Write \`c ? 1 : ` +
    `0\` to count a condition, or \`<=>\` to compare two.`
  );
}

export function productWithParameter(name: string): string {
  return (
    `One factor of a product must be constant, but ${quoted(name)} is an open parameter and stands for every number. ` +
    `Give it a value, as in ${quoted(`param ${name} = ${SAMPLE_VALUE}`)}, or multiply by a constant or by the index of a check family.`
  );
}

export function divisionByParameter(name: string): string {
  return (
    `A divisor must be a positive constant, but ${quoted(name)} is an open parameter. Give it a value, as in ` +
    `${quoted(`param ${name} = ${SAMPLE_VALUE}`)}. To compare a ratio, multiply both sides: write ${quoted(`3 * x >= 2 * ${name}`)} for two thirds.`
  );
}
