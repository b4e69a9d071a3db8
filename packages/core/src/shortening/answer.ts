/** An answer in its short form, and as text. */
import { LATEX } from '../arithmetic/notation.js';
import { printCondition, type PrintOptions } from '../arithmetic/print.js';
import type { Condition } from '../arithmetic/syntax.js';
import { answerOf, type Answer } from '../checking/answer.js';
import type { Context } from '../decide/solver.js';
import { printPieces } from '../logic/piecewise.js';
import { shortCondition, shortPieces } from './shorten.js';

/** It is proved equal to the given one throughout the domain. */
export async function shortAnswer({ holds, amount }: Answer, domain: Condition, context: Context): Promise<Answer> {
  if (amount === undefined) return { holds: await shortCondition(holds, domain, context) };
  return answerOf(await shortPieces(amount, domain, context));
}

/** Text that is valid after `expect`. `order` is that of the parameters' declarations. */
export function printAnswer({ holds, amount }: Answer, order: readonly string[], as: 'source' | 'latex' = 'source'): string {
  const options: PrintOptions = as === 'latex' ? { order, notation: LATEX } : { order };
  return amount === undefined ? printCondition(holds, options) : printPieces(amount, options);
}
