/** The state graph in Graphviz's DOT language. */
import type { ModelGraph, ModelOutline } from '#types';
import { grouped } from '#words';
import { type Arrangement, type Point, ringOf, soleFamily, type Matrix, matrixOf, tilesOf } from './arrangements.js';
import { type Excerpt, type ExcerptNode, excerptOf, type Scope } from './excerpt.js';
import { COLUMNS, edgeTip, guardLines, quote, wrap } from './graph-text.js';
import { FULL, guardsOf, type Look } from './looks.js';
import { type Colouring, type Emphasis, emphasisOf, type Marks, marksOf } from './marks.js';
import { PAPER } from './palette.js';

export interface GraphOptions extends Colouring {
  /** `whole` can be too much for `toSvg`; the others never are. */
  scope?: Scope;
  /** The state in the middle of a neighbourhood. The initial state if left out. */
  around?: string;
  /** Printed under the graph, such as the check that colours it. */
  caption?: string;
}

/** What is being drawn. A picture with `marks` is final; one without is for a page to paint on. */
interface Subject {
  excerpt: Excerpt;
  marks?: Marks;
  look: Look;
  emphasis?: Emphasis;
}

/** Indices up to this long head the columns of a table. Otherwise the states are numbered. */
const HEAD_LETTERS = 3;
const POINTS_PER_INCH = 72;

export function toDot(graph: ModelGraph, outline: ModelOutline, options: GraphOptions = {}, look: Look = FULL): string {
  const centre = centreOf(graph, outline, options.around);
  const excerpt = excerptOf(graph, outline, options.scope, centre);
  const marks = marksOf(graph, excerpt, options);
  const middle = excerpt.nodes.findIndex(({ first, count }) => first <= centre && centre < first + count);
  const subject = { excerpt, marks, look, emphasis: look.form === 'tiles' ? emphasisOf(excerpt, marks, middle) : undefined };
  const caption = [options.caption, keyOf(subject), excerpt.note];
  return dotOf(
    subject,
    caption.flatMap((line) => (line === undefined ? [] : look === FULL ? [line] : wrap(line, COLUMNS.caption))),
  );
}

function keyOf({ marks, look, emphasis }: Subject): string | undefined {
  if (emphasis) return `Heavy boxes: ${emphasis.words}`;
  const route = marks?.edges.includes(true) ? marks.route : undefined;
  if (look.form === 'table') return `A cell is a transition${route ? `. Solid cells: the ${route}` : ''}`;
  return route && `Thick edges: the ${route}`;
}

/** The place of a named state, or else that of the initial one. */
export function centreOf(graph: ModelGraph, outline: ModelOutline, name: string | undefined): number {
  const centre = name === undefined ? -1 : outline.states.indexOf(name);
  return centre < 0 ? graph.initial : centre;
}

/** In the SVG, the nth node has the id `node-n` and the nth edge `edge-n`. */
export function excerptToDot(excerpt: Excerpt, marks?: Marks, caption: string[] = [], look: Look = FULL): string {
  return dotOf({ excerpt, marks, look }, caption);
}

