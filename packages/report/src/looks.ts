/** The ways to draw an excerpt. Which of them fits is known only after a layout, so they are tried in order. */
import { type Excerpt, READABLE } from './excerpt.js';

/** In points. A page shows one point as one pixel. */
export interface Size {
  width: number;
  height: number;
}

/** `narrow` guards have shorter lines, and of one that a `for` repeats only its values. `short` ones are cut to one line. */
export type Guards = 'whole' | 'narrow' | 'short' | 'hidden';

export type Look =
  /** Boxes in ranks, with arrows. */
  | { form: 'diagram'; direction: 'LR' | 'TB'; guards: Guards }
  /** Boxes on an ellipse, which folds up a long chain. */
  | { form: 'ring' }
  /** A row and a column for each state, and a cell for each edge. */
  | { form: 'table' }
  /** Small boxes in a grid. Arrows would cross them, so the states of a route, or the successors of one, stand out instead. */
  | { form: 'tiles' };

export const FULL: Look = { form: 'diagram', direction: 'LR', guards: 'whole' };

/** With more edges than this for each node, loops aside, arrows cannot be followed however they are laid out. */
const DENSE = 3;
/** The most nodes of each form. Beyond `guards`, no diagram with guards fits a screen, and laying one out takes long. */
const MOST = { guards: 24, ring: 14, table: 24 };

/** From the look that says most to the one that takes least room. */
export function looksFor({ scope, nodes, edges }: Excerpt): Look[] {
  const sparse = nodes.length <= READABLE.nodes && edges.filter(({ from, to }) => from !== to).length <= DENSE * nodes.length;
  const guards: Guards[] = nodes.length <= MOST.guards ? ['whole', 'narrow', 'short', 'hidden'] : ['hidden'];
  const diagrams = guards.flatMap((each) =>
    (['LR', 'TB'] as const).map((direction): Look => ({ form: 'diagram', direction, guards: each })),
  );
  // Only a diagram shows what lies around the middle, and where the picture ends.
  if (scope === 'neighbourhood') return diagrams;
  return [
    ...(sparse ? diagrams : []),
    ...(sparse && nodes.length <= MOST.ring ? [{ form: 'ring' } as const] : []),
    ...(nodes.length <= MOST.table ? [{ form: 'table' } as const] : []),
    { form: 'tiles' },
  ];
}

export function guardsOf(look: Look): Guards {
  return look.form === 'diagram' ? look.guards : 'hidden';
}

/** Tells the reader of a page how to see what a look leaves out. */
export function hintFor(look: Look): string | undefined {
  if (look.form === 'table') return 'A cell is a transition. Point at it for its guard.';
  if (look.form === 'tiles') return 'Point at a state for its successors.';
  return guardsOf(look) === 'whole' ? undefined : 'Point at an arrow for its whole guard.';
}
