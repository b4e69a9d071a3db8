/** Tokens from text as people save and type it, kept within the limits that the parser can take. */
import type { IToken, TokenTypeDictionary } from 'chevrotain';
import type { Grammar, Lexer, LexerResult, LexingReport } from 'langium';
import { grouped } from '#words';
import { LIMITS } from '../limits.js';
import { firstTooDeep } from './nesting.js';
import { Scanner } from './scanner.js';
import { settleSoftKeywords } from './soft-keywords.js';

export interface HdmasLexingReport extends LexingReport {
  /** The tokens that the parser got. They would take as much memory as the tree, so they are made again when first read. */
  readonly tokens: IToken[];
  /** Where a limit was passed. The parser got nothing from that declaration on. */
  readonly limit?: { message: string; offset: number; length: number };
  /** The offset of a block comment that never ends. */
  readonly openComment?: number;
}

export class HdmasLexer implements Lexer {
  readonly definition: TokenTypeDictionary;
  private readonly scanner: Scanner;

  constructor(grammar: Grammar) {
    this.scanner = new Scanner(grammar);
    this.definition = this.scanner.types;
  }

  tokenize(text: string): LexerResult {
    const refuse = (message: string, offset: number): LexerResult => ({
      tokens: [],
      hidden: [],
      errors: [],
      report: this.reportOn('', { message, offset, length: 1 }),
    });
    if (text.length > LIMITS.text)
      return refuse(`The file is longer than ${grouped(LIMITS.text)} characters. Write what repeats as a family.`, 0);
    const plain = withPlainMinus(text);
    const past = this.scanner.offsetPast(LIMITS.tokens, plain);
    if (past !== undefined) return refuse(TOO_MANY_TOKENS, past);
    const { tokens, hidden, errors } = this.scanner.scan(plain);
    settleSoftKeywords(tokens, this.definition.ID);
    const excess = firstTooDeep(tokens);
    const limit = excess && {
      message: excess.message,
      offset: tokens[excess.at].startOffset,
      length: tokens[excess.at].image.length,
    };
    if (excess !== undefined) tokens.length = excess.keep;
    const last = hidden.at(-1);
    const isOpen = last?.tokenType.name === 'ML_COMMENT' && !last.image.slice(2).endsWith('*/');
    return { tokens, hidden, errors, report: this.reportOn(text, limit, isOpen ? last.startOffset : undefined) };
  }

  private reportOn(text: string, limit: HdmasLexingReport['limit'], openComment?: number): HdmasLexingReport {
    let tokens: IToken[] | undefined;
    const remake = (): IToken[] => this.tokenize(text).tokens;
    return {
      diagnostics: [],
      limit,
      openComment,
      get tokens() {
        return (tokens ??= remake());
      },
    };
  }
}

/** Undoes the minus signs and dashes that word processors put for `-`. No offset moves. */
export function withPlainMinus(text: string): string {
  return text.replace(/[\u2010-\u2013\u2212\uFE63\uFF0D]/g, '-');
}

const TOO_MANY_TOKENS = `The file has more than ${grouped(LIMITS.tokens)} words and symbols. Write what repeats as a family.`;
