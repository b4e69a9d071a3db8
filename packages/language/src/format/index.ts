/** The formatter of `hdmas fmt` and of the editor. It has no options, so the two always agree. */
import { parse, type ParsedFile } from '../parse.js';
import type { HdmasLexingReport } from '../syntax/lexer.js';
import { layOut, type Respacing } from './layout.js';

/** Only white space changes. Comments, the kind of line ends and a byte-order mark stay. */
export function format(text: string): Promise<{ text: string } | { error: string }> {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const file = parse(text);
  const changes = respacingsOf(file);
  if ('error' in changes) return Promise.resolve(changes);
  const source = file.textDocument.getText();
  const pieces = changes.map((change, i) => source.slice(i === 0 ? 0 : changes[i - 1].end, change.start) + change.text);
  return Promise.resolve({ text: mark + pieces.join('') + source.slice(changes.at(-1)?.end ?? 0) });
}

/** The changes that format a file, in order. A file with a syntax error is refused, since its tree may lack some of its text. */
export function respacingsOf(file: ParsedFile): Respacing[] | { error: string } {
  const { lexerErrors, parserErrors, lexerReport } = file.parseResult;
  const { limit, openComment } = lexerReport as HdmasLexingReport;
  if (limit !== undefined) return { error: `line ${file.textDocument.positionAt(limit.offset).line + 1}: ${limit.message}` };
  const offsets = [lexerErrors.at(0)?.offset, parserErrors.at(0)?.token.startOffset, openComment].filter((at) => at !== undefined);
  if (offsets.length === 0) return layOut(file);
  const offset = Math.min(...offsets.map((at) => (Number.isNaN(at) ? file.textDocument.getText().trimEnd().length : at)));
  return { error: `line ${file.textDocument.positionAt(offset).line + 1}: There is a syntax error.` };
}
