import type { Attack, Explanation, Round, Strategy } from '#api/types';
import { type Child, type Dom, table } from './dom.js';
import { grouped } from './excerpt.js';

export interface ExplanationStyle {
  /** Shows a state's name, for instance as a link. */
  state: (name: string) => Child;
  /** A longer table shows its first rows and its last, and says how many lie between. */
  rows: number;
}

const NEXT_STATES = 8;

export function explanationHtml(dom: Dom, explanation: Explanation, style: ExplanationStyle): HTMLElement {
  const { h } = dom;
  const { claim, strategy, attack, because } = explanation;
  return h(
    'div',
    { class: 'explanation' },
    h('p', {}, claim),
    strategy && strategy.steps.length > 0 && strategyHtml(dom, strategy, style),
    attack && attackHtml(dom, attack, style),
    because.length > 0 &&
      h(
        'ul',
        {},
        because.map((reason) => h('li', {}, explanationHtml(dom, reason, style))),
      ),
  );
}

export function roundsHtml(dom: Dom, rounds: Round[], style: ExplanationStyle, loopsTo?: number): HTMLElement {
  const rows = abridged(rounds, style.rows, (round, place) => [
    place === loopsTo ? dom.h('strong', { title: 'The loop starts here' }, `↻ ${place + 1}`) : String(place + 1),
    style.state(round.state),
    moveHtml(dom, round.oursText),
    moveHtml(dom, round.theirsText),
    dom.h('code', {}, round.guard),
    style.state(round.next),
  ]);
  return table(dom, 'Rounds', ['Round', 'At', 'Our move', 'Their reply', 'Guard', 'Next'], rows);
}

function strategyHtml(dom: Dom, { steps }: Strategy, style: ExplanationStyle): HTMLElement {
  const rows = abridged(steps, style.rows, ({ state, text, next }) => [
    style.state(state),
    moveHtml(dom, text),
    [
      next.slice(0, NEXT_STATES).map((name, place) => [place > 0 && ', ', style.state(name)]),
      next.length > NEXT_STATES && ` and ${grouped(next.length - NEXT_STATES)} more`,
    ],
  ]);
  return table(dom, 'Strategy', ['At', 'Our move', 'A reply can lead to'], rows);
}

function attackHtml(dom: Dom, { rounds, loopsTo, ending }: Attack, style: ExplanationStyle): Child {
  return [rounds.length > 0 && roundsHtml(dom, rounds, style, loopsTo), dom.h('p', {}, ending)];
}

/** A line may break between two actions, but not between an action and its count. */
function moveHtml({ h }: Dom, text: string): Child {
  return text.split(/(?<=,) /).map((part, place) => [place > 0 && ' ', h('span', { class: 'count' }, part)]);
}

function abridged<Item>(items: Item[], limit: number, row: (item: Item, place: number) => Child[]): Child[][] {
  if (items.length <= limit) return items.map(row);
  const last = items.length - 1;
  return [...items.slice(0, limit - 2).map(row), ['⋮', `${grouped(items.length - limit + 1)} more`], row(items[last], last)];
}
