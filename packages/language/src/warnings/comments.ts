/** `doubtful-comment`: text that looks like code and is a comment, or the reverse. */
import { CstUtils } from 'langium';
import type { Range } from '#types';
import { quoted } from '#words';
import { replacement, type Finding, type Report } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import type { ParsedFile } from '../parse.js';
import { localsAt, nameSpacesOf } from '../scope.js';
import { codePointOf } from '../syntax/characters.js';
import { withPlainMinus } from '../syntax/lexer.js';
import { BUILT_IN, COMMENT, DECLARATION, STATE_ITEM } from '../syntax/tokens.js';

type Doubt = Pick<Finding, 'message' | 'range' | 'data'>;

/** The language has no strings, so this finds the comments that the lexer does, and each `--` outside them. */
const COMMENTS = new RegExp(`${COMMENT.source}|--+(?!>)`, 'g');

/** Some editors and viewers end a line at these, and the language does not. */
// eslint-disable-next-line no-control-regex
const LINE_END_BEFORE_TEXT = /[\v\f\x1C-\x1E\x85\u2028\u2029](?=[ \t]*[^\s/\x85])/;

/** The `/*` of a pattern such as `models/*.hdmas` opens nothing. */
const INNER_OPENER = /\/\*(?!\.|\*?\/)/;

const LINE_OF_CODE = new RegExp(`^[ \\t]*(?:${[...DECLARATION, ...STATE_ITEM].join('|')})\\b`, 'm');

/** Call it last, since it explains the errors that such text causes. */
export function checkComments(file: ParsedFile, report: Report): void {
  const text = withPlainMinus(file.textDocument.getText());
  const source = new Source(file, text);
  for (const { 0: found, index } of text.matchAll(COMMENTS)) {
    if (!report.wants('doubtful-comment', source.start, 'warning')) return;
    const doubt = found.startsWith('--')
      ? source.dashes(index, found.length, report)
      : found.startsWith('/*')
        ? source.innerOpener(index, found)
        : (source.strangeLineEnd(index, found) ?? source.division(index, found));
    if (doubt !== undefined) report.add({ severity: 'warning', code: 'doubtful-comment', ...doubt });
  }
}

class Source {
  readonly start: Range;
  private lineOfDashes = -1;

  constructor(
    private readonly file: ParsedFile,
    private readonly text: string,
  ) {
    this.start = this.rangeAt(0, 0);
  }

  /** If the line has errors, this is their likely cause and takes their place. */
  dashes(offset: number, length: number, report: Report): Doubt | undefined {
    const range = this.rangeAt(offset, length);
    const data = replacement(range, '//');
    const { line } = range.start;
    if (line === this.lineOfDashes) return undefined;
    this.lineOfDashes = line;
    const rest = { start: { line, character: 0 }, end: { line, character: Infinity } };
    if (report.explain(rest, { message: 'A comment starts with `//`. Here `--` is two minus signs.', range, data }))
      return undefined;
    // Closer to the code, the comment would look like a division.
    const padding = / {0,2}$/.exec(this.text.slice(Math.max(0, offset - 2), offset))?.[0].length ?? 0;
    const remark = replacement(range, `${' '.repeat(2 - padding)}//`, data.title);
    const signs = replacement(range, Array<string>(length).fill('-').join(' '), 'Keep the meaning, and set the signs apart');
    return {
      message: '`--` starts no comment: it is two minus signs, so what follows is computed. A comment starts with `//`.',
      range,
      data: { ...remark, others: [signs] },
    };
  }

  innerOpener(offset: number, comment: string): Doubt | undefined {
    const inner = comment.slice(2).search(INNER_OPENER);
    if (inner < 0 || !comment.endsWith('*/')) return undefined;
    const hidden = comment.slice(0, inner + 2);
    const code = hidden.search(LINE_OF_CODE);
    const end = this.rangeAt(offset + hidden.slice(0, code).trimEnd().length, 0);
    return {
      message:
        `This \`/*\` is inside the comment that opens on line ${this.rangeAt(offset, 0).start.line + 1}, so all between them is ` +
        'ignored. Comments do not nest: close that one with `*/`, or start each of its lines with `//`.',
      range: this.rangeAt(offset + 2 + inner, 2),
      ...(code > 0 && { data: replacement(end, ' */', 'Close the earlier comment before the code in it') }),
    };
  }

