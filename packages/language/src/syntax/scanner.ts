/** Cuts a text into the grammar's tokens. Unlike Chevrotain's lexer, it takes no time to set up, and it can stop at a limit. */
import type { ILexingError, IToken, TokenType } from 'chevrotain';
import type { Grammar, GrammarAST, LexerResult } from 'langium';
import { keywordsIn } from './grammar-walk.js';
import { COMMENT } from './tokens.js';

/** Text pasted from a web page can hold zero-width spaces. */
const SPACE = /[\s\u200B\u2060]+/;
const LINE_BREAK = /\r\n?|\n/g;

export class Scanner {
  /** By name. A keyword's type is named by its text. */
  readonly types: Record<string, TokenType> = {};
  private readonly keywords = new Map<string, TokenType>();
  private readonly piece: RegExp;

  constructor({ rules }: Grammar) {
    const patterns: Record<string, string> = {};
    for (const rule of rules) {
      if (rule.$type === 'ParserRule') {
        for (const { value } of keywordsIn(rule.definition)) this.keywords.set(value, (this.types[value] ??= { name: value }));
      } else if (rule.$type === 'TerminalRule') {
        this.types[rule.name] = { name: rule.name };
        patterns[rule.name] = (rule.definition as GrammarAST.RegexToken).regex.replace(/^\/|\/u?$/g, '');
      }
    }
    // The first alternative that matches wins. A keyword of letters is found as a name.
    const symbols = [...this.keywords.keys()].filter((keyword) => !/^\w/.test(keyword)).sort((a, b) => b.length - a.length);
    const escaped = symbols.map((symbol) => symbol.replace(/[()*+./?[\]{|}]/g, '\\$&'));
    this.piece = new RegExp(`(${SPACE.source})|(${COMMENT.source})|(${patterns.INT})|${patterns.ID}|${escaped.join('|')}`, 'gu');
  }

  /** Stops after `most` tokens and errors, and then says where the next one is. A run of stray characters is one error. */
  scan(text: string, most: number): LexerResult | { excess: number } {
    const { piece, types, keywords } = this;
    const [tokens, hidden, errors]: [IToken[], IToken[], ILexingError[]] = [[], [], []];
    let [offset, line, lineStart] = [0, 1, 0];
    for (piece.lastIndex = 0; offset < text.length; offset = piece.lastIndex) {
      const match = piece.exec(text);
      const start = match?.index ?? text.length;
      if (start > offset)
        errors.push({ offset, length: start - offset, line, column: offset - lineStart + 1, message: 'stray characters' });
      if (match === null) break;
      const [image, space, comment, digits] = match as (string | undefined)[] as [string, ...(string | undefined)[]];
      if (space === undefined) {
        const tokenType =
          comment === undefined
            ? (keywords.get(image) ?? (digits === undefined ? types.ID : types.INT))
            : types[comment.startsWith('//') ? 'SL_COMMENT' : 'ML_COMMENT'];
        (comment === undefined ? tokens : hidden).push({
          image,
          startOffset: start,
          endOffset: start + image.length - 1,
          startLine: line,
          startColumn: start - lineStart + 1,
          tokenType,
          tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
        });
      }
      if (tokens.length + errors.length > most) return { excess: start };
      if (space === undefined && comment === undefined) continue;
      for (; LINE_BREAK.test(image); line++) lineStart = start + LINE_BREAK.lastIndex;
    }
    return { tokens, hidden, errors };
  }
}
