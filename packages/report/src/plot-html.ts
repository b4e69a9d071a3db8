/** A check family as a picture, with its table beside it. An answer that is not a number is never drawn as one. */
import * as Plot from '@observablehq/plot';
import { type Child, type Dom, table } from './dom';
import { grouped } from './excerpt';
import type { FamilyRow, FamilyTable } from './families';
import { statusHtml } from './status-html';

const WIDTH = 440;
const SIGNS: Record<string, string> = { true: '✓', false: '✗', none: '∅', unbounded: '∞', undecided: '?', 'not run': '·' };

export function familyHtml(dom: Dom, family: FamilyTable, maxRows = Infinity): HTMLElement {
  const { h } = dom;
  const rows = family.rows.slice(0, maxRows).map((row) => [...row.indices.map(String), String(row.answer), statusHtml(dom, row.status)]);
  return h('div', { class: 'family' },
    h('figure', {}, picture(dom, family)),
    h('div', {},
      table(dom, `Results of ${family.name}`, [...family.indices, family.quantity, 'Check'], rows),
      rows.length < family.rows.length && h('p', { class: 'note' }, `The first ${grouped(rows.length)} of ${grouped(family.rows.length)} rows.`),
    ),
  );
}

function picture(dom: Dom, family: FamilyTable): Child {
  if (family.indices.length > 2) return dom.h('p', { class: 'note' }, 'A family over more than two indices has a table and no plot.');
  const failed = family.rows.some(({ status }) => status === 'fail');
  return [
    family.indices.length === 1 ? curve(dom, family) : heatMap(dom, family),
    dom.h('figcaption', {},
      `${family.kind === 'formula' ? `Whether ${family.name} holds` : family.quantity} at the initial state, by ${family.indices.join(' and ')}.`,
      failed && ' An outline marks a check that failed.',
    ),
  ];
}

/** Numbers make the curve. Each other answer has a named lane below it, and breaks the line. */
function curve(dom: Dom, family: FamilyTable): Child {
  const x = (row: FamilyRow): number => Number(row.indices[0]);
  const [numbers, others] = [family.rows.filter(isNumber), family.rows.filter((row) => !isNumber(row))];
  const lanes = Object.keys(SIGNS).filter((word) => others.some(({ answer }) => String(answer) === word));
  const r = family.rows.length > 60 ? 1.5 : 3.5;
  const title = tip(family);
  const domain = extent(family.rows.map(x));
  const marginLeft = Math.max(lanes.length > 0 ? 76 : 40, 7 * Math.max(0, ...extent(numbers.map(valueOf)).map((end) => grouped(end).length)) + 16);
  const axis = { domain, inset: 12, label: family.indices[0], ...wholeTicks(domain) };
  const dots = (rows: FamilyRow[], y: (row: FamilyRow) => unknown, fill: (row: FamilyRow) => string): Plot.Markish => [
    Plot.dot(rows.filter(({ status }) => status === 'fail'), { x, y, r: r + 3.5, stroke: 'var(--fails)', strokeWidth: 1.5 }),
    Plot.dot(rows, { x, y, r, fill, title }),
  ];
  const [low, high] = extent([0, ...numbers.map(valueOf)]);
  const range: [number, number] = [low, Math.max(high, 1)];
  return [
    numbers.length > 0 && draw(dom, `${family.quantity} against ${family.indices[0]}`, {
      height: 260, marginLeft, marginTop: 28, marginBottom: lanes.length > 0 ? 10 : 38,
      x: lanes.length > 0 ? { ...axis, axis: null } : axis,
      y: { domain: range, insetTop: 8, label: family.quantity, grid: true, ...wholeTicks(range) },
      marks: [
        Plot.ruleY([0], { strokeOpacity: 0.5 }),
        Plot.line(family.rows, { x, y: valueOf, stroke: 'var(--holds)', strokeWidth: 1.75 }),
        dots(numbers, valueOf, () => 'var(--holds)'),
      ],
    }),
    lanes.length > 0 && draw(dom, `${lanes.join(', ')} against ${family.indices[0]}`, {
      height: 42 + 26 * lanes.length, marginLeft, marginTop: 4, marginBottom: 38,
      x: axis,
      y: { type: 'point', domain: lanes, label: null, grid: true },
      marks: [dots(others, ({ answer }) => String(answer), wordColour)],
    }),
  ];
}

