import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from 'd3-zoom';

export interface Point {
  x: number;
  y: number;
}

export const SCALES = { least: 0.05, legible: 0.6, natural: 1.2, most: 5 };
export const MARGIN = 14;

/** Pans and zooms `content` inside `frame`. Points are in the frame's pixels. */
export class Camera {
  /** Until the reader moves the camera, it frames each new picture by itself. */
  moved = false;
  private transform = zoomIdentity;
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([SCALES.least, SCALES.most]).clickDistance(4);

  constructor(
    private readonly frame: SVGSVGElement,
    private readonly content: SVGGElement,
  ) {
    this.behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.transform = transform;
      this.moved ||= Boolean(sourceEvent);
      content.setAttribute('transform', transform.toString());
    });
    select(frame).call(this.behaviour).on('dblclick.zoom', null);
  }

  /** Shows everything if the text stays legible, and otherwise the surroundings of `focus`. */
  frameAround(focus: Element | undefined): void {
    this.fit(SCALES.legible);
    if (focus) this.reveal(focus);
    this.moved = false;
  }

  fit(leastScale = SCALES.least): void {
    const box = this.content.getBBox();
    const { width, height } = this.frame.getBoundingClientRect();
    if (box.width === 0 || width === 0) return;
    const snug = Math.min((width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height, SCALES.natural);
    const scale = Math.max(snug, leastScale);
    this.set(
      zoomIdentity
        .translate(width / 2, height / 2)
        .scale(scale)
        .translate(-box.x - box.width / 2, -box.y - box.height / 2),
    );
    this.moved = scale < SCALES.legible;
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(select(this.frame), factor);
    this.moved = true;
  }

  panBy({ x, y }: Point): void {
    this.set(this.transform.translate(x / this.transform.k, y / this.transform.k));
    this.moved = true;
  }

  /** Pans just far enough to show an element with some room around it. */
  reveal(element: Element): void {
    const [box, frame] = [element, this.frame].map((each) => each.getBoundingClientRect());
    const shift = (before: number, after: number): number => {
      const room = Math.min(4 * MARGIN, (before + after) / 2);
      return before < 0 ? room - before : after < 0 ? after - room : 0;
    };
    const [x, y] = [shift(box.left - frame.left, frame.right - box.right), shift(box.top - frame.top, frame.bottom - box.bottom)];
    if (x !== 0 || y !== 0) this.panBy({ x, y });
  }

  centreOf(element: Element): Point {
    const [box, frame] = [element, this.frame].map((each) => each.getBoundingClientRect());
    return { x: box.x + box.width / 2 - frame.x, y: box.y + box.height / 2 - frame.y };
  }

  private set(transform: ZoomTransform): void {
    this.behaviour.transform(select(this.frame), transform);
  }
}
