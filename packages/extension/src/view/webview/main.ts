/** The webview's script. It shows the scene that the extension sends, and sends back what the reader wants. */
import type { Child } from '#report/dom';
import type { Scene, Tab } from '../messages.js';
import { GraphPane } from './graph-pane.js';
import { bannerOf, toolbarOf } from './header.js';
import { playPane } from './play-pane.js';
import { plotsPane, statePane, whyPane } from './reading-panes.js';
import { button, h, refill, remember, send } from './widgets.js';
import './view.css';

const TABS: Record<Tab, { title: string; content: (scene: Scene) => Child; reads: (keyof Scene)[] }> = {
  why: { title: 'Why', content: whyPane, reads: ['check', 'subformulas', 'why', 'selected'] },
  play: { title: 'Play', content: playPane, reads: ['game', 'selected'] },
  plots: { title: 'Plots', content: plotsPane, reads: ['families', 'check'] },
  state: { title: 'State', content: statePane, reads: ['selected', 'check', 'subformulas'] },
};
const tabNames = Object.keys(TABS) as Tab[];

const uri = decodeURIComponent(document.body.dataset.uri ?? '');

const scene: Scene = {
  phase: 'analysing',
  notices: [],
  tab: 'why',
  declarations: [],
  members: [],
  check: null,
  subformulas: [],
  drawing: null,
  marks: null,
  cursor: { selected: -1, playing: -1, fired: -1 },
  selected: null,
  why: null,
  game: null,
  families: [],
};

const toolbar = h('header', { class: 'toolbar', tabindex: -1 });
const banner = h('div', { class: 'banner', role: 'status' });
const graph = new GraphPane();
const tabs = h('div', { class: 'tabs', role: 'tablist', 'aria-label': 'Details' });
const tabBar = h('div', { class: 'row tab-bar' }, tabs, button('Export report…', { kind: 'export-report' }, { class: 'link' }));
const pane = h('div', { class: 'pane', id: 'pane', role: 'tabpanel', tabindex: 0 });
document.body.append(toolbar, banner, h('main', {}, graph.element, h('section', { class: 'details' }, tabBar, pane)));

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
  if (changed('phase', 'declarations', 'members', 'check', 'subformulas')) refill(toolbar, toolbarOf(scene));
  if (changed('phase', 'notices', 'drawing')) refill(banner, bannerOf(scene));
  if (changed('phase', 'drawing', 'marks', 'cursor')) graph.show(scene);
  if (changed('check', 'tab')) remember({ uri, check: scene.check?.info.name, tab: scene.tab });
  if (changed('tab')) {
    refill(tabs, tabNames.map(tabButton));
    pane.setAttribute('aria-label', TABS[scene.tab].title);
    pane.scrollTop = 0;
  }
  if (scene.selected && changed('tab', ...TABS[scene.tab].reads)) refill(pane, TABS[scene.tab].content(scene));
}

function tabButton(tab: Tab): HTMLElement {
  const chosen = tab === scene.tab;
  const attributes = { role: 'tab', 'aria-selected': String(chosen), 'aria-controls': 'pane', tabindex: chosen ? 0 : -1 };
  return button(TABS[tab].title, { kind: 'tab', tab }, attributes);
}
