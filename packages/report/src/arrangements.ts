/** Where the boxes go in the looks that Graphviz draws but does not lay out. All is in points, and y grows upwards. */
import type { ExcerptNode } from './excerpt.js';
import type { Size } from './looks.js';

export interface Point {
  x: number;
  y: number;
}

export interface Arrangement {
  /** The middle of each box. */
  places: Point[];
  /** The dot from which the arrow to the initial state comes, relative to that state. */
  start: Point;
  /** The size of every box, if they have one. */
  box?: Size;
}

export interface Matrix extends Arrangement {
  cell(from: number, to: number): Point;
}

/** Of Courier at 13 points. */
const LETTER = 7.8;
const LINE = 15;
const RING = { gap: 34, aspect: 1.5, step: 8 };
const TABLE = { pitch: 25, badge: 34 };
const TILE = { height: 24, padding: 12, gap: 17, aspect: 1.6 };

/** The smallest ellipse on which no two boxes come close. It starts on the left, and runs clockwise. */
export function ringOf(labels: string[][]): Arrangement {
  const sizes = labels.map((lines) => ({ width: widthOf(lines) + 16, height: LINE * lines.length + 14 }));
  const crowded = (places: Point[]): boolean =>
    places.some((a, i) =>
      places.slice(0, i).some((b, j) => {
        const across = Math.abs(a.x - b.x) - (sizes[i].width + sizes[j].width) / 2;
        const down = Math.abs(a.y - b.y) - (sizes[i].height + sizes[j].height) / 2;
        return Math.max(across, down) < RING.gap;
      }),
    );
  for (let radius = RING.step; ; radius += RING.step) {
    const places = labels.map((_, place) => {
      const angle = (2 * Math.PI * place) / labels.length;
      return { x: -RING.aspect * radius * Math.cos(angle), y: radius * Math.sin(angle) };
    });
    if (!crowded(places)) return { places, start: { x: 0, y: Math.max(...sizes.map(({ height }) => height)) / 2 + 24 } };
  }
}

/** The boxes head the rows. Row -1 is for the heads of the columns. */
export function matrixOf(labels: string[][], heads: string[]): Matrix {
  const box = { width: widthOf(labels.flat()) + TILE.padding, height: TABLE.pitch - 4 };
  const column = Math.max(TABLE.pitch, 0.85 * widthOf(heads) + 6);
  return {
    box,
    places: labels.map((_, row) => ({ x: 0, y: -row * TABLE.pitch })),
    start: { x: -box.width / 2 - 26, y: 0 },
    cell: (from, to) => ({ x: box.width / 2 + TABLE.badge + (to + 0.5) * column, y: -from * TABLE.pitch }),
  };
}

/** In rows of equal length if some such length is near the best, since a family's last indices then line up. */
export function tilesOf(labels: string[][]): Arrangement {
  const box = { width: widthOf(labels.flat()) + TILE.padding, height: TILE.height };
  const [across, down] = [box.width + TILE.gap, box.height + TILE.gap];
  const best = Math.max(1, Math.round(Math.sqrt((labels.length * TILE.aspect * down) / across)));
  const columns = [best, best + 1, best - 1].find((count) => labels.length % count === 0) ?? best;
  return {
    box,
    places: labels.map((_, place) => ({ x: (place % columns) * across, y: -Math.floor(place / columns) * down })),
    start: { x: -box.width / 2 - 14, y: box.height / 2 + 10 },
  };
}

/** If the members among some nodes are all of one family, its name can be said once and their indices tell them apart. */
export function soleFamily(nodes: ExcerptNode[]): string | undefined {
  const families = new Set(nodes.flatMap(({ member }) => member?.family ?? []));
  return families.size === 1 ? [...families][0] : undefined;
}

function widthOf(lines: string[]): number {
  return LETTER * Math.max(0, ...lines.map((line) => [...line].length));
}
