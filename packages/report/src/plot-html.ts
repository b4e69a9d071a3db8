/** A check family as a picture, with its table beside it. An answer that is not a number is never drawn as one. */
import { type Child, type Dom, table } from './dom.js';
import { grouped } from './excerpt.js';
import type { FamilyTable } from './families.js';
import { curve } from './plot/curve.js';
import { heatMap } from './plot/heat-map.js';
import { statusHtml } from './status-html.js';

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

function picture(dom: Dom, family: FamilyTable): Child {
  const { name, indices, kind, quantity, rows } = family;
  if (indices.length > 2) return dom.h('p', { class: 'note' }, 'A family over more than two indices has a table and no plot.');
  const caption = `${kind === 'formula' ? `Whether ${name} holds` : quantity} at the initial state, by ${indices.join(' and ')}.`;
  const key = rows.some(({ status }) => status === 'fail') && ' An outline marks a check that failed.';
  return [indices.length === 1 ? curve(dom, family) : heatMap(dom, family), dom.h('figcaption', {}, caption, key)];
}
