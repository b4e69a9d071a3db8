import type { Size } from '#report/looks';
import { MARGIN, SCALES } from './camera.js';
import { send } from './widgets.js';

/** The most of the view's height that the graph takes by itself. */
const SHARE = 0.56;
/** What the legend and the buttons take. They are not measured, since they change with the picture. */
const FOOTER = { usual: 56, most: 80 };
/** The room is rounded down to this, so that dragging an edge asks for few layouts. */
const STEP = 20;

/** Tells the extension how large a picture may be, and leaves to the tabs whatever height the picture does not need. */
export class Room {
  private picture?: Size;

  constructor(private readonly pane: HTMLElement) {
    const observer = new ResizeObserver(() => {
      if (pane.parentElement) observer.observe(pane.parentElement);
      this.measure();
    });
    observer.observe(pane);
  }

  fitTo(picture: Size): void {
    this.picture = picture;
    this.measure();
  }

  private measure(): void {
    const { pane, picture } = this;
    const view = pane.parentElement;
    if (!view) return;
    // The reader has dragged its corner, or it stands beside the tabs.
    const given = pane.style.height !== '' || getComputedStyle(view).flexDirection === 'row';
    const most = given ? pane.clientHeight : SHARE * view.clientHeight;
    const [width, height] = [pane.clientWidth, most - FOOTER.usual].map((length) => STEP * Math.floor(length / STEP));
    if (width <= 0 || height <= 0) return;
    send({ kind: 'room', room: { width, height } });
    if (!picture || given) return;
    const scale = Math.min(SCALES.natural, width / picture.width);
    pane.style.setProperty('--wanted', `${Math.ceil(Math.min(most, scale * picture.height + 4 * MARGIN + FOOTER.most))}px`);
  }
}