  strangeLineEnd(offset: number, comment: string): Doubt | undefined {
    const at = comment.search(LINE_END_BEFORE_TEXT);
    if (at < 0) return undefined;
    const range = this.rangeAt(offset + at, 1);
    return {
      message:
        `${codePointOf(comment[at])} may be shown as a line end, but does not end a comment, so ` +
        `${quoted(comment.slice(at + 1).trim())} is ignored. Put an ordinary line end or a space in its place.`,
      range,
      data: { ...replacement(range, '\n', 'End the line here'), others: [replacement(range, ' ', 'Make it a space')] },
    };
  }

  /**
   * `N // 2 + 1`: the comment follows a number closely, and would carry the arithmetic on. Two spaces before it mark a
   * remark, and so does a `/` on either side, whose author knows how to divide.
   */
  division(offset: number, comment: string): Doubt | undefined {
    const last = offset - (/[ \t\u00A0]/.test(this.text[offset - 1] ?? '') ? 2 : 1);
    if (last < 0 || /\s/.test(this.text[last])) return undefined;
    const rest = comment.slice(2, LONGEST_DIVISION).split(ARITHMETIC_ENDS)[0].trim();
    const words = rest.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+|\S/gu) ?? [];
    if (!isArithmetic(words)) return undefined;
    const { value } = this.file.parseResult;
    const dividend = value.$cstNode && CstUtils.findLeafNodeAtOffset(value.$cstNode, last)?.astNode;
    if (!ast.isExpression(dividend) || dividend.$type === 'TruthLiteral') return undefined;
    const isValue = (name: string): boolean =>
      BUILT_IN.has(name) || nameSpacesOf(value).Value.has(name) || localsAt(dividend).some((local) => local.name === name);
    const names = words.filter((word) => /^[\p{L}_]/u.test(word));
    if (!names.every(isValue)) return undefined;
    const { $container: around } = dividend;
    if (ast.isArithmetic(around) && around.operators.includes('/')) return undefined;
    // `7 // 3 * F + 1` says where a number comes from.
    if (dividend.$type === 'NumberLiteral' && !ast.isArithmetic(around) && names.length > 0 && words.length > 1) return undefined;
    const range = this.rangeAt(offset, 2);
    const before = this.rangeAt(last + 1, offset - last - 1);
    return {
      message:
        `\`//\` starts a comment, so ${quoted(rest)} is ignored. To divide, write \`/\`, which rounds down. ` +
        'If it is a remark, put two spaces before it.',
      range,
      data: { ...replacement(range, '/'), others: [replacement(before, '  ', 'Keep it as a comment')] },
    };
  }

  private rangeAt(offset: number, length: number): Range {
    const { textDocument } = this.file;
    return { start: textDocument.positionAt(offset), end: textDocument.positionAt(offset + length) };
  }
}

const LONGEST_DIVISION = 200;

/** What may follow a number in a line of code, and is unlikely to in a remark. */
const ARITHMETIC_ENDS = /->|\/\/|\/\*|#|>>|&&|\|\||=>|\bexpect\b/;

/** Operands and operators take turns, to the end or to a bracket that was opened before them. None of them is `/`. */
function isArithmetic(words: readonly string[]): boolean {
  let [depth, complete] = [0, false];
  for (const word of words) {
    if (/^[)\]}]$/.test(word)) {
      if (!complete || depth-- === 0) return complete;
    } else if (word === '(' || (word === '[' && complete)) {
      [depth, complete] = [depth + 1, false];
    } else if (/^(\d+|[\p{L}_].*)$/u.test(word)) {
      if (complete) return false;
      complete = true;
    } else if (complete && (/^[-+*%]$/.test(word) || (word === ',' && depth > 0))) {
      complete = false;
    } else {
      return false;
    }
  }
  return complete && depth === 0;
}
