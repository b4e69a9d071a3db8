/** Tokens from text as people save and type it, kept within the limits that the parser can take. */
import type { IToken, TokenType } from 'chevrotain';
import { DefaultLexer, DefaultTokenBuilder, type Grammar, type GrammarAST, type LexerResult, type LexingReport, type TokenizeOptions } from 'langium';
import { LIMITS } from '../limits.js';
import { firstTooDeep } from './nesting.js';

export interface HdmasLexingReport extends LexingReport {
  /** The tokens that the parser got. */
  tokens: IToken[];
  /** Where a limit was passed. The parser got nothing from there on. */
  limit?: { message: string; offset: number; length: number };
  /** The offset of a block comment that never ends. */
  openComment?: number;
}

/** Langium passes a run of comments as the arguments of one call, so a longer run is fused into one token. */
const LONGEST_COMMENT_RUN = 5_000;

export class HdmasLexer extends DefaultLexer {
  override tokenize(text: string, options?: TokenizeOptions): LexerResult {
    if (text.length > LIMITS.text) {
      const message = `The file is longer than ${LIMITS.text.toLocaleString('en')} characters. Write what repeats as a family.`;
      const report: HdmasLexingReport = { diagnostics: [], tokens: [], limit: { message, offset: 0, length: 1 } };
      return { tokens: [], hidden: [], errors: [], report };
    }
    const { tokens, hidden, errors } = super.tokenize(withPlainMinus(text), options);
    const report: HdmasLexingReport = { diagnostics: [], tokens };
    const excess = tokens.length > LIMITS.tokens ? tooManyTokens() : firstTooDeep(tokens);
    if (excess !== undefined) {
      const { startOffset, image } = tokens[excess.at];
      report.limit = { message: excess.message, offset: startOffset, length: image.length };
      tokens.length = excess.keep;
    }
    const last = hidden.at(-1);
    if (last?.tokenType.name === 'ML_COMMENT' && !last.image.slice(2).endsWith('*/')) report.openComment = last.startOffset;
    return { tokens, hidden: fuseLongRuns(hidden, tokens, text), errors, report };
  }
}

/** Undoes the minus signs and dashes that word processors put for `-`. No offset moves. */
export function withPlainMinus(text: string): string {
  return text.replace(/[\u2010-\u2013\u2212\uFE63\uFF0D]/g, '-');
}

function tooManyTokens(): ReturnType<typeof firstTooDeep> {
  const message = `The file has more than ${LIMITS.tokens.toLocaleString('en')} words and symbols. Write what repeats as a family.`;
  return { at: LIMITS.tokens, keep: 0, message };
}

function fuseLongRuns(comments: IToken[], tokens: readonly IToken[], text: string): IToken[] {
  if (comments.length <= LONGEST_COMMENT_RUN) return comments;
  const kept: IToken[] = [];
  for (let first = 0, next = 0; first < comments.length; ) {
    while (next < tokens.length && tokens[next].startOffset < comments[first].startOffset) next++;
    const runEnd = tokens.at(next)?.startOffset ?? Infinity;
    let last = first;
    while (last + 1 < comments.length && comments[last + 1].startOffset < runEnd) last++;
    if (last - first > LONGEST_COMMENT_RUN) {
      // The last comment stays apart, since it may document what follows.
      const { startOffset, image, endOffset, endLine, endColumn } = comments[last - 1];
      kept.push({ ...comments[first], image: text.slice(comments[first].startOffset, startOffset + image.length), endOffset, endLine, endColumn });
      first = last;
    }
    while (first <= last) kept.push(comments[first++]);
  }
  return kept;
}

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
