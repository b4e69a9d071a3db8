/** Words that are keywords only where no name can stand, so that files which use them as names keep their meaning. */
import type { IToken, TokenType } from 'chevrotain';
import { BOUNDING, DECLARATION, SOFT_KEYWORDS, TEMPORAL, endsOperand, isBinding, kindOf } from './tokens.js';

/**
 * Makes a name of each soft keyword that stands where a name can. A name follows what looks like a finished operand only
 * after a quantifier's variable, a temporal operator or its bound, and `[[…]]`.
 */
export function settleSoftKeywords(tokens: IToken[], name: TokenType): void {
  let inFormula = false;
  tokens.forEach((token, at) => {
    const kind = kindOf(token);
    if (SOFT_KEYWORDS.has(kind) && at > 0) {
      const [previous, earlier] = [tokens[at - 1], kindOf(tokens[at - 2])];
      const binds = isBinding(earlier);
      const bounded = BOUNDING.has(earlier) && TEMPORAL.has(kindOf(tokens[at - 3]));
      const isOperand = TEMPORAL.has(kindOf(previous)) || bounded || (kindOf(previous) === ']' && kindOf(tokens[at + 1]) === 'U');
      if (!endsOperand(previous) || binds || (inFormula && isOperand)) {
        Object.assign(token, { tokenType: name, tokenTypeIdx: name.tokenTypeIdx });
        return;
      }
    }
    if (DECLARATION.has(kind) || kind === 'expect') inFormula = kind === 'check';
  });
}
