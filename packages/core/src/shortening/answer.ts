/** An answer in its short form, and as text. */
import { LATEX } from '../arithmetic/notation.js';
import { printCondition, type PrintOptions } from '../arithmetic/print.js';
import type { Condition } from '../arithmetic/syntax.js';
import { termKey } from '../arithmetic/term.js';
import { answerOf, type Answer } from '../checking/answer.js';
import { RunCache } from '../decide/run-cache.js';
import type { Context } from '../decide/solver.js';
import { printPieces } from '../logic/piecewise.js';
import { CONDITION, THRESHOLD, shortest } from './by-values.js';

/** It is proved equal to the given one throughout the domain. `memory` has the short forms that were found before. */
export async function shortAnswer(
  given: Answer,
  domain: Condition,
  context: Context,
  memory = new RunCache<Answer>(),
): Promise<Answer> {
  const { holds, amount } = given;
  const pieces = amount?.map(({ when, value }) => `${when.key}:${typeof value === 'string' ? value : termKey(value)}`);
  const key = [domain.key, holds.key, ...(pieces ?? [])].join(';');
  const known = memory.get(key);
  if (known !== undefined) return known;
  const { millisecondsLeft } = context.budget;
  const short = amount
    ? answerOf(await shortest(THRESHOLD, amount, domain, context))
    : { holds: await shortest(CONDITION, holds, domain, context) };
  // Shortening stops when half of the time is gone, and a later run may have more.
  return context.budget.millisecondsLeft >= millisecondsLeft / 2 ? memory.set(key, short) : short;
}

/** Text that is valid after `expect`. `order` is that of the parameters' declarations. */
export function printAnswer({ holds, amount }: Answer, order: readonly string[], as: 'source' | 'latex' = 'source'): string {
  const options: PrintOptions = as === 'latex' ? { order, notation: LATEX } : { order };
  return amount === undefined ? printCondition(holds, options) : printPieces(amount, options);
}
