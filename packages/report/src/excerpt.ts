/** Chooses what to draw of a model. Laying out takes more than linear time, and nobody can read a thousand boxes. */
import type { GraphState, ModelGraph, ModelOutline, Valuation } from '#types';
import { grouped } from '#words';

/** `auto` is the whole model if that is readable, and otherwise a neighbourhood. */
export type Scope = 'auto' | 'whole' | 'neighbourhood' | 'families';

export interface Excerpt {
  scope: Exclude<Scope, 'auto'>;
  nodes: ExcerptNode[];
  edges: ExcerptEdge[];
  /** Says what is left out, if anything is. */
  note?: string;
}

/** A state, or a collapsed family. It stands for `count` consecutive states from `first`. */
export interface ExcerptNode {
  name: string;
  /** For one member of a family, such as `queue[3,1]`: `queue` and `3,1`. The values of any variables follow the indices. */
  member?: { family: string; indices: string };
  valuation?: Valuation;
  /** For a collapsed family, the name of its first member. */
  firstName?: string;
  first: number;
  count: number;
  initial: boolean;
  labels: string[];
  /** How many of its successors no drawn edge leads to. */
  hidden: number;
}

/** All the transitions from one node to another. `from` and `to` are places in `Excerpt.nodes`. */
export interface ExcerptEdge {
  from: number;
  to: number;
  guards: string[];
  /** Those of the first transition. */
  site: number;
  effect?: string;
}

/** The most that a diagram holds, and the most that tiles do. */
export const READABLE = { nodes: 60, edges: 150 };
const TILED = { nodes: 100, edges: 1000 };
export const NEIGHBOURHOOD = { nodes: 14, successors: 8, predecessors: 3, edges: 30 };
/** A state with variables has a line for each. */
const VALUED_NEIGHBOURHOOD = { nodes: 5, successors: 5, predecessors: 1, edges: 8 };

export function excerptOf(graph: ModelGraph, outline: ModelOutline, scope: Scope = 'auto', centre = graph.initial): Excerpt {
  if (scope === 'families') return families(graph, outline, centre);
  if (scope === 'whole' || (scope === 'auto' && isReadable(graph))) {
    return {
      scope: 'whole',
      ...connect(
        graph,
        graph.states.map((_, state) => stateNode(graph, outline, state)),
        Infinity,
      ),
    };
  }
  const nodes = around(graph, centre).map((state) => stateNode(graph, outline, state));
  const drawn = connect(graph, nodes, (nodes[0].valuation ? VALUED_NEIGHBOURHOOD : NEIGHBOURHOOD).edges);
  const note = `${nodes.length} of ${grouped(graph.states.length)} states, around ${graph.states[centre].name}`;
  return { scope: 'neighbourhood', ...drawn, note };
}

export function isReadable(graph: ModelGraph, most = READABLE): boolean {
  if (graph.states.length > most.nodes) return false;
  return graph.states.reduce((sum, state) => sum + successors(state).length, 0) <= most.edges;
}

/** For a picture that is free to choose its look, and so can hold more states than a diagram. */
export function openingScope(graph: ModelGraph): 'whole' | 'neighbourhood' {
  return isReadable(graph, TILED) ? 'whole' : 'neighbourhood';
}

function families(graph: ModelGraph, outline: ModelOutline, centre: number): Excerpt {
  const declarations = outline.declarations.filter(({ count }) => count > 0);
  const middle = declarations.findIndex(({ first, count }) => centre < first + count);
  const start = Math.max(0, Math.min(middle - READABLE.nodes / 2, declarations.length - READABLE.nodes));
  const nodes = declarations.slice(start, start + READABLE.nodes).map(({ name, first, count }): ExcerptNode => {
    if (count === 1) return stateNode(graph, outline, first);
    const [{ labels }, ...others] = graph.states.slice(first, first + count);
    const shared = labels.filter((label) => others.every((state) => state.labels.includes(label)));
    const initial = first <= graph.initial && graph.initial < first + count;
    return { name: `${name}[…]`, firstName: graph.states[first].name, first, count, initial, labels: shared, hidden: 0 };
  });
  const part = nodes.length < declarations.length ? `; ${nodes.length} of ${grouped(declarations.length)} declarations` : '';
  const note = `${grouped(graph.states.length)} states, with each family as one box${part}`;
  return { scope: 'families', ...connect(graph, nodes, READABLE.edges), note };
}

