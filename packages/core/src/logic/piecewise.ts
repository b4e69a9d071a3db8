/** The answer of `min` or `max`, as a function of the parameters. */
import { compare } from '../arithmetic/comparison.js';
import { TRUE, and, not, or, truth } from '../arithmetic/condition.js';
import { holds, valueAt } from '../arithmetic/evaluate.js';
import { SOURCE } from '../arithmetic/notation.js';
import { printCondition, printTerm, type PrintOptions } from '../arithmetic/print.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { constant, isConstant } from '../arithmetic/term.js';
import { substitute, substituteTerm, termVariables, variablesOf, type Substitution } from '../arithmetic/traverse.js';

/** The answer of a `min` or `max` query at one state. */
export type Amount = bigint | 'none' | 'unbounded';

export type Branch = Term | 'none' | 'unbounded';

export interface Piece {
  readonly when: Condition;
  readonly value: Branch;
}

/** It has the value of the first piece whose condition holds. The last one's always does. */
export type Piecewise = readonly Piece[];

export function everywhere(value: Branch | bigint): Piecewise {
  return [{ when: TRUE, value: typeof value === 'bigint' ? constant(value) : value }];
}

/** `condition ? whenTrue : whenFalse`. */
export function byCases(condition: Condition, whenTrue: Piecewise, whenFalse: Piecewise): Piecewise {
  return pruned([...whenTrue.map(({ when, value }) => ({ when: and([condition, when]), value })), ...whenFalse]);
}

/** The conditions have no quantifier. */
export function amountAt(pieces: Piecewise, point: Valuation): Amount {
  return branchAt((pieces.find(({ when }) => holds(when, point)) as Piece).value, point);
}

function branchAt(value: Branch, point: Valuation): Amount {
  return typeof value === 'string' ? value : valueAt(value, point);
}

/** Its one value, if it is plainly constant. */
export function constantAmount([{ when, value }]: Piecewise): Amount | undefined {
  if (when !== TRUE) return undefined;
  return typeof value === 'string' ? value : isConstant(value) ? value.constant : undefined;
}

/** Where the value passes a test. */
export function where(pieces: Piecewise, test: (value: Branch) => Condition): Condition {
  if (pieces.every(({ value }) => test(value) === TRUE)) return TRUE;
  const earlier: Condition[] = [];
  return or(
    pieces.map(({ when, value }) => {
      const here = and([...earlier, when, test(value)]);
      earlier.push(not(when));
      return here;
    }),
  );
}

export function whereDifferent(first: Piecewise, second: Piecewise): Condition {
  return where(first, (a) =>
    where(second, (b) => (typeof a === 'string' || typeof b === 'string' ? truth(a !== b) : compare(a, '!=', b))),
  );
}

export function substitutePieces(pieces: Piecewise, put: Substitution): Piecewise {
  return pruned(
    pieces.map(({ when, value }) => ({
      when: substitute(when, put),
      value: typeof value === 'string' ? value : substituteTerm(value, put),
    })),
  );
}

export function piecesVariables(pieces: Piecewise): Set<Variable> {
  const found = new Set<Variable>();
  for (const { when, value } of pieces) {
    variablesOf(when, found);
    if (typeof value !== 'string') termVariables(value, found);
  }
  return found;
}

export function printPieces(pieces: Piecewise, options: PrintOptions = {}): string {
  const { notation = SOURCE } = options;
  const texts = pieces.map(({ value }) => (typeof value === 'string' ? notation.word(value) : printTerm(value, options)));
  const cases = pieces.slice(0, -1).map(({ when }, place) => [printCondition(when, options), texts[place]] as const);
  return cases.length === 0 ? texts[0] : notation.cases(cases, texts[cases.length]);
}

/** Without the pieces that plainly never apply. */
export function pruned(pieces: Piecewise): Piecewise {
  const possible = pieces.filter(({ when }) => when.kind !== 'truth' || when.value);
  return possible.slice(0, possible.findIndex(({ when }) => when === TRUE) + 1);
}
