import type { Attack, Explanation, GuardReading, Round, Valuations } from '#types';
import { grouped } from '#words';
import { type Child, type Dom, table } from './dom.js';
import { NEEDED, abridged, byMove, closestLead, conditionOf, everywhere, isWhole, type MoveGroup } from './explanation-parts.js';
import { variablesHtml } from './states.js';

export interface ExplanationStyle {
  /** Shows a state's name, for instance as a link. */
  state: (name: string, label?: string) => Child;
  /** In a model with variables. */
  valuations?: Valuations;
  /** Likewise for a guard, which is written at a site. */
  guard: (text: string, site: number) => Child;
  /** A longer table shows its first rows and its last, and says how many lie between. */
  rows: number;
}

/** Of states that are names, and of states that are tables. */
const MOST_NAMES = 8;
const MOST_TABLES = 2;

export function explanationHtml(dom: Dom, explanation: Explanation, style: ExplanationStyle): HTMLElement {
  return dom.h(
    'div',
    { class: 'explanation' },
    dom.h('p', {}, explanation.claim),
    groundsHtml(dom, explanation, { ...style, valuations: explanation.valuations }),
  );
}

/** A state with variables is its declared name over a small table of them. */
function stateHtml(dom: Dom, name: string, style: ExplanationStyle, before?: string): Child {
  const { valuations = {} } = style;
  if (!Object.hasOwn(valuations, name)) return style.state(name);
  return dom.h(
    'div',
    { class: 'valued' },
    style.state(name, valuations[name].declared),
    variablesHtml(dom, valuations[name], valuations[before ?? name]),
  );
}

/** A reason is folded if a table stands above it, or two reasons before it. */
function groundsHtml(dom: Dom, { strategy, rule, attack, because: all }: Explanation, style: ExplanationStyle): Child {
  const { h } = dom;
  const because = all.filter(({ aside }) => !aside);
  const groups = byMove((strategy ?? rule)?.steps ?? []);
  const hasTable = groups.length > 0 || (attack?.rounds.length ?? 0) > 0;
  const reasonHtml = (reason: Explanation, place: number): Child => {
    if (!reason.strategy && !reason.rule && !reason.attack && reason.because.length === 0) return h('p', {}, reason.claim);
    const open = !hasTable && place < 2 && !because[place - 1]?.rule;
    return h('details', { open: open ? '' : undefined }, h('summary', {}, reason.claim), groundsHtml(dom, reason, style));
  };
  return [
    groups.length > 0 && strategyHtml(dom, groups, style),
    attack && attackHtml(dom, attack, style),
    because.length > 0 &&
      h(
        'ul',
        {},
        because.map((reason, place) => h('li', {}, reasonHtml(reason, place))),
      ),
    all.filter(({ aside }) => aside).map(reasonHtml),
  ];
}

export function roundsHtml(dom: Dom, rounds: Round[], style: ExplanationStyle, loopsTo?: number): HTMLElement {
  const rows = someRows(rounds, style.rows, (round, place) => [
    place === loopsTo ? dom.h('strong', { title: 'The loop starts here' }, `↻ ${place + 1}`) : String(place + 1),
    stateHtml(dom, round.state, style),
    ...(round.first ? [round.theirsText, round.oursText] : [round.oursText, round.theirsText]).map((text) => moveHtml(dom, text)),
    stateHtml(dom, round.next, style, round.state),
  ]);
  const element = table(
    dom,
    'Rounds',
    ['Round', 'At', ...(rounds.at(0)?.first ? ['Their move', 'Our reply'] : ['Our move', 'Their reply']), 'Next'],
    rows,
  );
  const remarks = someRows(rounds, style.rows, (round) => [firingHtml(dom, round, style)]);
  return withRemarks(
    dom,
    element,
    remarks.map((cells) => cells.length === 1 && cells[0]),
    1,
  );
}

function strategyHtml(dom: Dom, groups: MoveGroup[], style: ExplanationStyle): HTMLElement {
  const most = style.valuations ? MOST_TABLES : MOST_NAMES;
  const names = (states: string[], before?: string): Child => [
    states.slice(0, most).map((name, place) => [place > 0 && !style.valuations && ', ', stateHtml(dom, name, style, before)]),
    states.length > most && ` and ${grouped(states.length - most)} more`,
  ];
  const rows = someRows(groups, style.rows, ({ states, memory, text, next }) => [
    [everywhere(groups) ?? names(states), memory && dom.h('div', { class: 'memory' }, memory)],
    moveHtml(dom, text),
    names(next, states.length === 1 ? states[0] : undefined),
  ]);
  const remarks = someRows(groups, style.rows, (group) => [
    (group.closest?.decisive || group.closest?.first) && [
      dom.h('div', {}, `${closestLead(group.closest, group)}:`),
      firingHtml(dom, group.closest, style),
    ],
  ]);
  const element = table(
    dom,
    'Strategy',
    groups[0].closest?.first ? ['At', 'Our reply', 'Next'] : ['At', 'Our move', 'A reply can lead to'],
    rows,
  );
  return withRemarks(
    dom,
    element,
    remarks.map((cells) => cells.length === 1 && cells[0]),
    0,
  );
}

/** Puts each remark under its row, across all columns but the first few. */
function withRemarks({ h }: Dom, element: HTMLElement, remarks: Child[], indent: number): HTMLElement {
  for (const [place, row] of [...element.querySelectorAll('tbody tr')].entries()) {
    if (!remarks[place]) continue;
    row.setAttribute('class', 'remarked');
    row.after(
      h(
        'tr',
        { class: 'remark' },
        indent > 0 && h('td', { colspan: indent }),
        h('td', { colspan: row.children.length - indent }, remarks[place]),
      ),
    );
  }
  return element;
}

/** The guard that fires in a round, and the values that decide it. */
function firingHtml(dom: Dom, { guard, site, decisive }: Round, style: ExplanationStyle): Child {
  const { h } = dom;
  if (decisive?.neededBy === undefined)
    return h('div', {}, style.guard(guard, site), ' fires', decisive && valuesHtml(dom, 'since', decisive));
  return h(
    'div',
    {},
    `${NEEDED[decisive.neededBy]} `,
    style.guard(conditionOf(decisive), decisive.site),
    valuesHtml(dom, 'but', decisive),
  );
}

function valuesHtml({ h }: Dom, link: string, reading: GuardReading): Child {
  const values = reading.parts.map(({ text, value }) => [
    isWhole(reading) ? 'it' : h('code', {}, text),
    ' is ',
    h('code', { class: 'count' }, value),
  ]);
  if (values.length <= 1) return values.map((value) => [`, ${link} `, value]);
  return [`, ${link}:`, values.map((value) => h('div', { class: 'part' }, value))];
}

function attackHtml(dom: Dom, { rounds, loopsTo, ending }: Attack, style: ExplanationStyle): Child {
  return [rounds.length > 0 && roundsHtml(dom, rounds, style, loopsTo), dom.h('p', {}, ending)];
}

/** A line may break between two actions, but not between an action and its count. */
function moveHtml({ h }: Dom, text: string): Child {
  return text.split(/(?<=,) (?=[^)]*(?:\(|$))/).map((part, place) => [place > 0 && ' ', h('span', { class: 'count' }, part)]);
}

function someRows<Item>(items: Item[], most: number, row: (item: Item, place: number) => Child[]): Child[][] {
  return abridged(items, { most, first: most - 2, last: 1 }, row, (left) => ['⋮', `${grouped(left)} more`]);
}
