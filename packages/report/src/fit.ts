/** Finds the look in which a graph can be read whole, in the room that there is. */
import type { ModelGraph, ModelOutline } from '#types';
import { type Excerpt, excerptOf, openingScope } from './excerpt.js';
import { centreOf, excerptToDot, type GraphOptions, toDot } from './graph.js';
import { type Look, looksFor, type Size } from './looks.js';
import { toSvg } from './svg.js';

export interface Fitted {
  svg: string;
  look: Look;
  /** What the picture must be multiplied by to fill the room. */
  scale: number;
}

export type LayOut = (dot: string) => Promise<string>;

/** A page may shrink a picture this far: its smallest letters are then 9 pixels high. */
const LEGIBLE = 0.82;
const SHEET: Size = { width: 1200, height: 900 };
const SIZE = /^<svg width="(\d+)pt" height="(\d+)pt"/;

/** A picture without marks, for a page to paint on. */
export function fitToPage(
  excerpt: Excerpt,
  room: Size,
  layOut: LayOut = toSvg,
  looks: Look[] = looksFor(excerpt),
): Promise<Fitted> {
  return firstToFit(looks, room, LEGIBLE, (look) => layOut(excerptToDot(excerpt, undefined, [], look)));
}

/** A picture that stands alone, and is never larger than a sheet of 1200 by 900 points. */
export async function fittedSvg(graph: ModelGraph, outline: ModelOutline, options: GraphOptions = {}): Promise<string> {
  const scope = options.scope === undefined || options.scope === 'auto' ? openingScope(graph) : options.scope;
  const looks = looksFor(excerptOf(graph, outline, scope, centreOf(graph, outline, options.around)));
  const { svg, scale } = await firstToFit(looks, SHEET, 1, (look) => toSvg(toDot(graph, outline, { ...options, scope }, look)));
  if (scale >= 1) return svg;
  const { width, height } = sizeOf(svg);
  return svg.replace(SIZE, `<svg width="${Math.floor(width * scale)}pt" height="${Math.floor(height * scale)}pt"`);
}

export function sizeOf(svg: string): Size {
  const [, width, height] = SIZE.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

/** If none fits, the one that comes closest. */
async function firstToFit(looks: Look[], room: Size, leastScale: number, draw: (look: Look) => Promise<string>): Promise<Fitted> {
  const tried: Fitted[] = [];
  for (const look of looks) {
    const svg = await draw(look);
    const { width, height } = sizeOf(svg);
    const fitted = { svg, look, scale: Math.min(room.width / width, room.height / height) };
    if (fitted.scale >= leastScale) return fitted;
    tried.push(fitted);
  }
  return tried.reduce((best, each) => (each.scale > best.scale ? each : best));
}
