/** How hard a formula is to read: about its length, whatever its variables are called. */
import { SOURCE } from '../arithmetic/notation.js';
import { printCondition } from '../arithmetic/print.js';
import type { Condition } from '../arithmetic/syntax.js';
import { printPieces, type Piecewise } from '../logic/piecewise.js';

const OPTIONS = { notation: { ...SOURCE, name: () => 'xxx' } };

/** Rounding is worth this many characters more, so that it appears only where it is needed. */
const ROUNDING = 5;

export function costOf(condition: Condition): number {
  return ofText(printCondition(condition, OPTIONS));
}

export function costOfPieces(pieces: Piecewise): number {
  return ofText(printPieces(pieces, OPTIONS));
}

/** `<=` reads as easily as `<`. */
function ofText(text: string): number {
  return text.replace(/[<>=!]=/g, '=').length + ROUNDING * (text.match(/[/%]/g)?.length ?? 0);
}
