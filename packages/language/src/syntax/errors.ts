/** `syntax` errors: one for each mistake, and a verdict on which declarations can still be trusted. */
import type { IRecognitionException, IToken } from 'chevrotain';
import type { Finding, Report } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import type { ParsedFile } from '../parse.js';
import { describeCharacter } from './characters.js';
import { A_DECLARATION } from './expected.js';
import type { HdmasLexingReport } from './lexer.js';
import { ruleName } from './lookahead.js';
import { describeToken } from './slips.js';
import { DECLARATION, NAME, STATE_ITEM, declarationStarts, kindOf, nameOf } from './tokens.js';

export interface SyntaxDamage {
  /** The declarations whose trees are not to be read, beyond their names. */
  readonly broken: ReadonlySet<ast.Declaration>;
  /** Every name in the text of those. The parser may have missed that it is declared or used there. */
  readonly lostNames: ReadonlySet<string>;
  /** Some error may concern the model, and not just one check. */
  readonly inModel: boolean;
  /** The parser did not get the whole file. */
  readonly truncated: boolean;
}

/** The tokens from one declaration's keyword up to the next one's. */
interface Segment {
  readonly first: number;
  end: number;
  readonly errors: Mistake[];
}

/** `at` is the place of the token that does not fit, or of the one after the character that does not. */
type Mistake = { readonly offset: number; readonly at: number; readonly exception?: IRecognitionException };

export function reportSyntax(file: ParsedFile, report: Report): SyntaxDamage {
  const { value, lexerErrors, parserErrors, lexerReport } = file.parseResult;
  const { limit, openComment } = lexerReport as HdmasLexingReport;
  const broken = new Set<ast.Declaration>();
  const lostNames = new Set<string>();
  const truncated = limit !== undefined || openComment !== undefined;
  if (!truncated && lexerErrors.length + parserErrors.length === 0) return { broken, lostNames, inModel: false, truncated };

  const text = file.textDocument.getText();
  const { tokens } = lexerReport as HdmasLexingReport;
  const rangeAt = (offset: number, length: number): Finding['range'] => ({
    start: file.textDocument.positionAt(offset),
    end: file.textDocument.positionAt(offset + length),
  });
  if (limit !== undefined) report.add({ code: 'limit', message: limit.message, range: rangeAt(limit.offset, limit.length) });
  if (openComment !== undefined) {
    report.add({ code: 'syntax', message: 'This comment is never closed. End it with `*/`.', range: rangeAt(openComment, 2) });
  }

  const segments = segmentsOf(tokens);
  const mistakes: Mistake[] = [
    ...lexerErrors.filter(({ offset }) => offset < (limit?.offset ?? Infinity)).map(({ offset }) => ({ offset })),
    ...parserErrors.map((exception) => ({
      offset: kindOf(exception.token) === 'EOF' ? text.length : exception.token.startOffset,
      exception,
    })),
  ].map((mistake) => ({ ...mistake, at: firstWhere(tokens.length, (i) => tokens[i].startOffset >= mistake.offset) }));
  for (const mistake of mistakes.sort((a, b) => a.offset - b.offset)) {
    // An error at a declaration's keyword means that the one before is unfinished.
    segments[firstWhere(segments.length - 1, (i) => segments[i].end >= mistake.at)].errors.push(mistake);
  }

  let inModel = truncated;
  const intact = new Map(value.declarations.map((node) => [node.$cstNode?.offset, node]));
  for (const node of value.declarations) broken.add(node);
  for (const segment of segments) {
    const own = tokens.slice(segment.first, segment.end);
    if (own.length + segment.errors.length === 0) continue;
    const node = intact.get(own.at(0)?.startOffset);
    if (segment.errors.length === 0 && node !== undefined && node.$cstNode?.end === (own.at(-1)?.endOffset ?? 0) + 1) {
      broken.delete(node);
      continue;
    }
    for (const token of own) if (NAME.has(kindOf(token))) lostNames.add(nameOf(token));
    inModel ||= !isWithinCheck(segment, tokens, text);
    for (const { offset, at, exception } of distinctMistakes(segment, tokens, (offset) => rangeAt(offset, 0).start.line)) {
      if (!report.wants('syntax', rangeAt(offset, 0))) break;
      // The `/` of `/\` is a token, at which the parser may stumble before the lexer does.
      const stray = exception === undefined ? offset : text.startsWith('/\\', offset) ? offset + 1 : undefined;
      if (stray !== undefined) report.add({ code: 'syntax', ...describeCharacter(text, stray, rangeAt) });
      else if (exception !== undefined && (!truncated || at < tokens.length)) {
        report.add({ code: 'syntax', ...describeToken({ tokens: own, at: at - segment.first, expected: exception.message }) });
      }
    }
  }
  return { broken, lostNames, inModel, truncated };
}

/** The first segment holds whatever precedes the first keyword, which is usually nothing. */
function segmentsOf(tokens: readonly IToken[]): Segment[] {
  const starts = [0, ...declarationStarts(tokens)];
  return starts.map((first, place) => ({ first, end: starts[place + 1] ?? tokens.length, errors: [] }));
}

/** Drops the errors that are only the parser finding its feet again: it is trusted anew at a state's next line. */
function distinctMistakes({ errors }: Segment, tokens: readonly IToken[], lineAt: (offset: number) => number): Mistake[] {
  const kept: Mistake[] = [];
  let searched = 0;
  for (const mistake of errors) {
    const last = kept.at(-1);
    if (last !== undefined && lineAt(mistake.offset) === lineAt(last.offset)) continue;
    if (last !== undefined && mistake.exception !== undefined) {
      searched = Math.max(searched, last.at);
      while (searched < mistake.at && !STATE_ITEM.has(kindOf(tokens[searched]))) searched++;
      if (searched === mistake.at || !mistake.exception.context.ruleStack.map(ruleName).includes('StateItem')) continue;
    }
    kept.push(mistake);
  }
  return kept;
}

/**
 * Whether the faulty text is a check and nothing else. If it might hide a piece of the model, such as a misspelt
 * `intial s2`, the other checks would be answered for a model that the author did not mean.
 */
function isWithinCheck({ first, end, errors }: Segment, tokens: readonly IToken[], text: string): boolean {
  if (first === end || kindOf(tokens[first]) !== 'check' || errors.length === 0) return false;
  for (let at = first + 1; at < end; at++) {
    const [kind, token] = [kindOf(tokens[at]), tokens[at]];
    if (DECLARATION.has(kind) || STATE_ITEM.has(kind)) return false;
    const atMargin = token.startLine !== tokens[at - 1].startLine && (token.startColumn ?? 0) <= (tokens[first].startColumn ?? 0);
    if (atMargin && kind !== 'expect' && kind !== '}' && kind !== ')') return false;
  }
  return errors.every(({ offset, at, exception }) => {
    // A stray character may be meant to comment out the declaration after it.
    const precedesDeclaration = at === end && at < tokens.length && !/[\n\r]/.test(text.slice(offset, tokens[at].startOffset));
    if (exception === undefined) return text[offset] === ';' || !precedesDeclaration;
    const looksDeclared = at + 1 < end && kindOf(tokens[at]) === 'ID' && NAME.has(kindOf(tokens[at + 1]));
    return exception.message !== A_DECLARATION || !looksDeclared || /^(and|or|expect|u)$/i.test(tokens[at].image);
  });
}

/** The least place below `length` that passes a test which all later ones pass too, or `length`. */
function firstWhere(length: number, test: (place: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
