/** What the language tells its user about a file. docs/diagnostics.md has an entry for each code. */

export type Code =
  | 'syntax' | 'unknown-name' | 'duplicate-name' | 'type' | 'nonlinear' | 'out-of-range' | 'cycle' | 'limit'
  | 'unavailable-action' | 'polarity' | 'linked-scope' | 'overlap' | 'gap' | 'undecided'
  | 'dead-transition' | 'unreachable-state' | 'unused' | 'vacuous-quantifier' | 'shadowed' | 'no-checks' | 'rounds-to-zero';

/** As in LSP: both numbers start at 0, and `character` counts UTF-16 units. */
export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'hint';
  code: Code;
  message: string;
  range: Range;
  related?: { message: string; range: Range }[];
  /** For `overlap` and `gap`: where it happens, and the smallest action distribution that shows it. */
  state?: string;
  witness?: Record<string, number | string>;
  data?: FixData;
}

/** What a quick fix needs. A state is named by its declaration, which a family's members share. */
export type FixData =
  /** Put `text` in place of `range`. */
  | { kind: 'replace'; title: string; range: Range; text: string }
  /** `suggestion` is a declared name that is close to it. `indices` is how many it was given. */
  | { kind: 'unknown-name'; name: string; expected: 'state' | 'type' | 'proposition' | 'action' | 'value'; indices: number; suggestion?: string }
  /** `action` is one member, such as `defend[2]`. */
  | { kind: 'unavailable-action'; action: string; state: string }
  | { kind: 'gap'; state: string };
