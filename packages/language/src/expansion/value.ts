/**
 * What an expression evaluates to. A `bigint` or `boolean` is constant. A term or condition is not, even where the
 * core has simplified it to a constant: counters never cancel.
 */
import type { Condition, Term } from '#core';
import type { Diagnostic, FixData, Range } from '#types';
import type { DiagnosticCode } from '../diagnostic.js';
import { contains } from '../syntax/source.js';

export type Numeric = bigint | Term;
export type Logical = boolean | Condition;
export type Value = Numeric | Logical | Fault;

export interface FaultCause {
  readonly code: DiagnosticCode;
  readonly range: Range;
  /** Most causes are folded away or repeat in a family, so the words wait until they are needed. */
  readonly describe: (member: string) => string;
  readonly related?: Diagnostic['related'];
  readonly data?: (declaration: string) => FixData;
  /** The fault lies with the place that uses a definition, even one that has no parameters. */
  readonly contextual?: boolean;
}

/** An error as a value. It spreads through every operation, unless a constant decides the result without it. */
export class Fault {
  constructor(readonly causes: readonly FaultCause[]) {}
}

/** The value of something whose error has been reported already. */
export const SILENT = new Fault([]);

/** The most causes that one expression carries along. */
const MOST_CAUSES = 8;

export function fault(
  code: DiagnosticCode,
  range: Range,
  describe: FaultCause['describe'] | string,
  more?: Partial<FaultCause>,
): Fault {
  return new Fault([{ code, range, describe: typeof describe === 'string' ? () => describe : describe, ...more }]);
}

export function merge(first: Fault | undefined, second: Fault): Fault {
  if (first === undefined || first.causes.length === 0) return second;
  if (first.causes.length >= MOST_CAUSES) return first;
  const fresh = second.causes.filter(
    ({ range }) => !first.causes.some((known) => contains(known.range, range) && contains(range, known.range)),
  );
  return fresh.length === 0 ? first : new Fault([...first.causes, ...fresh]);
}

/** The values, or all their faults as one. */
export function sound<T>(values: readonly (T | Fault)[]): readonly T[] | Fault {
  let found: Fault | undefined;
  for (const value of values) if (value instanceof Fault) found = merge(found, value);
  return found ?? (values as readonly T[]);
}

export function isNumeric(value: Numeric | Logical): value is Numeric {
  return typeof value === 'bigint' || (typeof value === 'object' && 'summands' in value);
}
