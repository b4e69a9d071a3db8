import { createHash } from 'node:crypto';
import type { Lexer } from 'langium';

/** Texts that differ only in comments and white space have the same fingerprint. */
export function fingerprint(lexer: Lexer, text: string): string {
  const { tokens, errors, report = {} } = lexer.tokenize(text);
  // A stray character, a comment that never ends and text past a limit are errors that show in no token.
  const complete = errors.length === 0 && !('limit' in report) && !('openComment' in report);
  return createHash('sha256').update(JSON.stringify(complete ? tokens.map(token => token.image) : text)).digest('base64');
}
