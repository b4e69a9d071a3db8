import type { IToken } from 'chevrotain';

/** `tokens` are those of one declaration, and `at` is one past them if it ends too early. */
export interface UnexpectedToken {
  readonly tokens: readonly IToken[];
  readonly at: number;
  readonly expected: string;
}

/** The same, with the tokens around it. */
export interface ErrorSite extends UnexpectedToken {
  readonly before: IToken | undefined;
  readonly found: IToken | undefined;
  readonly after: IToken | undefined;
}