function heatMap(dom: Dom, family: FamilyTable): Child {
  const [x, y] = [0, 1].map((place) => (row: FamilyRow) => String(row.indices[place]));
  const [columns, lines] = [x, y].map((index) => [...new Set(family.rows.map(index))].sort((a, b) => Number(BigInt(a) - BigInt(b))));
  const [numbers, others] = [family.rows.filter(isNumber), family.rows.filter((row) => !isNumber(row))];
  const [low, high] = extent(numbers.map(valueOf));
  const color: Plot.ScaleOptions = { type: 'linear', scheme: 'YlGnBu', domain: [low, Math.max(high, low + 1)], range: [0.08, 0.88] };
  const side = Math.min(44, (WIDTH - 60) / Math.max(columns.length, lines.length));
  const text = (row: FamilyRow): string => SIGNS[String(row.answer)] ?? String(row.answer);
  const legible = (row: FamilyRow): boolean => 6.5 * text(row).length + 4 <= side;
  const cell = { x, y, inset: side > 8 ? 0.5 : 0, title: tip(family) };
  const thinned = (values: string[], gap: number): string[] => values.filter((_, place) => place % Math.ceil(gap / side) === 0);
  const marginLeft = 34 + 7 * Math.max(...lines.map((line) => line.length));
  const plot = draw(dom, `${family.quantity} by ${family.indices.join(' and ')}`, {
    width: marginLeft + side * columns.length + 12, height: side * lines.length + 48, marginLeft, marginRight: 12, marginTop: 8, marginBottom: 40,
    x: { type: 'band', domain: columns, ticks: thinned(columns, 10 + 7 * Math.max(...columns.map((column) => column.length))), padding: 0, round: false, label: family.indices[0] },
    y: { type: 'band', domain: lines.toReversed(), ticks: thinned(lines, 16), padding: 0, round: false, label: family.indices[1] },
    color,
    marks: [
      Plot.cell(numbers, { ...cell, fill: valueOf }),
      Plot.cell(others, { ...cell, fill: { value: wordColour, scale: null }, fillOpacity: { value: ({ answer }: FamilyRow) => (answer === true ? 0.5 : 0.16), scale: null } }),
      Plot.cell(family.rows.filter(({ status }) => status === 'fail'), { x, y, inset: Math.min(1.5, side / 8), stroke: 'var(--fails)', strokeWidth: Math.min(2, side / 8) }),
      // The scheme is the same in every theme, so the ink on it is too.
      Plot.text(numbers.filter(legible), { x, y, text, fill: { value: (row: FamilyRow) => (valueOf(row) - low > 0.55 * (high - low) ? '#fff' : '#111'), scale: null } }),
      Plot.text(others.filter(legible), { x, y, text }),
    ],
  });
  const shade = Plot.scale({ color }).apply;
  const swatch = (fill: string, opacity = 1): SVGElement => dom.svg('svg', { width: 14, height: 14 }, dom.svg('rect', { width: 14, height: 14, fill, opacity }));
  const ramp = [0, 0.25, 0.5, 0.75, 1].map((part) => swatch(shade(low + part * (high - low))));
  const words = [...new Map(others.map((row) => [row.answer, row])).values()];
  const legend = dom.h('ul', { class: 'legend' },
    numbers.length > 0 && dom.h('li', {}, grouped(low), dom.h('span', { class: 'ramp' }, ramp), grouped(high)),
    words.map((row) => dom.h('li', {}, swatch(wordColour(row), row.answer === true ? 0.5 : 0.16), `${text(row)} ${row.answer}`)),
  );
  return [plot, legend];
}

function draw({ document }: Dom, label: string, options: Plot.PlotOptions): Element {
  const plot = Plot.plot({ document, width: WIDTH, className: 'plot', ariaLabel: label, ...options });
  // A strict content security policy forbids Plot's own style element. The page's styles stand in for it.
  plot.querySelector('style')?.remove();
  plot.setAttribute('role', 'img');
  return plot;
}

function isNumber({ answer }: FamilyRow): boolean {
  return !Object.hasOwn(SIGNS, String(answer));
}

function valueOf(row: FamilyRow): number {
  return isNumber(row) ? Number(row.answer) : NaN;
}

function wordColour({ answer }: FamilyRow): string {
  if (answer === true) return 'var(--holds)';
  if (answer === 'unbounded') return 'var(--mixed)';
  return answer === false || answer === 'none' ? 'var(--fails)' : 'var(--muted)';
}

function tip({ quantity }: FamilyTable): (row: FamilyRow) => string {
  return ({ check, answer }) => `${check}, ${quantity}: ${answer}`;
}

function extent(values: number[]): [number, number] {
  const [first = 0] = values;
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [first, first]);
}

/** Agents come in whole numbers, and so do the ticks. */
function wholeTicks([low, high]: [number, number]): Plot.ScaleOptions {
  const wide = Math.max(-low, high) >= 1e4;
  return { ticks: Math.max(1, Math.min(high - low, wide ? 4 : 8)), tickFormat: (tick: number) => grouped(tick) };
}
