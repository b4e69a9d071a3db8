/** What is wrong with a file, and how to mend it. */
import type { Exact, Range } from './basics.js';

export interface Diagnostic<Code extends string = string> {
  severity: 'error' | 'warning' | 'hint';
  code: Code;
  message: string;
  range: Range;
  related?: { message: string; range: Range }[];
  /** For `overlap` and `gap`: where it happens, and the smallest parameters and action distribution that show it. */
  state?: string;
  witness?: Record<string, Exact>;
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
  | (Replacement & { /** Less likely mends. */ others?: Replacement[] })
  | {
      kind: 'unknown-name';
      name: string;
      expected: 'state' | 'type' | 'proposition' | 'action' | 'variable' | 'value';
      /** How many indices the name was given. */
      indices: number;
      /** A declared name that is close to it. */
      suggestion?: string;
    }
  /** `action` is one member, such as `defend[2]`. */
  | { kind: 'unavailable-action'; action: string; state: string }
  | { kind: 'gap'; state: string };
