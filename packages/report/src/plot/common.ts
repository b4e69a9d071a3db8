import { plot, type PlotOptions } from '@observablehq/plot';
import type { Dom } from '../dom.js';
import type { FamilyRow } from '../families.js';

export const WIDTH = 440;
/** The width of a digit, in pixels. */
export const DIGIT = 7.5;

/** How each answer that is not a number is drawn. */
export const WORDS = new Map([
  ['true', { sign: '✓', colour: 'var(--holds)', opacity: 0.5 }],
  ['false', { sign: '✗', colour: 'var(--fails)', opacity: 0.16 }],
  ['none', { sign: '∅', colour: 'var(--fails)', opacity: 0.16 }],
  ['unbounded', { sign: '∞', colour: 'var(--mixed)', opacity: 0.3 }],
  ['undecided', { sign: '?', colour: 'var(--muted)', opacity: 0.35 }],
  ['running', { sign: '…', colour: 'var(--muted)', opacity: 0.08 }],
  ['out of date', { sign: '↻', colour: 'var(--muted)', opacity: 0.08 }],
  ['not checked', { sign: '·', colour: 'var(--muted)', opacity: 0.08 }],
]);

export function draw({ document }: Dom, label: string, options: PlotOptions): Element {
  const svg = plot({ document, width: WIDTH, className: 'plot', ariaLabel: label, ...options });
  // A strict content security policy forbids Plot's own style element. The page's styles stand in for it.
  svg.querySelector('style')?.remove();
  svg.setAttribute('role', 'img');
  return svg;
}

export function isNumber({ answer }: FamilyRow): boolean {
  return !WORDS.has(String(answer));
}

/** A formula is not. */
export function isPlottable({ answer }: FamilyRow): boolean {
  return WORDS.has(String(answer)) || /^\d+$/.test(String(answer));
}

export function hasFailed({ status }: FamilyRow): boolean {
  return status === 'failed';
}

export function valueOf(row: FamilyRow): number {
  return isNumber(row) ? Number(row.answer) : NaN;
}

export function tipOf({ check, answer }: FamilyRow): string {
  return `${check}: ${answer}`;
}

/** The answers of these rows that are not numbers, each once. */
export function wordsIn(rows: FamilyRow[]): string[] {
  return [...WORDS.keys()].filter((word) => rows.some(({ answer }) => String(answer) === word));
}

export function extent(values: number[]): [number, number] {
  const [first = 0] = values;
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [first, first]);
}
