/** Tokens from text as people save and type it, kept within the limits that the parser can take. */
import type { IToken, TokenType } from 'chevrotain';
import {
  DefaultLexer,
  DefaultTokenBuilder,
  type Grammar,
  type GrammarAST,
  type LexerResult,
  type LexingReport,
  type TokenizeOptions,
} from 'langium';
import { grouped } from '#words';
import { LIMITS } from '../limits.js';
import { firstTooDeep } from './nesting.js';
import { settleSoftKeywords } from './soft-keywords.js';
import { offsetPast } from './token-count.js';

export interface HdmasLexingReport extends LexingReport {
  /** The tokens that the parser got. They would take as much memory as the tree, so they are made again when first read. */
  readonly tokens: IToken[];
  /** Where a limit was passed. The parser got nothing from that declaration on. */
  readonly limit?: { message: string; offset: number; length: number };
  /** The offset of a block comment that never ends. */
  readonly openComment?: number;
}

export class HdmasLexer extends DefaultLexer {
  override tokenize(text: string, options?: TokenizeOptions): LexerResult {
    const refuse = (message: string, offset: number): LexerResult => ({
      tokens: [],
      hidden: [],
      errors: [],
      report: this.reportOn('', { message, offset, length: 1 }),
    });
    if (text.length > LIMITS.text)
      return refuse(`The file is longer than ${grouped(LIMITS.text)} characters. Write what repeats as a family.`, 0);
    const past = offsetPast(LIMITS.tokens, text);
    if (past !== undefined) return refuse(TOO_MANY_TOKENS, past);
    const { tokens, hidden, errors } = super.tokenize(withPlainMinus(text), options);
    if (tokens.length > LIMITS.tokens) return refuse(TOO_MANY_TOKENS, tokens[LIMITS.tokens].startOffset);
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

export class HdmasTokenBuilder extends DefaultTokenBuilder {
  /** The first pattern that matches wins, so comments have to come before the keyword `/`. */
  override buildTokens(grammar: Grammar): TokenType[] {
    const types = super.buildTokens(grammar) as TokenType[];
    return [...types.filter(({ GROUP }) => GROUP !== undefined), ...types.filter(({ GROUP }) => GROUP === undefined)];
  }

  protected override buildTerminalToken(terminal: GrammarAST.TerminalRule): TokenType {
    switch (terminal.name) {
      case 'ID':
        // Without the hint, Chevrotain would try every kind of token at every offset.
        return { ...super.buildTerminalToken(terminal), LINE_BREAKS: false, START_CHARS_HINT: nameStarts() };
      case 'WS':
        // Text pasted from a web page can hold zero-width spaces.
        return { ...super.buildTerminalToken(terminal), PATTERN: /[\s\u200B\u2060]+/ };
      case 'ML_COMMENT':
        // An unclosed comment runs to the end of the file, so that no later `/*` searches for the end again.
        return { ...super.buildTerminalToken(terminal), PATTERN: /\/\*[\s\S]*?(?:\*\/|$)/ };
      default:
        return super.buildTerminalToken(terminal);
    }
  }

  /** The default cannot see into a pattern with Unicode classes, and would read `states` as `state s`. */
  protected override findLongerAlt(keyword: GrammarAST.Keyword, terminals: TokenType[]): TokenType[] {
    return /^\w/.test(keyword.value) ? terminals.filter(({ name }) => name === 'ID') : [];
  }
}

/** Chevrotain tells the first 256 character codes apart, and files the rest in blocks of 255. */
function nameStarts(): number[] {
  const codes: number[] = [];
  for (let code = 0; code < 256; code++) if (/[\p{L}_]/u.test(String.fromCharCode(code))) codes.push(code);
  for (let code = 256; code < 0xffff; code += 128) codes.push(code);
  return codes;
}
