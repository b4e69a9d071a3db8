/** Langium's parser, made safe for large and for badly broken files. It has no services for these parts. */
import { createLangiumParser, type LangiumCoreServices, type LangiumParser, type ParseResult, type ParserOptions } from 'langium';
import { LIMITS } from '../limits.js';
import { CompactCstBuilder } from './compact-tree.js';
import { errorsSoFar, forgetNodes, replaceBuilder } from './internals.js';
import type { HdmasLexingReport } from './lexer.js';

class TooManyErrors extends Error {}

/** A long file's opening is read by itself first. Text of another kind passes a limit there, and the rest is then spared. */
const OPENING = 50_000;
const LONG = 20 * OPENING;

export function createHdmasParser(services: LangiumCoreServices): LangiumParser {
  const parser = createLangiumParser(services);
  const nodeBuilder = new CompactCstBuilder();
  const parseAll = parser.parse.bind(parser);
  let mostErrors: number = LIMITS.syntaxErrors;

  replaceBuilder(parser, nodeBuilder, (token, comments) => {
    if (errorsSoFar(parser).length > mostErrors) throw new TooManyErrors();
    return nodeBuilder.commentsBefore(token, comments);
  });

  /** Recovery recurses, and can skip closing brackets. When it gets out of hand, only the text up to an early error is read. */
  const parseSafely = (input: string, options?: ParserOptions): ParseResult => {
    try {
      return parseAll(input, options);
    } catch (error) {
      forgetNodes(parser);
      const last = errorsSoFar(parser).at(error instanceof TooManyErrors ? LIMITS.diagnostics : 0)?.token;
      if (last === undefined) throw error;
      mostErrors = Infinity;
      const offset = Number.isNaN(last.startOffset) ? 0 : last.startOffset;
      const result = parseAll(input.slice(0, offset + last.image.length), options);
      const limit: HdmasLexingReport['limit'] = {
        message: 'There are too many syntax errors to read on from here.',
        offset,
        length: last.image.length,
      };
      Object.assign(result.lexerReport ?? {}, { limit });
      return result;
    } finally {
      mostErrors = LIMITS.syntaxErrors;
    }
  };

  const parse = (input: string, options?: ParserOptions): ParseResult => {
    const opening =
      input.length > LONG && input.length <= LIMITS.text ? parseSafely(input.slice(0, OPENING), options) : undefined;
    const limit = (opening?.lexerReport as HdmasLexingReport | undefined)?.limit;
    return opening !== undefined && limit !== undefined ? opening : parseSafely(input, options);
  };

  return Object.assign(parser, { parse });
}
