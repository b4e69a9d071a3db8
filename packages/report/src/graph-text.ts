/** The words in a graph: how they are broken, shortened and quoted. */
import { grouped } from '#words';
import { type ExcerptEdge } from './excerpt.js';
import type { Guards } from './looks.js';

export const COLUMNS = { whole: 36, narrow: 18, short: 14, caption: 110 };
const LABEL = { lines: 4, guards: 3 };
const TIP_GUARDS = 20;

/** The values that a `for` gives to one transition, as they follow its guard. They are what tells it from its siblings. */
const FOR_VALUES = / \(((?:[^\s(),]+ = -?\d+(?:, )?)+)\)$/;

export function guardLines({ guards }: ExcerptEdge, style: Guards): string[] {
  if (style === 'hidden') return [];
  const texts = style === 'whole' ? guards : guards.map((guard) => FOR_VALUES.exec(guard)?.[1] ?? guard);
  const lines = style === 'short' ? [shortGuard(texts)] : wrappedGuards(texts, COLUMNS[style]);
  // Graphviz lets a label touch its edge.
  return lines.map((line) => ` ${line} `);
}

/** What pointing at an edge shows. */
export function edgeTip(from: string, to: string, { guards, effect }: ExcerptEdge): string[] {
  const more = guards.length > TIP_GUARDS ? [`or ${grouped(guards.length - TIP_GUARDS)} more`] : [];
  return [`${from} → ${to}`, effect ? `${guards[0]} ${effect}` : guards[0], ...guards.slice(1, TIP_GUARDS), ...more];
}

function wrappedGuards(guards: string[], columns: number): string[] {
  const lines = guards.slice(0, LABEL.guards).flatMap((guard, place) => wrap(place > 0 ? `or ${guard}` : guard, columns));
  return guards.length > LABEL.guards ? [...lines, `or ${grouped(guards.length - LABEL.guards)} more`] : lines;
}

function shortGuard([first, ...others]: string[]): string {
  const spaced = first.replace(/\s+/g, ' ');
  const letters = [...(spaced.length > COLUMNS.short ? spaced.replace(/ ?([-+*/%<>=!&|,]+) ?/g, '$1') : spaced)];
  const text =
    letters.length > COLUMNS.short
      ? `${letters
          .slice(0, COLUMNS.short - 1)
          .join('')
          .trimEnd()}…`
      : letters.join('');
  return others.length > 0 ? `${text} or …` : text;
}

/** Breaks before a connective or a parenthesis if it can, or else at a space. What does not fit gives way to an ellipsis. */
export function wrap(text: string, columns: number): string[] {
  const line = `\\S.{0,${columns - 1}}`;
  const pieces = new RegExp(`${line}(?= && | \\|\\| | \\(|$)|${line}(?= )|\\S{${columns}}`, 'gu');
  const lines = text.replace(/\s+/g, ' ').trim().match(pieces) ?? [];
  return lines.length > LABEL.lines ? [...lines.slice(0, LABEL.lines - 1), `${lines[LABEL.lines - 1]} …`] : lines;
}

/** Graphviz reads backslash escapes and HTML entities inside a string, and passes control characters on into XML. */
export function quote(lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
      .replace(/[\\"]/g, '\\$&')
      .replace(/&(?=[#\w]*;)/g, '&amp;');
  return `"${lines.map(escape).join('\\n')}"`;
}
