/** What the language tells its user about a file. docs/diagnostics.md has an entry for each code. */
import { LIMITS } from './limits.js';
import { contains } from './syntax/source.js';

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

/** As in LSP: both numbers start at 0, and `character` counts UTF-16 units. */
export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'hint';
  code: DiagnosticCode;
  message: string;
  range: Range;
  related?: { message: string; range: Range }[];
  /** For `overlap` and `gap`: where it happens, and the smallest parameters and action distribution that show it. */
  state?: string;
  witness?: Record<string, number | string>;
  data?: FixData;
}

/** Put `text` in place of `range`. */
export interface Replacement {
  kind: 'replace';
  title: string;
  range: Range;
  text: string;
}

/** What a quick fix needs. A state is named by its declaration, which a family's members share. */
export type FixData =
  /** `others` are less likely mends. */
  | (Replacement & { others?: Replacement[] })
  /** `suggestion` is a declared name that is close to it. `indices` is how many it was given. */
  | {
      kind: 'unknown-name';
      name: string;
      expected: 'state' | 'type' | 'proposition' | 'action' | 'variable' | 'value';
      indices: number;
      suggestion?: string;
    }
  /** `action` is one member, such as `defend[2]`. */
  | { kind: 'unavailable-action'; action: string; state: string }
  | { kind: 'gap'; state: string };

/** A diagnostic that is an error unless it says otherwise. */
export type Finding = Omit<Diagnostic, 'severity'> & Partial<Pick<Diagnostic, 'severity'>>;

/** Collects diagnostics. A place gets each code once, however many members of a family have the fault. */
export class Report {
  private found: Diagnostic[] = [];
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
  get diagnostics(): Diagnostic[] {
    return this.found.toSorted(
      ({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character,
    );
  }
}

export function replacement(range: Range, text: string, title = `Change to \`${text}\``): Replacement {
  return { kind: 'replace', title, range, text };
}
