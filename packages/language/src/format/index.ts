/** The formatter of `hdmas fmt` and of the editor. It has no options, so the two always agree. */
import { Report } from '../diagnostic.js';
import { parse, type ParsedFile } from '../parse.js';
import { reportSyntax } from '../syntax/errors.js';
import { checkComments } from '../warnings/comments.js';
import { layOut, type Respacing } from './layout.js';

/** Only white space changes. Comments, the kind of line ends and a byte-order mark stay. */
export function format(text: string): { text: string } | { error: string } {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const file = parse(text);
  const changes = respacingsOf(file);
  if ('error' in changes) return changes;
  const source = file.textDocument.getText();
  const pieces = changes.map((change, i) => source.slice(i === 0 ? 0 : changes[i - 1].end, change.start) + change.text);
  return { text: mark + pieces.join('') + source.slice(changes.at(-1)?.end ?? 0) };
}

/** The changes that format a file, in order. A file with a syntax error is refused, since its tree may lack some of its text. */
export function respacingsOf(file: ParsedFile): Respacing[] | { error: string } {
  const report = new Report();
  reportSyntax(file, report);
  checkComments(file, report);
  const first = report.diagnostics.find(({ severity }) => severity === 'error');
  return first === undefined ? layOut(file) : { error: `line ${first.range.start.line + 1}: ${first.message}` };
}
