/**
 * Decides the white space between each two pieces, and so cannot touch a token or a comment. The author's line breaks stay.
 * Langium's `AbstractFormatter` is not used, because it writes LF into every file and cannot indent a continued line.
 */
import type { ParsedFile } from '../parse.js';
import { CLOSE, NAME, OPEN, words } from '../syntax/tokens.js';
import { piecesOf, type Piece } from './pieces.js';

/** `text` in place of the white space between two offsets. */
export interface Respacing {
  start: number;
  end: number;
  text: string;
}

const INDENT = '  ';
const LINE_END = /\r\n?|\n/g;
const TIGHT_AFTER = words('.. ! ¬ ∃ ∀');
const TIGHT_BEFORE = words('.. , :');

export function layOut(file: ParsedFile): Respacing[] {
  const source = file.textDocument.getText();
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const pieces = piecesOf(file);
  const indentation = new Indentation();
  const changes: Respacing[] = [];
  let start = source.startsWith('\uFEFF') ? 1 : 0;
  let lineHasCode = false;
  let code = 0;

  for (const [place, piece] of pieces.entries()) {
    const before = place === 0 ? undefined : pieces[place - 1];
    const written = source.slice(start, piece.start);
    const ends = written.match(LINE_END) ?? [];
    const breaks = before === undefined ? 0 : lineBreaks(before, piece, ends.length, lineHasCode);
    while (code < pieces.length && (code < place || pieces[code].role === 'comment')) code++;
    let text = before === undefined ? '' : spaceBetween(before, piece, written);
    if (breaks > 0) {
      text = Array.from({ length: breaks }, (_, i) => ends[i] ?? lineEnd).join('');
      text += INDENT.repeat(indentation.startLine(pieces.at(code), piece.role === 'comment'));
      lineHasCode = false;
    }
    if (text !== written) changes.push({ start, end: piece.start, text });
    indentation.pass(piece);
    lineHasCode ||= piece.role !== 'comment';
    start = piece.end;
  }

  const written = source.slice(start);
  const text = pieces.length === 0 ? '' : (written.match(LINE_END)?.[0] ?? lineEnd);
  return text === written ? changes : [...changes, { start, end: source.length, text }];
}

function lineBreaks(before: Piece, piece: Piece, written: number, lineHasCode: boolean): number {
  const opens = (brace: Piece): boolean => brace.kind === '{' && brace.role !== undefined;
  if (opens(piece) && before.role !== 'comment') return 0;
  const closesBody = piece.role === 'body' && piece.kind === '}';
  const startsLine = piece.role === 'declaration' || (piece.inline === false && (piece.role === 'item' || closesBody));
  return Math.max(startsLine && lineHasCode ? 1 : 0, Math.min(written, opens(before) || closesBody ? 1 : 2));
}

function spaceBetween(before: Piece, piece: Piece, written: string): string {
  // Authors line up the comments at the ends of neighbouring lines.
  if (piece.role === 'comment') return /^[ \t]+$/.test(written) ? written : ' ';
  if (before.role === 'comment') return ' ';
  // `--` has a warning, which formatting must neither cause nor hide.
  if (before.kind === '-' && piece.kind === '-') return written === '' ? '' : ' ';
  if (before.kind === '{') return piece.kind !== '}' && before.role !== undefined ? ' ' : '';
  if (piece.role === 'item') return '  ';
  if (piece.role === 'body' || piece.role === 'list' || piece.role === 'else') return ' ';
  const tight =
    OPEN.has(before.kind) ||
    TIGHT_AFTER.has(before.kind) ||
    before.role === 'sign' ||
    before.role === 'bound' ||
    piece.role === 'bound' ||
    CLOSE.has(piece.kind) ||
    TIGHT_BEFORE.has(piece.kind) ||
    piece.role === 'call' ||
    (piece.kind === '[' && piece.role !== 'counts' && NAME.has(before.kind));
  return tight ? '' : ' ';
}

/** A continued line is one step further in than the line on which its statement, or its innermost open bracket, began. */
class Indentation {
  private line = 0;
  private statement = 0;
  private readonly brackets: number[] = [];

  /** `code` is the next token, which a comment lines up with. */
  startLine(code: Piece | undefined, comment: boolean): number {
    const bracket = this.brackets.at(-1) ?? 0;
    if (code === undefined || code.role === 'declaration') this.line = 0;
    else if (code.role === 'item') this.line = 1;
    else if (CLOSE.has(code.kind)) this.line = comment ? bracket + 1 : bracket;
    else if (code.role === 'body' || code.role === 'list') this.line = 0;
    else this.line = Math.max(this.statement, bracket) + 1;
    return this.line;
  }

  pass({ kind, role }: Piece): void {
    if (role === 'declaration' || role === 'item' || role === 'repeated') this.statement = this.line;
    if (OPEN.has(kind)) this.brackets.push(role === 'body' ? 0 : this.line);
    else if (CLOSE.has(kind)) this.brackets.pop();
  }
}
