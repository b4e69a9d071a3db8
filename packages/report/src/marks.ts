/** Says how a result shows on each node and edge of a drawing. */
import type { CheckResult, Explanation, ModelGraph, Value } from '#types';
import { grouped } from '#words';
import { type Excerpt } from './excerpt.js';
import type { CheckRun } from './run.js';

/** What to colour by. With no `states` nothing is known, and no state is marked either way. */
export interface Colouring {
  states?: readonly string[];
  values?: Record<string, Value>;
  explanation?: Explanation;
}

export type Tone = 'holds' | 'fails' | 'mixed';
export type Route = 'strategy' | 'attack';

/** By place in the excerpt. */
export interface Marks {
  /** The badge repeats the tone in a sign or a number, for those who cannot tell the colours apart. */
  nodes: ({ tone: Tone; badge: string; description: string } | null)[];
  /** Whether the route takes each edge. */
  edges: boolean[];
  route?: Route;
}

export interface Emphasis {
  nodes: Set<number>;
  words: string;
}

/** A formula is no colour, so a check with open parameters is drawn at the values at which it is explained. */
export function colouringOf({ result, instance }: Pick<CheckRun, 'result' | 'instance'>): Colouring | undefined {
  return result.instance ? instance : result;
}

export function instanceNote({ instance }: CheckResult): string | undefined {
  const values = Object.entries(instance ?? {}).map(([name, value]) => `${name} = ${value}`);
  return instance && `Coloured for ${values.join(', ')}`;
}

export function marksOf(graph: ModelGraph, excerpt: Excerpt, { states, values, explanation }: Colouring): Marks {
  const holding = new Set(states);
  const members = excerpt.nodes.map(({ first, count }) => graph.states.slice(first, first + count).map(({ name }) => name));
  const places = new Map(members.flatMap((names, place) => names.map((name) => [name, place])));
  const { route, steps } = (explanation && routeOf(explanation)) ?? { steps: [] };
  const taken = new Set(steps.map(([from, to]) => `${places.get(from)} ${places.get(to)}`));
  return {
    nodes: members.map((names) => (states ? markOf(names, holding, values) : null)),
    edges: excerpt.edges.map(({ from, to }) => taken.has(`${from} ${to}`)),
    route,
  };
}

/** The places of the tiles that stand out, and what they are: those of the route, or else the successors of one node. */
export function emphasisOf({ nodes, edges }: Excerpt, marks: Marks | undefined, from: number): Emphasis {
  const taken = edges.filter((_, place) => marks?.edges[place]);
  if (taken.length > 0)
    return { nodes: new Set(taken.flatMap((edge) => [edge.from, edge.to])), words: `the states of the ${marks?.route}` };
  const source =
    from >= 0
      ? from
      : Math.max(
          0,
          nodes.findIndex(({ initial }) => initial),
        );
  return {
    nodes: new Set(edges.filter((edge) => edge.from === source).map(({ to }) => to)),
    words: `the successors of ${nodes[source].name}`,
  };
}

function markOf(names: string[], holding: Set<string>, values: Colouring['values']): Marks['nodes'][number] {
  const count = names.filter((name) => holding.has(name)).length;
  if (count > 0 && count < names.length) {
    const description = `${values ? 'has an answer' : 'holds'} at ${grouped(count)} of ${grouped(names.length)} states`;
    return { tone: 'mixed', badge: `✓ ${count}/${names.length}`, description };
  }
  const tone = count > 0 ? 'holds' : 'fails';
  const answers = new Set(values && names.map((name) => String(values[name])));
  const [answer] = answers;
  if (answers.size === 1) return { tone, badge: answer === 'unbounded' ? '∞' : answer, description: `the answer is ${answer}` };
  return { tone, badge: count > 0 ? '✓' : '✗', description: values ? 'has an answer at every state' : tone };
}

/** The parts of an explanation that have a strategy or an attack, in the order of reading. */
export function routesIn(explanation: Explanation): Explanation[] {
  return [...(explanation.strategy || explanation.attack ? [explanation] : []), ...explanation.because.flatMap(routesIn)];
}

/** The first strategy or attack alone: later ones are for other teams or other objectives, and do not add up to a plan. */
function routeOf(explanation: Explanation): { route: Route; steps: [string, string][] } | undefined {
  const { strategy, attack } = routesIn(explanation).at(0) ?? {};
  if (strategy) {
    const steps = strategy.steps.flatMap(({ state, next }) => next.map((target): [string, string] => [state, target]));
    return { route: 'strategy', steps };
  }
  return attack && { route: 'attack', steps: attack.rounds.map(({ state, next }) => [state, next]) };
}
