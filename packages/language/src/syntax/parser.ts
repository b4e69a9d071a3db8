/** The parser that the services use: a descent through the grammar, and Langium's own for a text with a syntax error. */
import { LangiumParser, type LangiumCoreServices, type ParseResult } from 'langium';
import { LIMITS } from '../limits.js';
import { descend } from './descent.js';
import type { HdmasLexingReport } from './lexer.js';
import { isOverflow } from './nesting.js';
import { recoveringWith } from './recovery.js';

/** A long file's opening is read by itself first. Text of another kind passes a limit there, and the rest is then spared. */
const OPENING = 50_000;
const LONG = 20 * OPENING;

const TOO_DEEP = 'This is nested too deeply. Give an inner part a name.';
const TOO_DEEP_TO_RECOVER = 'There is a syntax error in or after this, and the text is nested too deeply to say more.';

export function createHdmasParser(services: LangiumCoreServices): LangiumParser {
  const parser = new LangiumParser(services);
  const recover = recoveringWith(parser, services);

  const read = (input: string): ParseResult => {
    const found = descend(services, input);
    if ('value' in found) return found;
    try {
      if (!found.overflowed) return recover(input);
    } catch (error) {
      if (!isOverflow(error)) throw error;
    }
    const { startOffset: offset, image } = found.within;
    const message = found.overflowed ? TOO_DEEP : TOO_DEEP_TO_RECOVER;
    const result = read(input.slice(0, offset));
    Object.assign(result.lexerReport ?? {}, { limit: { message, offset, length: image.length } });
    return result;
  };

  const parse = (input: string): ParseResult => {
    const opening = input.length > LONG && input.length <= LIMITS.text ? read(input.slice(0, OPENING)) : undefined;
    const limit = (opening?.lexerReport as HdmasLexingReport | undefined)?.limit;
    return opening !== undefined && limit !== undefined ? opening : read(input);
  };

  return Object.assign(parser, { parse });
}
