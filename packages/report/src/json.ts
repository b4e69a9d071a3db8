import { span, type CheckRun, type FileRun, type FileDiagnostic } from './run.js';

/** The output of `--json`. Its fields are public contract: add to them, and change none. */
export function jsonReport(files: readonly FileRun[]): string {
  const report = {
    version: 1,
    files: files.map(({ path, diagnostics, checks, withheld }) => ({
      path,
      diagnostics: diagnostics.map(diagnostic),
      checks: checks.map(check),
      withheld: withheld.length > 0 ? withheld : undefined,
    })),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

function diagnostic({ severity, code, message, range, state, witness, related }: FileDiagnostic): object {
  const others = related?.map((other) => ({ message: other.message, ...span(other.range) }));
  return { severity, code, message, ...span(range), state, witness, related: others };
}

function check({ result, explanation }: CheckRun): object {
  const { name, status, ...rest } = result;
  if (!explanation || 'unknown' in explanation) return { name, status, ...rest, unexplained: explanation?.unknown };
  const { moves, ...reasons } = explanation;
  return { name, status, ...rest, moves, explanation: reasons };
}
