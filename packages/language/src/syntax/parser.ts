/** The parser that the services use: a descent through the grammar, and Langium's own for a text with a syntax error. */
import { LangiumParser, type LangiumCoreServices, type ParseResult } from 'langium';
import { LIMITS } from '../limits.js';
import { descend } from './descent.js';
import type { HdmasLexingReport } from './lexer.js';
import { recoveringWith } from './recovery.js';

/** A long file's opening is read by itself first. Text of another kind passes a limit there, and the rest is then spared. */
const OPENING = 50_000;
const LONG = 20 * OPENING;

export function createHdmasParser(services: LangiumCoreServices): LangiumParser {
  const parser = new LangiumParser(services);
  const recover = recoveringWith(parser, services);
  const read = (input: string): ParseResult => descend(services, input) ?? recover(input);

  const parse = (input: string): ParseResult => {
    const opening = input.length > LONG && input.length <= LIMITS.text ? read(input.slice(0, OPENING)) : undefined;
    const limit = (opening?.lexerReport as HdmasLexingReport | undefined)?.limit;
    return opening !== undefined && limit !== undefined ? opening : read(input);
  };

  return Object.assign(parser, { parse });
}
