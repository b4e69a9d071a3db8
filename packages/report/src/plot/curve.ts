import { dot, line, type Markish, ruleY, type ScaleOptions } from '@observablehq/plot';
import { grouped } from '#words';
import type { Child, Dom } from '../dom.js';
import type { FamilyRow, FamilyTable } from '../families.js';
import { DIGIT, draw, extent, hasFailed, isNumber, tipOf, valueOf, WORDS, wordsIn } from './common.js';

/** Numbers make the curve. Each other answer has a named lane below it, and breaks the line. */
export function curve(dom: Dom, { rows, quantity, indices: [index] }: FamilyTable): Child {
  const [numbers, others, lanes] = [rows.filter(isNumber), rows.filter((row) => !isNumber(row)), wordsIn(rows)];
  const [low, high] = extent([0, 1, ...numbers.map(valueOf)]);
  // The curve and the lanes share an axis, so they need the same margins.
  const marginLeft = 16 + DIGIT * Math.max(2, ...[grouped(low), grouped(high), ...lanes].map((label) => label.length));
  const margins = { marginLeft, marginRight: 16 };
  const across = { ...wholeScale(extent(rows.map(x))), inset: 12, label: index };
  const r = rows.length > 60 ? 1.5 : 3.5;
  const dots = (some: FamilyRow[], y: (row: FamilyRow) => unknown): Markish => [
    dot(some.filter(hasFailed), { x, y, r: r + 3.5, stroke: 'var(--fails)', strokeWidth: 1.5 }),
    dot(some, { x, y, r, fill: (row: FamilyRow) => WORDS.get(wordOf(row))?.colour ?? 'var(--holds)', title: tipOf }),
  ];
  const trace = line(rows, { x, y: valueOf, stroke: 'var(--holds)', strokeWidth: 1.75 });
  return [
    numbers.length > 0 &&
      draw(dom, `${quantity} against ${index}`, {
        height: 260,
        ...margins,
        marginTop: 28,
        marginBottom: lanes.length > 0 ? 10 : 38,
        x: lanes.length > 0 ? { ...across, axis: null } : across,
        y: { ...wholeScale([low, high]), insetTop: 8, label: quantity, grid: true },
        marks: [ruleY([0], { strokeOpacity: 0.5 }), trace, dots(numbers, valueOf)],
      }),
    lanes.length > 0 &&
      draw(dom, `${lanes.join(', ')} against ${index}`, {
        height: 42 + 26 * lanes.length,
        ...margins,
        marginTop: 4,
        marginBottom: 38,
        x: across,
        y: { type: 'point', domain: lanes, label: null, grid: true },
        marks: [dots(others, wordOf)],
      }),
  ];
}

function x({ indices }: FamilyRow): number {
  return Number(indices[0]);
}

function wordOf({ answer }: FamilyRow): string {
  return String(answer);
}

/** Agents come in whole numbers, and so do the ticks. */
function wholeScale([low, high]: [number, number]): ScaleOptions {
  const most = Math.max(-low, high) >= 1e4 ? 4 : 8;
  return { domain: [low, high], ticks: Math.max(1, Math.min(high - low, most)), tickFormat: grouped };
}
