/** Langium's parser, which reads on after an error, made safe for large and for badly broken files. */
import { createParser, type LangiumCoreServices, type LangiumParser, type ParseResult } from 'langium';
import { LIMITS } from '../limits.js';
import { CompactCstBuilder } from './compact-tree.js';
import { errorsSoFar, forgetNodes, replaceBuilder } from './internals.js';
import type { HdmasLexingReport } from './lexer.js';

class TooManyErrors extends Error {}

/** `parser` has no rules yet, and gets them with the first text. */
export function recoveringWith(parser: LangiumParser, services: LangiumCoreServices): (input: string) => ParseResult {
  const nodeBuilder = new CompactCstBuilder();
  const parseAll = parser.parse.bind(parser);
  let hasRules = false;
  let mostErrors: number = LIMITS.syntaxErrors;

  replaceBuilder(parser, nodeBuilder, (token, comments) => {
    if (errorsSoFar(parser).length > mostErrors) throw new TooManyErrors();
    return nodeBuilder.commentsBefore(token, comments);
  });

  return (input) => {
    if (!hasRules) createParser(services.Grammar, parser, services.parser.Lexer.definition).finalize();
    hasRules = true;
    try {
      return parseAll(input);
    } catch (error) {
      // Recovery recurses, and can skip closing brackets. When it gets out of hand, only the text up to an early error is read.
      forgetNodes(parser);
      const last = errorsSoFar(parser).at(error instanceof TooManyErrors ? LIMITS.diagnostics : 0)?.token;
      if (last === undefined) throw error;
      mostErrors = Infinity;
      const offset = Number.isNaN(last.startOffset) ? 0 : last.startOffset;
      const result = parseAll(input.slice(0, offset + last.image.length));
      const limit: HdmasLexingReport['limit'] = {
        message: 'There are too many syntax errors to read on from here.',
        offset,
        length: last.image.length,
      };
      Object.assign(result.lexerReport ?? {}, { limit });
      return result;
    } finally {
      mostErrors = LIMITS.syntaxErrors;
      // The parser holds on to its last input.
      parseAll('');
    }
  };
}
