import { type Excerpt, excerptOf, isReadable, NEIGHBOURHOOD, openingScope, READABLE, type Scope } from '#report/excerpt';
import { type Fitted, fitToPage } from '#report/fit';
import { centreOf } from '#report/graph';
import { FULL, hintFor, type Size } from '#report/looks';
import { type Colouring, marksOf } from '#report/marks';
import { toSvg } from '#report/svg';
import type { Explanation } from '#types';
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

/** `content` is equal for two excerpts that look the same. */
type Plan = Pick<Drawing, 'excerpt' | 'scopes'> & { content: string };

const LAYOUT_SECONDS = 20;

/** Decides which part of the model is drawn, and has it laid out. It keeps its place by name, so edits do not move it. */
export class Picture {
  scope: Scope = 'auto';
  allGuards = false;
  /** Until the webview has measured it, that of half a laptop's screen. */
  room: Size = { width: 680, height: 360 };
  private centre?: string;
  private last: Pick<Overlay, 'selected' | 'playing'> = {};
  private readonly plans = new Memo<Plan>();
  private readonly marks = new Memo<Scene['marks']>();
  /** The layouts of one excerpt by their DOT, so that another room needs few new ones. */
  private readonly layouts = new Memo<Map<string, string>>();
  private readonly layout: Latest<Fitted>;
  private drawn?: { content: string; fitted: Fitted };

  constructor(onChange: () => void) {
    this.layout = new Latest(onChange);
  }

  scene(model: Model, { colouring, explanation, selected, playing, previous }: Overlay): Partial<Scene> & { trouble?: string } {
    if (selected !== this.last.selected) this.bringIntoView(model, selected);
    if (playing !== this.last.playing) this.bringIntoView(model, playing);
    this.last = { selected, playing };

    const { excerpt, content, scopes } = this.plan(model);
    const offered = excerpt.nodes.length <= READABLE.nodes && excerpt.edges.length <= READABLE.edges;
    const full = offered && this.allGuards;
    // An edit that leaves the picture as it is needs no new layout.
    const latest = this.layout.get([content, full, this.room.width, this.room.height], (signal) =>
      fitToPage(excerpt, this.room, (dot) => this.layOut(content, dot, signal), full ? [FULL] : undefined),
    );
    const fitted = latest ?? (this.drawn?.content === content ? this.drawn.fitted : undefined);
    // Meanwhile the old picture stays, but bare: marks go by place, and would land on the wrong states.
    const bare = { marks: null, cursor: { selected: -1, playing: -1, fired: -1 } };
    if (fitted === undefined) return bare;
    if (isUnknown(fitted)) return { ...bare, drawing: null, trouble: fitted.unknown };
    this.drawn = { content, fitted };
    const { svg, look } = fitted;

    const marks = this.marks.get([excerpt, colouring, explanation], () => {
      if (!colouring?.states) return null;
      return { marks: marksOf(model.graph, excerpt, { ...colouring, explanation }), numeric: colouring.values !== undefined };
    });
    const [from, to] = [previous, playing].map((state) => nodeOf(model, excerpt, state));
    const fired = excerpt.edges.findIndex((edge) => edge.from === from && edge.to === to);
    return {
      drawing: { svg, look, excerpt, scopes, allGuards: offered && (full || hintFor(look)) ? full : null },
      marks,
      cursor: { selected: nodeOf(model, excerpt, selected), playing: to, fired },
    };
  }

  dispose(): void {
    this.layout.clear();
  }

  private async layOut(content: string, dot: string, signal: AbortSignal): Promise<string> {
    const known = this.layouts.get([content], () => new Map());
    const svg = known.get(dot) ?? (await toSvg(dot, { seconds: LAYOUT_SECONDS, signal }));
    known.set(dot, svg);
    return svg;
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
        whole: openingScope(graph) === 'whole',
        neighbourhood: graph.states.length > NEIGHBOURHOOD.nodes || !isReadable(graph),
        families: outline.declarations.some(({ count }) => count > 1),
      };
      const scopes = (['whole', 'neighbourhood', 'families'] as const).filter((scope) => offered[scope]);
      const scope = scopes.find((each) => each === this.scope) ?? openingScope(graph);
      const excerpt = excerptOf(graph, outline, scope, centreOf(graph, outline, this.centre));
      return {
        excerpt,
        scopes,
        content: JSON.stringify([excerpt.nodes, excerpt.edges.map(({ from, to, guards, effect }) => [from, to, guards, effect])]),
      };
    });
  }
}

/** The place of the node that stands for a state, or -1. */
function nodeOf({ outline }: Model, { nodes }: Excerpt, state: string | undefined): number {
  const index = state === undefined ? -1 : outline.states.indexOf(state);
  return nodes.findIndex(({ first, count }) => first <= index && index < first + count);
}
