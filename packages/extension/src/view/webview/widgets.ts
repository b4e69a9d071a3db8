import { append, type Attributes, type Child, domOf } from '#report/dom';
import { shortened } from '#words';
import type { Intent, Place } from '../messages.js';

declare function acquireVsCodeApi(): { postMessage(intent: Intent): void; setState(place: Place): void };

const OPTION_LENGTH = 90;

const host = acquireVsCodeApi();

export const dom = domOf(document);
export const { h } = dom;

export function send(intent: Intent): void {
  host.postMessage(intent);
}

/** VS Code hands this back to the extension after the window has been reloaded. */
export function remember(place: Place): void {
  host.setState(place);
}

/** A button that is off stays in the tab order, so that the focus is not lost when pressing it turns it off. */
export function button(label: string, action: Intent | (() => void), { off, ...attributes }: Attributes = {}): HTMLButtonElement {
  const element = h(
    'button',
    { type: 'button', 'data-key': label, 'aria-disabled': off ? 'true' : undefined, ...attributes },
    label,
  );
  if (!off) element.addEventListener('click', () => (typeof action === 'function' ? action() : send(action)));
  return element;
}

export function picker(label: string, options: string[], chosen: number, pick: (place: number) => void): HTMLSelectElement {
  const element = h(
    'select',
    { 'aria-label': label, 'data-key': label },
    options.map((option) => h('option', {}, option)),
  );
  element.selectedIndex = chosen;
  element.addEventListener('change', () => pick(element.selectedIndex));
  return element;
}

export function optionText(text: string): string {
  return shortened(text, OPTION_LENGTH);
}

export function stateLink(state: string, label = state): HTMLElement {
  return button(label, () => goToState(state), { class: 'link code', title: `Show ${state} in the graph and in the source` });
}

export function guardLink(guard: string, site: number): HTMLElement {
  return button(guard, { kind: 'source', target: { site }, focus: true }, { class: 'link code', title: 'Go to the source' });
}

export function goToState(state: string): void {
  send({ kind: 'select', state });
  send({ kind: 'source', target: { state }, focus: false });
}

export function note(...children: Child[]): HTMLElement {
  return h('p', { class: 'note' }, children);
}

/** Replaces what a part of the page holds. The focus returns to the control with the same `data-key`, or else to the part. */
export function refill(part: HTMLElement, content: Child): void {
  const keyed = (key: string | null): HTMLElement[] =>
    [...part.querySelectorAll<HTMLElement>('[data-key]')].filter((control) => control.getAttribute('data-key') === key);
  const focused =
    document.hasFocus() && part.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
  const key = focused?.getAttribute('data-key') ?? null;
  const place = focused ? keyed(key).indexOf(focused) : 0;
  const { scrollTop } = part;
  part.replaceChildren();
  append(part, content);
  part.scrollTop = scrollTop;
  if (focused) (keyed(key)[place] ?? part).focus({ preventScroll: true });
}