function dotOf(subject: Subject, caption: string[]): string {
  const { look } = subject;
  const layout = look.form === 'diagram' ? `rankdir=${look.direction}` : `layout=nop, splines=true`;
  const margin = { diagram: guardsOf(look) === 'whole' ? '0.2,0.1' : '0.1,0.08', ring: '0.1,0.08', table: '0', tiles: '0' }[
    look.form
  ];
  // Graphviz knows the widths of Courier, and every monospaced font that a viewer puts in its place has nearly the same.
  const statements = [
    `graph [${layout}, fontname="Courier", fontsize=11, nodesep=0.3, ranksep=0.3, pad=0.25, label=${quote(caption)}]`,
    `node [fontname="Courier", fontsize=13, shape=box, style="rounded", margin="${margin}", color="${PAPER.line}"]`,
    `edge [fontname="Courier", fontsize=11, arrowsize=0.8, color="${PAPER.line}"]`,
    ...bodyOf(subject),
  ];
  return `digraph model {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

function bodyOf(subject: Subject): string[] {
  const { excerpt, marks, look } = subject;
  const badged = (name: string, place: number): string => (marks?.nodes[place] ? `${name}  ${marks.nodes[place].badge}` : name);
  const family = soleFamily(excerpt.nodes);
  switch (look.form) {
    case 'diagram':
    case 'ring': {
      const columns = guardsOf(look) === 'whole' ? COLUMNS.whole : COLUMNS.narrow;
      const labels = excerpt.nodes.map((node, place) => [
        badged(node.valuation?.declared ?? node.name, place),
        ...detailLines(node, columns),
      ]);
      return [...boxes(subject, labels, look.form === 'ring' ? ringOf(labels) : undefined), ...arrows(subject)];
    }
    case 'table': {
      const indexed =
        family !== undefined && excerpt.nodes.every(({ member }) => member && member.indices.length <= HEAD_LETTERS);
      const heads = excerpt.nodes.map(({ member }, place) => (indexed && member ? member.indices : String(place + 1)));
      const labels = excerpt.nodes.map(({ name }, place) => [badged(indexed ? name : `${heads[place]}: ${name}`, place)]);
      const table = matrixOf(labels, heads);
      return [...boxes(subject, labels, table), ...cells(subject, table, heads)];
    }
    case 'tiles': {
      const labels = excerpt.nodes.map(({ name, member }, place) => [badged(family && member ? member.indices : name, place)]);
      const variables = Object.keys(excerpt.nodes[0].valuation?.variables ?? {}).join(' ');
      const tiles = tilesOf(labels);
      const heading = { x: Math.max(...tiles.places.map(({ x }) => x)) / 2, y: 28 };
      return [
        ...(family ? [axis('family', `${family}${variables ? `{${variables}}` : '[…]'}`, heading, 13)] : []),
        ...boxes(subject, labels, tiles),
      ];
    }
  }
}

function detailLines({ count, valuation, labels, hidden }: ExcerptNode, columns: number): string[] {
  return [
    ...Object.entries(valuation?.variables ?? {}).map(([name, value]) => `${name} = ${value}`),
    ...(count > 1 ? [`${grouped(count)} states`] : []),
    ...(labels.length > 0 ? wrap(`{${labels.join(', ')}}`, columns) : []),
    ...(hidden > 0 ? [`→ ${grouped(hidden)} more`] : []),
  ];
}

function boxes({ excerpt: { nodes }, marks, emphasis }: Subject, labels: string[][], arrangement?: Arrangement): string[] {
  const { places, start, box } = arrangement ?? {};
  const statements = nodes.map(({ name, count }, place) => {
    const mark = marks?.nodes[place];
    return statement(quote([name]), [
      `id="node-${place}"`,
      `label=${quote(labels[place])}`,
      count > 1 && !box && 'peripheries=2',
      mark && `style="${mark.tone === 'fails' ? 'rounded,filled,dashed' : 'rounded,filled'}"`,
      mark && `color="${PAPER[mark.tone]}", fillcolor="${PAPER[mark.tone]}22"`,
      emphasis?.nodes.has(place) && 'penwidth=3',
      places && pinned(places[place]),
      box && `fixedsize=true, width=${inches(box.width)}, height=${inches(box.height)}`,
    ]);
  });
  const initial = nodes.findIndex((node) => node.initial);
  if (initial < 0) return statements;
  const from = places && start && pinned({ x: places[initial].x + start.x, y: places[initial].y + start.y });
  // No state can have brackets like these in its name.
  const entry = `"(start)" -> ${quote([nodes[initial].name])} [id="entry"]`;
  return [statement('"(start)"', ['id="start", shape=point, width=0.1', from]), entry, ...statements];
}

function arrows(subject: Subject): string[] {
  const { excerpt, marks, look } = subject;
  return excerpt.edges.map((edge, place) => {
    const [from, to] = [edge.from, edge.to].map((node) => quote([excerpt.nodes[node].name]));
    const lines = guardLines(edge, guardsOf(look));
    const route = marks?.edges[place] && marks.route;
    return statement(`${from} -> ${to}`, [
      `id="edge-${place}"`,
      lines.length > 0 && `label=${quote(lines)}`,
      tooltip(subject, place),
      route && `penwidth=2.6, color="${PAPER[route]}"`,
    ]);
  });
}

function cells(subject: Subject, { cell }: Matrix, heads: string[]): string[] {
  const { excerpt, marks } = subject;
  return [
    axis('corner', 'from ╲ to', { x: 0, y: cell(-1, 0).y }),
    ...heads.map((head, place) => axis(`column ${place}`, head, cell(-1, place))),
    ...excerpt.edges.map(({ from, to }, place) => {
      const route = marks?.edges[place] && marks.route;
      return statement(`"(cell ${place})"`, [
        `id="edge-${place}", label="", style=filled, penwidth=0, fixedsize=true, width=0.27, height=0.27`,
        `fillcolor="${route ? PAPER[route] : `${PAPER.line}55`}"`,
        tooltip(subject, place),
        pinned(cell(from, to)),
      ]);
    }),
  ];
}

/** A page adds its own tips. */
function tooltip({ excerpt: { nodes, edges }, marks, look }: Subject, place: number): string | undefined {
  if (!marks || guardsOf(look) === 'whole') return undefined;
  const edge = edges[place];
  return `tooltip=${quote(edgeTip(nodes[edge.from].name, nodes[edge.to].name, edge))}`;
}

function axis(name: string, text: string, place: Point, size = 11): string {
  return statement(`"(${name})"`, [`class="axis", shape=plain, fontsize=${size}, label=${quote([text])}`, pinned(place)]);
}

function statement(head: string, attributes: (string | false | null | undefined)[]): string {
  return `${head} [${attributes.filter(Boolean).join(', ')}]`;
}

function pinned({ x, y }: Point): string {
  return `pos="${x.toFixed(1)},${y.toFixed(1)}"`;
}

function inches(points: number): string {
  return (points / POINTS_PER_INCH).toFixed(3);
}
