/** What passes between `Z3Solver` and its process or worker. */

export interface Task {
  /** SMT-LIB declarations and assertions. */
  readonly script: string;
  /** With `default`, Z3 chooses by the script's logic. */
  readonly method: 'qsat' | 'smt' | 'default';
  /** The constants whose values a `sat` answer reports. */
  readonly names: readonly string[];
}

export type Order = Task | 'interrupt';

export type Report =
  | { readonly kind: 'ready' | 'unsat' | 'unknown' }
  | { readonly kind: 'sat'; readonly values: readonly string[] }
  | { readonly kind: 'error'; readonly message: string };
