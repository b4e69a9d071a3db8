import type { Explanation } from '#api/types';
import { type Excerpt, excerptOf, isReadable, NEIGHBOURHOOD, type Scope } from '#report/excerpt';
import { excerptToDot } from '#report/graph';
import { type Colouring, marksOf } from '#report/marks';
import { toSvg } from '#report/svg';
import { isUnknown, type Model } from './backend.js';
import { Latest, Memo } from './latest.js';
import type { Drawing, Scene } from './messages.js';

/** What is shown on top of the graph. `previous` is the state from which the game came to `playing`. */
interface Overlay {
  colouring?: Colouring;
  explanation?: Explanation;
  selected?: string;
  playing?: string;
  previous?: string;
}

type Plan = Omit<Drawing, 'svg'> & { dot: string };

const LAYOUT_SECONDS = 20;

/** Decides which part of the model is drawn, and has it laid out. It keeps its place by name, so edits do not move it. */
export class Picture {
  scope: Scope = 'auto';
  private centre?: string;
  private last: Pick<Overlay, 'selected' | 'playing'> = {};
  private readonly plans = new Memo<Plan>();
  private readonly marks = new Memo<Scene['marks']>();
  private readonly layout: Latest<string>;

  constructor(onChange: () => void) {
    this.layout = new Latest(onChange);
  }

  scene(model: Model, { colouring, explanation, selected, playing, previous }: Overlay): Partial<Scene> & { trouble?: string } {
    if (selected !== this.last.selected) this.bringIntoView(model, selected);
    if (playing !== this.last.playing) this.bringIntoView(model, playing);
    this.last = { selected, playing };

    const { excerpt, dot, scopes } = this.plan(model);
    // An edit that leaves the picture as it is needs no new layout.
    const svg = this.layout.get([dot], (signal) => toSvg(dot, { seconds: LAYOUT_SECONDS, signal }));
    // Meanwhile the old picture stays, but bare: marks go by place, and would land on the wrong states.
    const bare = { marks: null, cursor: { selected: -1, playing: -1, fired: -1 } };
    if (svg === undefined) return bare;
    if (isUnknown(svg)) return { ...bare, drawing: null, trouble: svg.unknown };

    const marks = this.marks.get([excerpt, colouring, explanation], () => {
      if (!colouring?.states) return null;
      return { marks: marksOf(model.graph, excerpt, { ...colouring, explanation }), numeric: colouring.values !== undefined };
    });
    const [from, to] = [previous, playing].map((state) => nodeOf(model, excerpt, state));
    const fired = excerpt.edges.findIndex((edge) => edge.from === from && edge.to === to);
    return {
      drawing: { svg, excerpt, scopes },
      marks,
      cursor: { selected: nodeOf(model, excerpt, selected), playing: to, fired },
    };
  }

  dispose(): void {
    this.layout.clear();
  }

  /** Moves the neighbourhood to a state, unless it already holds that state with all its successors. */
  private bringIntoView(model: Model, state: string | undefined): void {
    if (state === undefined) return;
    const { excerpt } = this.plan(model);
    const node = excerpt.nodes[nodeOf(model, excerpt, state)];
    if (excerpt.scope !== 'neighbourhood' || !node || node.hidden > 0) this.centre = state;
  }

  private plan(model: Model): Plan {
    return this.plans.get([model, this.scope, this.centre], () => {
      const { graph, outline } = model;
      const offered = {
        whole: isReadable(graph),
        neighbourhood: graph.states.length > NEIGHBOURHOOD.nodes || !isReadable(graph),
        families: outline.declarations.some(({ count }) => count > 1),
      };
      const scopes = (['whole', 'neighbourhood', 'families'] as const).filter((scope) => offered[scope]);
      const scope = scopes.find((each) => each === this.scope) ?? 'auto';
      const centre = outline.states.indexOf(this.centre ?? outline.initial);
      const excerpt = excerptOf(graph, outline, scope, centre < 0 ? graph.initial : centre);
      return { excerpt, dot: excerptToDot(excerpt), scopes };
    });
  }
}

/** The place of the node that stands for a state, or -1. */
function nodeOf({ outline }: Model, { nodes }: Excerpt, state: string | undefined): number {
  const index = state === undefined ? -1 : outline.states.indexOf(state);
  return nodes.findIndex(({ first, count }) => first <= index && index < first + count);
}
