/** A check family or a formula as a picture. An answer that is not a number is never drawn as one. */
import type { CheckInfo, FormulaPlot } from '#types';
import { grouped } from '#words';
import { type Child, type Dom, table } from './dom.js';
import type { FamilyTable } from './families.js';
import { hasFailed, isPlottable } from './plot/common.js';
import { curve } from './plot/curve.js';
import { heatMap } from './plot/heat-map.js';
import { statusHtml } from './status.js';

/** The picture, with its table beside it. */
export function familyHtml(dom: Dom, family: FamilyTable, maxRows = Infinity): HTMLElement {
  const { h } = dom;
  const { name, indices, quantity, rows } = family;
  const cells = rows
    .slice(0, maxRows)
    .map((row) => [...row.indices.map(String), String(row.answer), statusHtml(dom, row.status)]);
  const listing = table(dom, `Results of ${name}`, [...indices, quantity, 'Check'], cells);
  const rest =
    rows.length > maxRows && h('p', { class: 'note' }, `The first ${grouped(maxRows)} of ${grouped(rows.length)} rows.`);
  return h('div', { class: 'family' }, h('figure', {}, picture(dom, family)), h('div', {}, listing, rest));
}

/** A curve over one parameter, and a region or heat map over two. A constant formula has none. */
export function formulaHtml(
  dom: Dom,
  { name, kind, variable }: Pick<CheckInfo, 'name' | 'kind' | 'variable'>,
  plot: FormulaPlot,
): Child {
  const { axes, held, points } = plot;
  if (axes.length === 0) return undefined;
  const rows = points.map(({ at, answer }) => ({
    check: axes.map((axis, place) => `${axis} = ${at[place]}`).join(', '),
    indices: at,
    answer,
    status: 'passed' as const,
  }));
  const quantity = kind === 'formula' ? 'holds' : `${kind} ${variable}`;
  const fixed = Object.entries(held).map(([parameter, value]) => `${parameter} = ${value}`);
  const whole =
    axes.length === 1 ||
    points.length === new Set(points.map(({ at }) => at[0])).size * new Set(points.map(({ at }) => at[1])).size;
  const remarks = [fixed.length > 0 && ` Here ${fixed.join(', ')}.`, !whole && ' Blank cells lie outside the domain.'];
  return dom.h(
    'div',
    { class: 'family' },
    dom.h('figure', {}, picture(dom, { name, indices: axes, kind, quantity, rows }, remarks)),
  );
}

function picture(dom: Dom, family: FamilyTable, remarks?: Child): Child {
  const { name, indices, kind, quantity, rows } = family;
  if (indices.length > 2) return dom.h('p', { class: 'note' }, 'A family over more than two indices has a table and no plot.');
  if (!rows.every(isPlottable))
    return dom.h('p', { class: 'note' }, 'Its answers are formulas, so each member has a plot of its own.');
  const caption = `${kind === 'formula' ? `Whether ${name} holds` : quantity} at the initial state, by ${indices.join(' and ')}.`;
  const key = rows.some(hasFailed) && ' An outline marks a check that failed.';
  return [indices.length === 1 ? curve(dom, family) : heatMap(dom, family), dom.h('figcaption', {}, caption, key, remarks)];
}
