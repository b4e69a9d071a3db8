/** The state graph in Graphviz's DOT language. */
import type { ModelGraph, ModelOutline } from '#api/types';
import { type Excerpt, type ExcerptEdge, type ExcerptNode, excerptOf, grouped, type Scope } from './excerpt.js';
import { type Colouring, type Marks, marksOf } from './marks.js';
import { PAPER } from './palette.js';

export interface GraphOptions extends Colouring {
  /** `whole` can be too much for `toSvg`; the others never are. */
  scope?: Scope;
  /** The state in the middle of a neighbourhood. The initial state if left out. */
  around?: string;
  /** Printed under the graph, such as the check that colours it. */
  caption?: string;
}

export function toDot(graph: ModelGraph, outline: ModelOutline, options: GraphOptions = {}): string {
  const centre = options.around === undefined ? -1 : outline.states.indexOf(options.around);
  const excerpt = excerptOf(graph, outline, options.scope, centre < 0 ? graph.initial : centre);
  const marks = marksOf(graph, excerpt, options);
  const key = marks.edges.includes(true) ? `Thick edges: the ${marks.route}` : undefined;
  return excerptToDot(
    excerpt,
    marks,
    [options.caption, key, excerpt.note].filter((line) => line !== undefined),
  );
}

/** In the SVG, the nth node has the id `node-n` and the nth edge `edge-n`. */
export function excerptToDot(excerpt: Excerpt, marks?: Marks, caption: string[] = []): string {
  const ids = excerpt.nodes.map(({ name }) => quote([name]));
  const initial = excerpt.nodes.findIndex((node) => node.initial);
  // Graphviz knows the widths of Courier, and every monospaced font that a viewer puts in its place has nearly the same.
  const statements = [
    `graph [rankdir=LR, fontname="Courier", fontsize=11, nodesep=0.3, ranksep=0.3, pad=0.25, label=${quote(caption)}]`,
    `node [fontname="Courier", fontsize=13, shape=box, style="rounded", margin="0.2,0.1", color="${PAPER.line}"]`,
    `edge [fontname="Courier", fontsize=11, arrowsize=0.8, color="${PAPER.line}"]`,
    // No state can have brackets like these in its name.
    ...(initial < 0 ? [] : ['"(start)" [id="start", shape=point, width=0.1]', `"(start)" -> ${ids[initial]} [id="entry"]`]),
    ...excerpt.nodes.map((node, place) => `${ids[place]} [id="node-${place}", ${nodeStyle(node, marks?.nodes[place])}]`),
    ...excerpt.edges.map((edge, place) => {
      const route = marks?.route && marks.edges[place] ? `, penwidth=2.6, color="${PAPER[marks.route]}"` : '';
      return `${ids[edge.from]} -> ${ids[edge.to]} [id="edge-${place}", label=${quote(guardLines(edge))}${route}]`;
    }),
  ];
  return `digraph model {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

function nodeStyle(node: ExcerptNode, mark: Marks['nodes'][number] | undefined): string {
  const lines = [
    mark ? `${node.name}  ${mark.badge}` : node.name,
    ...(node.count > 1 ? [`${grouped(node.count)} states`] : []),
    ...(node.labels.length > 0 ? wrap(`{${node.labels.join(', ')}}`) : []),
    ...(node.hidden > 0 ? [`→ ${grouped(node.hidden)} more`] : []),
  ];
  const attributes = [`label=${quote(lines)}`, ...(node.count > 1 ? ['peripheries=2'] : [])];
  if (mark) {
    const style = mark.tone === 'fails' ? 'rounded,filled,dashed' : 'rounded,filled';
    attributes.push(`style="${style}"`, `color="${PAPER[mark.tone]}"`, `fillcolor="${PAPER[mark.tone]}22"`);
  }
  return attributes.join(', ');
}

const LABEL = { columns: 36, lines: 4, guards: 3 };

function guardLines({ guards }: ExcerptEdge): string[] {
  const lines = guards.slice(0, LABEL.guards).flatMap((guard, place) => wrap(place > 0 ? `or ${guard}` : guard));
  if (guards.length > LABEL.guards) lines.push(`or ${grouped(guards.length - LABEL.guards)} more`);
  // Graphviz lets a label touch its edge.
  return lines.map((line) => ` ${line} `);
}

/** Breaks before a connective or a parenthesis if it can, or else at a space. What does not fit gives way to an ellipsis. */
function wrap(text: string): string[] {
  const line = `\\S.{0,${LABEL.columns - 1}}`;
  const pieces = new RegExp(`${line}(?= && | \\|\\| | \\(|$)|${line}(?= )|\\S{${LABEL.columns}}`, 'gu');
  const lines = text.replace(/\s+/g, ' ').trim().match(pieces) ?? [];
  return lines.length > LABEL.lines ? [...lines.slice(0, LABEL.lines - 1), `${lines[LABEL.lines - 1]} …`] : lines;
}

/** Graphviz reads backslash escapes and HTML entities inside a string, and passes control characters on into XML. */
function quote(lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
      .replace(/[\\"]/g, '\\$&')
      .replace(/&(?=[#\w]*;)/g, '&amp;');
  return `"${lines.map(escape).join('\\n')}"`;
}
