import { annotate, emphasise, legendHtml, paint, placeOf } from '#report/graph-html';
import { hintFor } from '#report/looks';
import { emphasisOf } from '#report/marks';
import type { Drawing, Scene } from '../messages.js';
import { Camera, type Point } from './camera.js';
import { Pointer } from './pointer.js';
import { Room } from './room.js';
import { button, dom, goToState, h, picker, refill, send } from './widgets.js';

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const SCOPES = { whole: 'All states', neighbourhood: 'Neighbourhood', families: 'Families' };
const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
const HELP =
  'State graph. Arrow keys move between states, Enter selects one, Shift with an arrow pans, plus and minus zoom, 0 fits.';

export class GraphPane {
  readonly element: HTMLElement;
  private readonly content = dom.svg('g') as SVGGElement;
  private readonly frame = dom.svg(
    'svg',
    { class: 'state-graph', role: 'group', 'aria-label': HELP },
    this.content,
  ) as SVGSVGElement;
  private readonly camera = new Camera(this.frame, this.content);
  private readonly pointer = new Pointer(this.frame);
  private readonly room: Room;
  private readonly scope = h('span', { class: 'scope' });
  private readonly caption = h('div', { class: 'row caption' });
  private drawing: Drawing | null = null;
  /** By place in the excerpt. */
  private nodes: SVGElement[] = [];
  /** The state that the camera last went to. */
  private followed?: string;

  constructor() {
    const find = h('input', { type: 'text', class: 'find', placeholder: 'Find a state', 'aria-label': 'Find a state' });
    find.addEventListener('keydown', ({ key }) => key === 'Enter' && send({ kind: 'select', state: find.value }));
    const tools = h(
      'div',
      { class: 'row tools' },
      this.scope,
      find,
      button('−', () => this.camera.zoomBy(1 / ZOOM_STEP), { 'aria-label': 'Zoom out', title: 'Zoom out' }),
      button('+', () => this.camera.zoomBy(ZOOM_STEP), { 'aria-label': 'Zoom in', title: 'Zoom in' }),
      button('Fit', () => this.camera.fit(), { title: 'Show the whole picture' }),
    );
    this.element = h(
      'section',
      { class: 'graph-pane' },
      this.frame,
      this.pointer.tip,
      h('div', { class: 'row footer' }, this.caption, tools),
    );
    this.frame.addEventListener('click', ({ target }) => this.activate(target as Element));
    this.frame.addEventListener('keydown', (event) => this.press(event));
    new ResizeObserver(() => this.camera.moved || this.camera.frameAround(this.focusNode())).observe(this.frame);
    this.room = new Room(this.element);
  }

  show({ drawing, marks: latest, cursor, phase }: Scene): void {
    if (drawing !== this.drawing) this.draw(drawing);
    const marks = phase === 'ready' ? latest : null;
    paint(dom, this.frame, marks?.marks);
    this.nodes.forEach((node, place) => {
      const { name, labels, initial } = drawing!.excerpt.nodes[place];
      const words = [
        name,
        initial && 'initial',
        ...labels,
        marks?.marks.nodes[place]?.description,
        place === cursor.playing && 'in play',
      ];
      node.setAttribute('aria-label', words.filter(Boolean).join(', '));
      node.classList.toggle('selected', place === cursor.selected);
      node.classList.toggle('playing', place === cursor.playing && phase === 'ready');
    });
    for (const edge of this.content.querySelectorAll('.edge[data-place]')) {
      edge.classList.toggle('fired', placeOf(edge) === cursor.fired && phase === 'ready');
    }
    const current = cursor.playing >= 0 ? cursor.playing : cursor.selected;
    const key = drawing?.look.form === 'tiles' && emphasise(this.frame, emphasisOf(drawing.excerpt, marks?.marks, current));
    refill(this.caption, [
      marks !== null && legendHtml(dom, marks.marks, marks.numeric, drawing?.look),
      h('span', { class: 'note' }, [drawing?.excerpt.note, key, drawing && hintFor(drawing.look)].filter(Boolean).join('. ')),
    ]);
    this.follow(current);
  }

