/** The webview's script. It shows the scene that the extension sends, and sends back what the reader wants. */
import type { Child } from '#report/dom';
import { BLANK, type Scene, type Tab } from '../messages.js';
import { GraphPane } from './graph-pane.js';
import { bannerOf, pinOf, toolbarOf, valuesOf } from './header.js';
import { playPane } from './play-pane.js';
import { plotsPane, statePane, whyPane } from './reading-panes.js';
import { ScrollMemory } from './scroll-memory.js';
import { button, h, refill, remember, send } from './widgets.js';
import './view.css';

const TABS: Record<Tab, { title: string; content: (scene: Scene) => Child; reads: (keyof Scene)[] }> = {
  why: { title: 'Why', content: whyPane, reads: ['check', 'subformulas', 'why', 'selected'] },
  play: { title: 'Play', content: playPane, reads: ['game', 'selected'] },
  plots: { title: 'Plots', content: plotsPane, reads: ['families', 'plot', 'instance', 'check', 'declarations'] },
  state: { title: 'State', content: statePane, reads: ['selected', 'check', 'subformulas'] },
};
const tabNames = Object.keys(TABS) as Tab[];

const scene: Scene = { ...BLANK, subject: null, tab: 'why' };

const toolbar = h('header', { class: 'toolbar', tabindex: -1 });
const values = h('div', { class: 'row values', role: 'group', 'aria-label': 'Parameters', tabindex: -1 });
const banner = h('div', { class: 'banner', role: 'status' });
const graph = new GraphPane();
const tabs = h('div', { class: 'tabs', role: 'tablist', 'aria-label': 'Details' });
const pin = h('span', { class: 'pin' });
const tabBar = h(
  'div',
  { class: 'row tab-bar' },
  tabs,
  pin,
  button('Export report…', { kind: 'export-report' }, { class: 'link' }),
);
const pane = h('div', { class: 'pane', id: 'pane', role: 'tabpanel', tabindex: 0 });
const scrolling = new ScrollMemory(pane);
document.body.append(toolbar, values, banner, h('main', {}, graph.element, h('section', { class: 'details' }, tabBar, pane)));

tabs.addEventListener('keydown', ({ key }) => {
  const step = { ArrowRight: 1, ArrowLeft: tabNames.length - 1 }[key];
  if (step === undefined) return;
  const place = [...tabs.children].indexOf(document.activeElement as Element);
  const next = tabs.children[(place + step) % tabNames.length] as HTMLElement;
  next.focus();
  next.click();
});

window.addEventListener('message', ({ data }: MessageEvent<Partial<Scene>>) => show(data));
show(scene);
send({ kind: 'loaded' });

function show(changes: Partial<Scene>): void {
  Object.assign(scene, changes);
  const changed = (...fields: (keyof Scene)[]): boolean => fields.some((field) => field in changes);
  document.body.dataset.phase = scene.phase;
  document.body.dataset.tab = scene.tab;
  pane.inert = scene.phase !== 'ready';
  if (changed('phase', 'instance')) refill(values, valuesOf(scene));
  if (changed('phase', 'declarations', 'members', 'check', 'subformulas')) refill(toolbar, toolbarOf(scene));
  if (changed('subject')) refill(pin, pinOf(scene));
  if (changed('phase', 'notices', 'drawing')) refill(banner, bannerOf(scene));
  if (changed('phase', 'drawing', 'marks', 'cursor')) graph.show(scene);
  if (scene.subject && changed('subject', 'check', 'tab'))
    remember({ ...scene.subject, check: scene.check?.info.name, tab: scene.tab });
  if (changed('tab')) {
    refill(tabs, tabNames.map(tabButton));
    pane.setAttribute('aria-label', TABS[scene.tab].title);
  }
  if (changed('tab', ...TABS[scene.tab].reads)) {
    const topic = JSON.stringify([scene.tab, scene.tab === 'state' ? scene.selected?.name : scene.check?.info.name]);
    scrolling.keep(topic, () => refill(pane, scene.selected !== null && TABS[scene.tab].content(scene)));
  }
}

function tabButton(tab: Tab): HTMLElement {
  const chosen = tab === scene.tab;
  const attributes = { role: 'tab', 'aria-selected': String(chosen), 'aria-controls': 'pane', tabindex: chosen ? 0 : -1 };
  return button(TABS[tab].title, { kind: 'tab', tab }, attributes);
}
