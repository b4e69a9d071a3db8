import type { Lexer } from 'langium';
import type { HdmasLexingReport } from '#language';

/** Texts that differ only in comments and white space have the same fingerprint. */
export function fingerprint(lexer: Lexer, text: string): string {
  const { tokens, errors, report } = lexer.tokenize(text);
  const { limit, openComment } = report as HdmasLexingReport;
  // A stray character, a comment that never ends and text past a limit are errors that show in no token.
  const complete = errors.length === 0 && limit === undefined && openComment === undefined;
  return JSON.stringify(complete ? tokens.map((token) => token.image) : text);
}