  private draw(drawing: Drawing | null): void {
    const before = new Map(this.nodes.map((node, place) => [this.nameAt(place), this.camera.centreOf(node)]));
    const focused = document.hasFocus() ? this.nameAt(this.nodes.indexOf(document.activeElement as SVGElement)) : undefined;
    const alike = drawing?.excerpt.scope === this.drawing?.excerpt.scope && !drawing?.allGuards === !this.drawing?.allGuards;
    this.drawing = drawing;
    this.content.replaceChildren();
    this.nodes = [];
    if (!drawing) return refill(this.scope, undefined);

    const { excerpt, look, scopes, allGuards } = drawing;
    this.content.append(...new DOMParser().parseFromString(drawing.svg, 'image/svg+xml').documentElement.children);
    annotate(dom, this.frame, excerpt, look);
    this.pointer.show(excerpt);
    this.nodes = [...this.content.querySelectorAll<SVGElement>('.node[data-place]')].sort((a, b) => placeOf(a) - placeOf(b));
    for (const node of this.nodes) dress(node);
    for (const line of this.content.querySelectorAll('.edge[data-place] > path')) line.before(halo(line));
    const titles = scopes.map((scope) => SCOPES[scope]);
    const choose = (place: number): void => send({ kind: 'scope', scope: scopes[place] });
    const toggle = { 'aria-pressed': String(allGuards), title: 'Draw every arrow with its guard, however large that is' };
    refill(this.scope, [
      scopes.length > 1 && picker('Show', titles, scopes.indexOf(excerpt.scope), choose),
      allGuards !== null && button('All guards', { kind: 'all-guards', on: !allGuards }, toggle),
    ]);

    if (!(this.camera.moved && alike)) this.room.fitTo(this.content.getBBox());
    this.rove(this.nodeNamed(focused) ?? this.focusNode(), focused !== undefined);
    if (!(this.camera.moved && alike && this.keepPlace(before))) this.camera.frameAround(this.focusNode());
  }

  /** Of the states in both pictures, the one nearest the middle stays where it was on the screen. */
  private keepPlace(before: Map<string | undefined, Point>): boolean {
    const middle = this.camera.centreOf(this.frame);
    const distance = ({ x, y }: Point): number => Math.hypot(x - middle.x, y - middle.y);
    for (const [name, old] of [...before].sort(([, a], [, b]) => distance(a) - distance(b))) {
      const node = this.nodeNamed(name);
      if (!node) continue;
      const now = this.camera.centreOf(node);
      this.camera.panBy({ x: old.x - now.x, y: old.y - now.y });
      return true;
    }
    return false;
  }

  private follow(place: number): void {
    const name = this.nameAt(place);
    if (name === undefined || name === this.followed) return;
    this.followed = name;
    this.camera.reveal(this.nodes[place]);
  }

  private activate(target: Element): void {
    const part = target.closest<SVGElement>('[data-place]');
    if (!part || !this.drawing) return;
    const { nodes, edges } = this.drawing.excerpt;
    if (part.matches('.edge')) return send({ kind: 'source', target: { site: edges[placeOf(part)].site }, focus: false });
    const { name, firstName = name } = nodes[placeOf(part)];
    this.rove(part, true);
    goToState(firstName);
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) this.camera.panBy({ x: -arrow.x * PAN_STEP, y: -arrow.y * PAN_STEP });
    else if (arrow) this.step(event.target as Element, arrow);
    else if (key === 'Enter' || key === ' ') this.activate(event.target as Element);
    else if (key === '+' || key === '=') this.camera.zoomBy(ZOOM_STEP);
    else if (key === '-') this.camera.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') this.camera.fit();
    else return;
    event.preventDefault();
  }

  /** Goes to the nearest state in a direction. Straying sideways counts double. */
  private step(from: Element, direction: Point): void {
    const origin = this.camera.centreOf(from);
    const ahead = this.nodes.flatMap((node) => {
      const centre = this.camera.centreOf(node);
      const [x, y] = [centre.x - origin.x, centre.y - origin.y];
      const along = x * direction.x + y * direction.y;
      return along > 1 ? [{ node, cost: along + 2 * Math.abs(x * direction.y - y * direction.x) }] : [];
    });
    const next = ahead.sort((a, b) => a.cost - b.cost).at(0)?.node;
    if (!next) return;
    this.rove(next, true);
    this.camera.reveal(next);
  }

  /** The graph is one stop in the tab order. */
  private rove(chosen: SVGElement | undefined, focus: boolean): void {
    for (const node of this.nodes) node.setAttribute('tabindex', node === chosen ? '0' : '-1');
    if (focus) chosen?.focus({ preventScroll: true });
  }

  private focusNode(): SVGElement | undefined {
    const initial = this.drawing?.excerpt.nodes.findIndex((node) => node.initial) ?? -1;
    return this.nodeNamed(this.followed) ?? this.nodes[initial] ?? this.nodes.at(0);
  }

  private nameAt(place: number): string | undefined {
    return this.drawing?.excerpt.nodes[place]?.name;
  }

  private nodeNamed(name: string | undefined): SVGElement | undefined {
    return this.nodes.find((_, place) => this.nameAt(place) === name);
  }
}

/** Makes a state a button, with a ring that shows the focus, the selection or the game's position. */
function dress(node: SVGElement): void {
  const { x, y, width, height } = (node as SVGGElement).getBBox();
  node.setAttribute('role', 'button');
  node.prepend(dom.svg('rect', { class: 'ring', x: x - 4, y: y - 4, width: width + 8, height: height + 8, rx: 14 }));
}

/** A wide, unseen line that makes a thin one easy to click. */
function halo(line: Element): SVGElement {
  return dom.svg('g', { class: 'halo' }, dom.svg('path', { d: line.getAttribute('d') ?? '' }));
}
