import { isDeepStrictEqual } from 'node:util';
import stringWidth from 'string-width';
import { place, type FileDiagnostic } from '#report/run';
import type { Range } from '#types';
import { printable, type Colors } from './style.js';

/** A diagnostic as compilers print one: its place and message, then the source line with a marker under the cause. */
export function diagnosticText(path: string, lines: readonly string[], diagnostic: FileDiagnostic, colors: Colors): string {
  const paint = { error: colors.red, warning: colors.yellow, hint: colors.cyan }[diagnostic.severity];
  const block = (label: string, message: string, range: Range | undefined, color: Paint, marked = true): string[] => [
    `${colors.bold(`${printable(place(path, range))}:`)} ${color(`${label}:`)} ${printable(message)}`,
    ...(range && marked ? excerpt(lines, range, color, colors.dim) : []),
  ];
  return [
    ...block(`${diagnostic.severity}[${diagnostic.code}]`, diagnostic.message, diagnostic.range, paint),
    ...(diagnostic.related ?? []).flatMap(({ message, range }) =>
      block('note', message, range, colors.cyan, !isDeepStrictEqual(range, diagnostic.range)),
    ),
  ].join('\n');
}

type Paint = (text: string) => string;

const TAB_STOP = 4;

/** A longer line is cut around the cause. In UTF-16 units. */
const MOST_BEFORE = 80;
const MOST_MARKED = 100;
const MOST_AFTER = 60;

/** A range over several lines is marked on its first. */
function excerpt(lines: readonly string[], { start, end }: Range, paint: Paint, dim: Paint): string[] {
  const line = lines[start.line] ?? '';
  const stop = Math.min(end.line === start.line ? end.character : line.length, start.character + MOST_MARKED);
  const from = Math.max(0, start.character - MOST_BEFORE);
  const shown = (to: number): string => (from > 0 ? '…' : '') + expandTabs(printable(line.slice(from, to)));
  const text = shown(stop + MOST_AFTER) + (line.length > stop + MOST_AFTER ? '…' : '');
  if (text.trim() === '') return [];

  const indent = stringWidth(shown(start.character));
  const marker = '^'.repeat(Math.max(1, stringWidth(shown(stop)) - indent));
  const number = String(start.line + 1).padStart(4);
  return [`${dim(`${number} |`)} ${text}`, `${dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(indent)}${paint(marker)}`];
}

function expandTabs(text: string): string {
  return text.split('\t').reduce((done, next) => done + ' '.repeat(TAB_STOP - (stringWidth(done) % TAB_STOP)) + next);
}
