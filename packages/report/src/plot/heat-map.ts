import { cell, scale, type ScaleOptions, text } from '@observablehq/plot';
import { grouped } from '#words';
import type { Child, Dom } from '../dom.js';
import type { FamilyRow, FamilyTable } from '../families.js';
import { DIGIT, draw, extent, hasFailed, isNumber, tipOf, valueOf, WIDTH, WORDS, wordsIn } from './common.js';

/** Each cell that is large enough also has its answer written in it. */
export function heatMap(dom: Dom, { rows, quantity, indices }: FamilyTable): Child {
  const [x, y] = [0, 1].map((place) => (row: FamilyRow) => String(row.indices[place]));
  const [columns, lines] = [x, y].map((index) => [...new Set(rows.map(index))].sort((a, b) => Number(BigInt(a) - BigInt(b))));
  const [numbers, others] = [rows.filter(isNumber), rows.filter((row) => !isNumber(row))];
  const [low, high] = extent(numbers.map(valueOf));
  const color: ScaleOptions = { type: 'linear', scheme: 'YlGnBu', domain: [low, Math.max(high, low + 1)], range: [0.08, 0.88] };
  const marginLeft = 34 + widest(lines);
  const [width, height] = [Math.min(44, (WIDTH - marginLeft) / columns.length), Math.min(30, 330 / lines.length)];
  const side = Math.min(width, height);

  const look = ({ answer }: FamilyRow): ReturnType<typeof WORDS.get> => WORDS.get(String(answer));
  const written = (row: FamilyRow): string => look(row)?.sign ?? String(row.answer);
  const legible = (row: FamilyRow): boolean => height >= 13 && DIGIT * written(row).length + 2 <= width;
  // The scheme is the same in every theme, so the ink on it is too.
  const ink = (row: FamilyRow): string => (valueOf(row) - low > 0.55 * (high - low) ? '#fff' : '#111');
  const tile = { x, y, inset: side > 8 ? 0.5 : 0, title: tipOf };
  const plot = draw(dom, `${quantity} by ${indices.join(' and ')}`, {
    width: marginLeft + width * columns.length + 12,
    height: height * lines.length + 48,
    marginLeft,
    marginRight: 12,
    marginTop: 8,
    marginBottom: 40,
    x: bands(columns, indices[0], (widest(columns) + 10) / width),
    y: { ...bands(lines, indices[1], 16 / height), reverse: true },
    color,
    marks: [
      cell(numbers, { ...tile, fill: valueOf }),
      cell(others, {
        ...tile,
        fill: { value: (row: FamilyRow) => look(row)?.colour, scale: null },
        fillOpacity: { value: (row: FamilyRow) => look(row)?.opacity, scale: null },
      }),
      cell(rows.filter(hasFailed), {
        x,
        y,
        inset: Math.min(1.5, side / 8),
        stroke: 'var(--fails)',
        strokeWidth: Math.min(2, side / 8),
      }),
      text(numbers.filter(legible), { x, y, text: written, fill: { value: ink, scale: null } }),
      text(others.filter(legible), { x, y, text: written }),
    ],
  });
  return [plot, legend(dom, rows, color)];
}

/** Labels one value in `every`, so that labels do not collide. */
function bands(domain: string[], label: string, every: number): ScaleOptions {
  return {
    type: 'band',
    domain,
    label,
    ticks: domain.filter((_, place) => place % Math.ceil(every) === 0),
    padding: 0,
    round: false,
  };
}

function widest(labels: string[]): number {
  return DIGIT * extent(labels.map((label) => label.length))[1];
}

/** Plot's own ramp needs a canvas, which a report is made without. */
function legend({ h, svg }: Dom, rows: FamilyRow[], color: ScaleOptions): HTMLElement {
  const swatch = (fill?: string, opacity = 1): SVGElement =>
    svg('svg', { width: 14, height: 14 }, svg('rect', { width: 14, height: 14, fill, opacity }));
  const [low, high] = extent(rows.filter(isNumber).map(valueOf));
  const shades = scale({ color });
  const ramp = [0, 0.25, 0.5, 0.75, 1].map((part) => swatch(shades.apply(low + part * (high - low))));
  const words = wordsIn(rows).map((word) => {
    const { sign, colour, opacity } = WORDS.get(word) ?? {};
    return h('li', {}, swatch(colour, opacity), `${sign} ${word}`);
  });
  const numbers = rows.some(isNumber) && h('li', {}, grouped(low), h('span', { class: 'ramp' }, ramp), grouped(high));
  return h('ul', { class: 'legend' }, numbers, words);
}
