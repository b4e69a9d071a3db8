/** Makes Graphviz's plain drawing part of a page. Marks are painted on afterwards, so a new result never moves a box. */
import type { Dom } from './dom.js';
import type { Excerpt } from './excerpt.js';
import { edgeTip } from './graph-text.js';
import { FULL, type Look } from './looks.js';
import type { Emphasis, Marks } from './marks.js';

/** Swaps ids for classes and `data-place`, since a page may hold several graphs, and gives each part its whole text as a tip. */
export function annotate(dom: Dom, svg: Element, { nodes, edges }: Excerpt, look: Look = FULL): void {
  svg.classList.add('state-graph');
  svg.setAttribute('data-form', look.form);
  for (const unwanted of svg.querySelectorAll('title, .graph > polygon')) unwanted.remove();
  for (const part of svg.querySelectorAll('[id]')) {
    const [kind, place] = part.id.split('-');
    part.removeAttribute('id');
    if (kind === 'start') part.classList.add('start');
    if (place === undefined) continue;
    // To Graphviz, the cell of a table is a node.
    part.setAttribute('class', kind);
    part.setAttribute('data-place', place);
    if (kind === 'node') {
      const { name, labels } = nodes[Number(place)];
      part.prepend(dom.svg('title', {}, labels.length > 0 ? `${name}: ${labels.join(', ')}` : name));
    } else {
      const edge = edges[Number(place)];
      part.prepend(dom.svg('title', {}, edgeTip(nodes[edge.from].name, nodes[edge.to].name, edge).join('\n')));
    }
  }
}

/** Gives some tiles a heavy outline, and returns the key to that. */
export function emphasise(svg: Element, { nodes, words }: Emphasis): string {
  for (const node of svg.querySelectorAll('.node[data-place]')) node.classList.toggle('heavy', nodes.has(placeOf(node)));
  return `Heavy boxes: ${words}`;
}

export function paint(dom: Dom, svg: Element, marks: Marks | undefined): void {
  for (const badge of svg.querySelectorAll('.badge')) badge.remove();
  for (const node of svg.querySelectorAll('.node[data-place]')) {
    const mark = marks?.nodes[placeOf(node)];
    node.setAttribute('data-tone', mark?.tone ?? 'plain');
    if (mark) node.append(badgeOn(dom, node, mark.badge, svg.getAttribute('data-form') === 'table'));
  }
  for (const edge of svg.querySelectorAll('.edge[data-place]')) {
    edge.setAttribute('data-route', (marks?.edges[placeOf(edge)] && marks.route) || 'none');
  }
}

export function placeOf(part: Element): number {
  return Number(part.getAttribute('data-place'));
}

/** Lists only the marks that are in use. */
export function legendHtml({ h }: Dom, marks: Marks, numeric: boolean, look: Look = FULL): HTMLElement {
  const words = numeric
    ? { holds: 'has an answer', fails: 'has none', mixed: 'some members have an answer' }
    : { holds: '✓ holds', fails: '✗ does not hold', mixed: 'holds at some members' };
  const tones = (['holds', 'fails', 'mixed'] as const).filter((tone) => marks.nodes.some((mark) => mark?.tone === tone));
  return h(
    'ul',
    { class: 'legend', 'aria-label': 'Legend' },
    tones.map((tone) => h('li', {}, h('span', { class: 'swatch', 'data-tone': tone }), words[tone])),
    look.form !== 'tiles' &&
      marks.edges.includes(true) &&
      h('li', {}, h('span', { class: 'stroke', 'data-route': marks.route }), marks.route),
  );
}

/**
 * On the bottom right corner, clear of a loop, or `beside` the head of a row. Outside a browser nothing can be measured, so
 * the corner is read from the outline's path.
 */
function badgeOn({ svg }: Dom, node: Element, text: string, beside: boolean): SVGElement {
  const numbers = [...node.querySelectorAll('path')]
    .flatMap((path) => path.getAttribute('d')?.match(/-?[\d.]+/g) ?? [])
    .map(Number);
  const right = Math.max(...numbers.filter((_, place) => place % 2 === 0));
  const heights = numbers.filter((_, place) => place % 2 === 1);
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  const width = Math.max(16, 6.2 * text.length + 9);
  const [x, y] = beside ? [right - 3 + width / 2, (top + bottom) / 2] : [right + 6 - width / 2, bottom + 2];
  return svg(
    'g',
    { class: 'badge', transform: `translate(${x} ${y})` },
    svg('rect', { x: -width / 2, y: -8, width, height: 16, rx: 8 }),
    svg('text', { y: 3.6, 'text-anchor': 'middle' }, text),
  );
}
