/** What one run of the command line found, which is what each output format presents. */
import type { CheckInfo, CheckResult, Diagnostic, Explanation, FormulaPlot, Range, Unknown } from '#types';

export interface FileRun {
  /** As the user gave it. */
  path: string;
  diagnostics: FileDiagnostic[];
  checks: CheckRun[];
  /** The checks that were asked for, and that an error kept from running. */
  withheld: readonly string[];
}

/** A diagnostic. One about the file as a whole, such as that it is missing, has no range. */
export type FileDiagnostic = Omit<Diagnostic, 'range'> & { range?: Range };

export interface CheckRun {
  info: CheckInfo;
  result: CheckResult;
  seconds: number;
  explanation?: Explanation | Unknown;
  /** With open parameters: the result at the values that are explained, and the formula on a grid. */
  instance?: CheckResult;
  plot?: FormulaPlot | Unknown;
}

export interface Tally {
  pass: number;
  fail: number;
  unknown: number;
  withheld: number;
  errors: number;
  warnings: number;
}

export function tally(files: readonly FileRun[]): Tally {
  const total = { pass: 0, fail: 0, unknown: 0, withheld: 0, errors: 0, warnings: 0 };
  for (const { diagnostics, checks, withheld } of files) {
    for (const { result } of checks) total[result.status]++;
    total.withheld += withheld.length;
    total.errors += diagnostics.filter(({ severity }) => severity === 'error').length;
    total.warnings += diagnostics.filter(({ severity }) => severity === 'warning').length;
  }
  return total;
}

/** A range as people count: from 1, with the end just past the last character. No range means the file's start. */
export function span(range: Range | undefined): { line: number; column: number; endLine: number; endColumn: number } {
  if (!range) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { start, end } = range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

/** `path:line:column`, which terminals and editors turn into a link. */
export function place(path: string, range: Range | undefined): string {
  const { line, column } = span(range);
  return range ? `${path}:${line}:${column}` : path;
}
