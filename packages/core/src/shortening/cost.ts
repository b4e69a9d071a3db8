/** How hard a formula is to read: about its length, whatever its variables are called. */
import { SOURCE } from '../arithmetic/notation.js';
import { printCondition } from '../arithmetic/print.js';
import type { Condition } from '../arithmetic/syntax.js';
import { printPieces, type Piecewise } from '../logic/piecewise.js';

const OPTIONS = { notation: { ...SOURCE, name: () => 'xxx' } };

/** Rounding is worth this many characters more, so that it appears only where it is needed. */
const ROUNDING = 5;

/** Most programming languages round a negative quotient the other way, so `(-n) / 2` misleads whoever copies it. */
const NEGATIVE_DIVIDEND = 12;

export function costOf(condition: Condition): number {
  return ofText(printCondition(condition, OPTIONS));
}

export function costOfPieces(pieces: Piecewise): number {
  return ofText(printPieces(pieces, OPTIONS));
}

/** `<=` reads as easily as `<`. */
function ofText(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const negative = count(/\((?:\d+ - |-)[^()+]*\) [/%]/g);
  return text.replace(/[<>=!]=/g, '=').length + ROUNDING * count(/[/%]/g) + NEGATIVE_DIVIDEND * negative;
}
