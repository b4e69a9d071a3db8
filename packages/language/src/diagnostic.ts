/** What the language tells its user about a file. docs/diagnostics.md has an entry for each code. */
import type { Diagnostic, Range, Replacement } from '#types';
import { LIMITS } from './limits.js';
import { comparePositions, contains } from './syntax/source.js';

export type DiagnosticCode =
  | 'syntax'
  | 'unknown-name'
  | 'duplicate-name'
  | 'type'
  | 'nonlinear'
  | 'out-of-range'
  | 'cycle'
  | 'limit'
  | 'unavailable-action'
  | 'polarity'
  | 'assumption'
  | 'overlap'
  | 'gap'
  | 'undecided'
  | 'dead-transition'
  | 'unreachable-state'
  | 'unused'
  | 'vacuous-quantifier'
  | 'shadowed'
  | 'no-checks'
  | 'rounds-to-zero'
  | 'rounded-factor'
  | 'empty-range'
  | 'unlabelled'
  | 'untaken-action'
  | 'precedence'
  | 'doubtful-comment';

/** A diagnostic that is an error unless it says otherwise. */
export type Finding = Omit<Diagnostic<DiagnosticCode>, 'severity'> & Partial<Pick<Diagnostic, 'severity'>>;

/** Collects diagnostics. A place gets each code once, however many members of a family have the fault. */
export class Report {
  private found: Diagnostic<DiagnosticCode>[] = [];
  /** By code and severity, so that a warning never hides an error. */
  private readonly places = new Map<string, Set<string>>();

  /** Whether `add` would keep such a diagnostic, for a caller whose message costs time. */
  wants(code: DiagnosticCode, range: Range, severity: Diagnostic['severity'] = 'error'): boolean {
    const places = this.places.get(code + severity);
    return places === undefined || (places.size < LIMITS.diagnostics && !places.has(JSON.stringify(range)));
  }

  add(finding: Finding): void {
    const { code, range, severity = 'error' } = finding;
    if (!this.wants(code, range, severity)) return;
    this.places.set(code + severity, (this.places.get(code + severity) ?? new Set<string>()).add(JSON.stringify(range)));
    this.found.push({ severity, ...finding });
  }

  /** Puts their common cause in place of the errors that start within a range, under the code of the first. Tells whether there were any. */
  explain(within: Range, cause: Omit<Finding, 'code' | 'severity'>): boolean {
    const isEffect = ({ severity, code, range: { start } }: Diagnostic): boolean =>
      severity === 'error' && code !== 'limit' && contains(within, { start, end: start });
    const first = this.found.find(isEffect);
    if (first === undefined) return false;
    this.found = [...this.found.filter((diagnostic) => !isEffect(diagnostic)), { severity: 'error', code: first.code, ...cause }];
    return true;
  }

  /** In order of position. */
  get diagnostics(): Diagnostic<DiagnosticCode>[] {
    return this.found.toSorted((a, b) => comparePositions(a.range.start, b.range.start));
  }
}

export function replacement(range: Range, text: string, title = `Change to \`${text}\``): Replacement {
  return { kind: 'replace', title, range, text };
}
