import type { Excerpt } from '#report/excerpt';
import { placeOf } from '#report/graph-html';
import { h } from './widgets.js';

const GAP = 12;

/** Shows at once what a picture leaves out: the whole text of the part that is pointed at, and the edges of a state. */
export class Pointer {
  readonly tip = h('div', { class: 'tip', role: 'tooltip', hidden: true });
  private excerpt?: Excerpt;

  constructor(private readonly frame: SVGSVGElement) {
    frame.addEventListener('pointerover', (event) => this.pointAt(event.buttons === 0 ? partOf(event) : null, event));
    frame.addEventListener('focusin', (event) => partOf(event)?.matches(':focus-visible') && this.pointAt(partOf(event)));
    for (const type of ['pointerleave', 'focusout']) frame.addEventListener(type, () => this.pointAt(null));
  }

  /** Takes over a new picture. */
  show(excerpt: Excerpt): void {
    this.excerpt = excerpt;
    // A title would show a second tip, a moment later.
    for (const title of this.frame.querySelectorAll('title')) {
      const description = document.createElementNS(title.namespaceURI, 'desc');
      description.textContent = title.textContent;
      title.replaceWith(description);
    }
    this.pointAt(null);
  }

  private pointAt(part: Element | null, pointer?: PointerEvent): void {
    this.tip.hidden = !part;
    if (!this.excerpt) return;
    const node = part?.matches('.node') ? placeOf(part) : -1;
    const { edges } = this.excerpt;
    const reached = new Set([node, ...edges.filter(({ from }) => from === node).map(({ to }) => to)]);
    for (const edge of this.frame.querySelectorAll('.edge[data-place]'))
      edge.classList.toggle('reached', edges[placeOf(edge)]?.from === node);
    this.frame.classList.toggle('pointing', node >= 0);
    for (const each of this.frame.querySelectorAll('.node[data-place]'))
      each.classList.toggle('reached', reached.has(placeOf(each)));
    if (!part) return;
    this.tip.textContent = part.querySelector('desc')?.textContent ?? '';
    this.place(pointer && node < 0 ? new DOMRect(pointer.clientX, pointer.clientY) : part.getBoundingClientRect());
  }

  /** Below the anchor if there is room, and otherwise above it. */
  private place(anchor: DOMRect): void {
    const frame = this.frame.getBoundingClientRect();
    // Its width depends on where it starts.
    this.tip.style.left = '0';
    const { offsetWidth, offsetHeight } = this.tip;
    const top = anchor.bottom + GAP + offsetHeight <= frame.bottom ? anchor.bottom + GAP : anchor.top - GAP - offsetHeight;
    this.tip.style.left = `${Math.max(0, Math.min(anchor.left - frame.left, frame.width - offsetWidth - GAP))}px`;
    this.tip.style.top = `${Math.max(0, top - frame.top)}px`;
  }
}

function partOf({ target }: Event): Element | null {
  return (target as Element).closest('[data-place]');
}