/** Breadth first along transitions, after a few of the states that lead to the centre. */
function around(graph: ModelGraph, centre: number): number[] {
  const ahead = new Set([centre]);
  const most = graph.states[centre].valuation ? VALUED_NEIGHBOURHOOD : NEIGHBOURHOOD;
  const behind = graph.states
    .flatMap(({ edges }, state) => (state !== centre && edges.some(({ target }) => target === centre) ? [state] : []))
    .slice(0, most.predecessors);
  const room = (): boolean => new Set([...ahead, ...behind]).size < most.nodes;
  for (const state of ahead) {
    for (const next of successors(graph.states[state]).slice(0, most.successors)) {
      if (room()) ahead.add(next);
    }
  }
  return [...new Set([...ahead, ...behind])];
}

/** Draws every edge among the nodes, or a skeleton if there are more than `limit`. The rest are counted on their nodes. */
function connect(graph: ModelGraph, nodes: ExcerptNode[], limit: number): Pick<Excerpt, 'nodes' | 'edges'> {
  const places = new Map<number, number>();
  nodes.forEach(({ first, count }, place) => {
    for (let state = first; state < first + count; state++) places.set(state, place);
  });
  const leaving = nodes.map(({ first, count }) => graph.states.slice(first, first + count).flatMap(({ edges }) => edges));
  const all = leaving.flatMap((transitions, from) => {
    const merged = new Map<number, { guards: Set<string>; site: number; effect?: string }>();
    for (const { target, guard, site, effect } of transitions) {
      const to = places.get(target);
      if (to !== undefined && !merged.get(to)?.guards.add(guard))
        merged.set(to, { guards: new Set([guard]), site, ...(effect && { effect }) });
    }
    return [...merged].map(([to, { guards, ...first }]) => ({ from, to, guards: [...guards], ...first }));
  });
  const edges = all.length > limit ? skeleton(all) : all;
  const drawn = new Set(edges.map(({ from, to }) => `${from} ${to}`));
  const counted = nodes.map((node, from) => {
    const hidden = leaving[from].map(({ target }) => target).filter((target) => !drawn.has(`${from} ${places.get(target)}`));
    return { ...node, hidden: new Set(hidden).size };
  });
  return { nodes: counted, edges };
}

/** The edges of the first node, and each edge that is the first to touch some node. */
function skeleton(edges: ExcerptEdge[]): ExcerptEdge[] {
  const touched = new Set<number>();
  return edges.filter(({ from, to }) => {
    const needed = from === 0 || (from !== to && !(touched.has(from) && touched.has(to)));
    if (needed) touched.add(from).add(to);
    return needed;
  });
}

function stateNode(graph: ModelGraph, outline: ModelOutline, state: number): ExcerptNode {
  const { name, labels, declaration, valuation } = graph.states[state];
  const declared = outline.declarations[declaration];
  const own = (valuation?.declared ?? name).slice(declared.name.length + 1, -1);
  const indices = [...(own === '' ? [] : [own]), ...Object.values(valuation?.variables ?? {})].join(valuation ? ' ' : '');
  const member = declared.family || valuation ? { family: declared.name, indices } : undefined;
  return {
    name,
    member,
    ...(valuation && { valuation }),
    first: state,
    count: 1,
    initial: state === graph.initial,
    labels,
    hidden: 0,
  };
}

function successors(state: GraphState): number[] {
  return [...new Set(state.edges.map(({ target }) => target))];
}
