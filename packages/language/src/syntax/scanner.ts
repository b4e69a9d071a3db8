/** Cuts a text into the grammar's tokens. Unlike Chevrotain's lexer, it takes no time to set up, and it can count them first. */
import type { ILexingError, IToken, TokenType } from 'chevrotain';
import type { Grammar, GrammarAST, LexerResult } from 'langium';
import { keywordsIn } from './grammar-walk.js';
import { COMMENT } from './tokens.js';

/** Text pasted from a web page can hold zero-width spaces. */
const SPACE = /[\s\u200B\u2060]+/y;
const LINE_BREAK = /\r\n?|\n/g;

type Kind = 'space' | 'comment' | 'INT' | 'ID' | 'symbol' | 'stray';

export class Scanner {
  /** By name. A keyword's type is named by its text. */
  readonly types: Record<string, TokenType> = {};
  private readonly keywords = new Map<string, TokenType>();
  /** The first that matches wins. They are kept apart since a long match overflows the stack under the `u` flag, which names need. */
  private readonly patterns: { kind: Kind; pattern: RegExp }[] = [
    { kind: 'space', pattern: SPACE },
    { kind: 'comment', pattern: new RegExp(COMMENT, 'y') },
  ];

  constructor({ rules }: Grammar) {
    for (const rule of rules) {
      if (rule.$type === 'ParserRule') {
        for (const name of keywordsIn(rule.definition)) this.keywords.set(name, (this.types[name] ??= { name }));
      } else if (rule.$type === 'TerminalRule') {
        this.types[rule.name] = { name: rule.name };
        const [, source, flags] = (rule.definition as GrammarAST.RegexToken).regex.split('/');
        if (!rule.hidden) this.patterns.push({ kind: rule.name as Kind, pattern: new RegExp(source, `${flags}y`) });
      }
    }
    // A keyword of letters is found as a name.
    const symbols = [...this.keywords.keys()].filter((keyword) => !/^\w/.test(keyword)).sort((a, b) => b.length - a.length);
    const escaped = symbols.map((symbol) => symbol.replace(/[()*+./?[\]{|}]/g, '\\$&'));
    this.patterns.push({ kind: 'symbol', pattern: new RegExp(escaped.join('|'), 'y') }, { kind: 'stray', pattern: /[^]/uy });
  }

  /** Where the text has had `most` tokens and stray characters, and goes on. Making millions takes seconds and a gigabyte. */
  offsetPast(most: number, text: string): number | undefined {
    for (let [start, count] = [0, 0]; start < text.length && text.length > most;) {
      const { kind, pattern } = this.matchAt(text, start);
      if (kind !== 'space' && kind !== 'comment' && ++count > most) return start;
      start = pattern.lastIndex;
    }
    return undefined;
  }

  /** A run of stray characters is one error. */
  scan(text: string): LexerResult {
    const [tokens, hidden, errors]: [IToken[], IToken[], ILexingError[]] = [[], [], []];
    for (let [start, line, lineStart] = [0, 1, 0]; start < text.length;) {
      const { kind, pattern } = this.matchAt(text, start);
      const image = text.slice(start, pattern.lastIndex);
      const column = start - lineStart + 1;
      if (kind === 'stray') {
        const last = errors.at(-1);
        if (last !== undefined && last.offset + last.length === start) last.length += image.length;
        else errors.push({ offset: start, length: image.length, line, column, message: 'stray characters' });
      } else if (kind !== 'space') {
        const tokenType = this.keywords.get(image) ?? this.types[kind === 'comment' ? commentKind(image) : kind];
        (kind === 'comment' ? hidden : tokens).push({
          image,
          startOffset: start,
          endOffset: start + image.length - 1,
          startLine: line,
          startColumn: column,
          tokenType,
          tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
        });
      }
      if (kind === 'space' || kind === 'comment') for (; LINE_BREAK.test(image); line++) lineStart = start + LINE_BREAK.lastIndex;
      start += image.length;
    }
    return { tokens, hidden, errors };
  }

  /** The pattern's `lastIndex` is where the match ends. The last pattern takes any character. */
  private matchAt(text: string, start: number): { kind: Kind; pattern: RegExp } {
    for (let place = 0; ; place++) {
      const { pattern } = this.patterns[place];
      pattern.lastIndex = start;
      if (pattern.test(text)) return this.patterns[place];
    }
  }
}

function commentKind(image: string): string {
  return image.startsWith('//') ? 'SL_COMMENT' : 'ML_COMMENT';
}
