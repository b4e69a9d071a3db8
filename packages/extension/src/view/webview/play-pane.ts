import type { Child } from '#report/dom';
import { roundsHtml } from '#report/explanation-html';
import { variablesHtml } from '#report/states';
import type { Exact, GamePosition, Move, Teams } from '#types';
import { exact } from '#words';
import { isUnknown } from '../backend.js';
import type { GameScene, Scene, Side } from '../messages.js';
import { button, dom, guardLink, h, note, picker, send, stateLink } from './widgets.js';

const SIDES: Side[] = ['ours', 'theirs'];
const ROUNDS = 200;

/** What was typed for each action. It outlives a redraw, so that a move can be repeated or corrected. */
const typed: Record<Side, Map<string, string>> = { ours: new Map(), theirs: new Map() };

export function playPane({ game, selected }: Scene): Child {
  if (!game) return note('This file has no checks that can be run.');
  const { position, rounds, side } = game;
  if (position === null) return note('Setting up the game…');
  if (position === 'none') return note('This check has no strategic operator, so there is no game to play.');
  if (isUnknown(position)) {
    return [
      note(`There is no position to play from: ${position.unknown}`),
      button('Start again', () => {
        send({ kind: 'teams' });
        send({ kind: 'reset' });
      }),
    ];
  }
  const outcome = rounds.at(-1)?.outcome ?? position.outcome;
  const valuations = position.valuation && Object.assign({}, ...rounds.map((round) => round.valuations));
  const start = rounds.at(0)?.state ?? position.state;
  return [
    h(
      'div',
      { class: 'row' },
      h(
        'label',
        {},
        'Play as',
        picker('Play as', ['our team', 'the opponent'], SIDES.indexOf(side), (place) =>
          send({ kind: 'side', side: SIDES[place] }),
        ),
      ),
      teamFields(game.types, game.teams ?? position.teams),
    ),
    h('p', { role: 'status' }, standing(game, position, outcome)),
    position.valuation && variablesHtml(dom, position.valuation, valuations?.[rounds.at(-1)?.state ?? '']),
    outcome === 'open' && moveForm(game, position),
    game.refusal && h('p', { class: 'refusal', role: 'alert' }, game.refusal),
    h(
      'p',
      { class: 'row' },
      button('Undo', { kind: 'undo' }, { off: rounds.length === 0 }),
      button('Reset', { kind: 'reset' }, { off: rounds.length === 0 && !game.busy }),
      selected !== null &&
        selected.name !== start &&
        button(`Start at ${selected.name}`, { kind: 'play-from', state: selected.name }),
    ),
    rounds.length > 0 && roundsHtml(dom, rounds, { state: stateLink, guard: guardLink, valuations, rows: ROUNDS }),
  ];
}

function standing(
  { side, rounds }: GameScene,
  { state, valuation, stage, memory, formula, winning }: GamePosition,
  outcome: GamePosition['outcome'],
): Child {
  const objective = h('code', {}, formula);
  if (outcome === 'open') {
    return [
      `Round ${rounds.length + 1}, at `,
      stateLink(state, valuation?.declared),
      memory && `, ${memory}`,
      `. Our team ${winning ? 'can' : 'cannot'} force a win from here in ${stage?.match(/^[^@]/) ? 'the nested game ' : ''}`,
      objective,
      '.',
    ];
  }
  const verdict = h('strong', {}, (outcome === 'won') === (side === 'ours') ? 'You win.' : 'You lose.');
  return [
    verdict,
    ' At ',
    stateLink(state, valuation?.declared),
    `, the objective of `,
    objective,
    outcome === 'won' ? ' is met.' : ' is broken.',
  ];
}

/** Changing a team starts a new game. */
function teamFields(types: string[], teams: Teams): Child {
  return SIDES.map((side) =>
    h(
      'span',
      { class: 'row team' },
      side === 'ours' ? 'Our agents' : 'Theirs',
      teams[side].map((size, place) => {
        const field = countField(`${side === 'ours' ? 'Our' : 'Their'} ${types[place] ?? 'agents'}`, String(size));
        field.addEventListener('change', () => {
          const count = countOf(field);
          if (count === undefined) field.value = String(size);
          else send({ kind: 'teams', teams: { ...teams, [side]: teams[side].with(place, exact(count)) } });
        });
        return types.length > 0 ? h('label', {}, h('code', {}, types[place]), field) : field;
      }),
    ),
  );
}

function moveForm({ side, types, busy }: GameScene, position: GamePosition): Child {
  const { choices, teams, moveText } = position;
  const first: Side = position.first ?? 'ours';
  const fields = choices.map((choice) => ({ ...choice, field: countField(choice.key, typed[side].get(choice.key) ?? '') }));
  const tally = h('span', { class: 'note', role: 'status' });

  /** Says how many agents idle, or what is wrong. The server has the last word on whether a move is legal. */
  function read(): Move | undefined {
    const idle = teams[side].map(BigInt);
    const move: [string, Exact][] = [];
    let mistake: string | undefined;
    for (const { key, team, field } of fields) {
      typed[side].set(key, field.value);
      const count = countOf(field);
      field.setAttribute('aria-invalid', String(count === undefined));
      if (count === undefined) mistake = `${key} needs a whole number, 0 or more.`;
      else if (count > 0n) move.push([key, exact(count)]);
      idle[team] -= count ?? 0n;
    }
    const of = (team: number): string => (types.length > 0 ? ` ${types[team]}` : '');
    const over = idle.findIndex((count) => count < 0n);
    if (over >= 0) mistake ??= `That is ${-idle[over]}${of(over)} more than the ${teams[side][over]} you have.`;
    tally.textContent = mistake ?? `${idle.map((count, team) => `${count}${of(team)}`).join(', ')} idle`;
    tally.className = mistake ? 'refusal' : 'note';
    return mistake ? undefined : Object.fromEntries(move);
  }

  function submit(): void {
    const move = read();
    if (move) send({ kind: 'move', move });
  }

  const counts = h(
    'div',
    { class: 'counts' },
    fields.map(({ key, field }) => h('label', {}, h('code', {}, key), field)),
  );
  counts.addEventListener('input', read);
  counts.addEventListener('keydown', ({ key }) => key === 'Enter' && submit());
  read();
  return h(
    'div',
    { class: 'move', role: 'group', 'aria-label': 'Your move' },
    side !== first &&
      h(
        'p',
        {},
        `The checker commits ${first === 'ours' ? 'our team' : 'the opponent'} to `,
        h('strong', {}, moveText),
        '. Your reply:',
      ),
    choices.length > 0 ? counts : note('No action is available here, so everyone idles.'),
    h(
      'p',
      { class: 'row' },
      button('Play round', submit, { class: 'primary', off: busy }),
      button('Play for me', { kind: 'move' }, { off: busy, title: 'The checker plays this round for both sides' }),
      busy ? h('span', { class: 'note' }, 'Thinking…') : tally,
    ),
  );
}

function countField(label: string, value: string): HTMLInputElement {
  return h('input', {
    type: 'text',
    inputmode: 'numeric',
    placeholder: '0',
    'aria-label': label,
    'data-key': `count ${label}`,
    value,
  });
}

function countOf({ value }: HTMLInputElement): bigint | undefined {
  return /^\s*\d*\s*$/.test(value) ? BigInt(value) : undefined;
}
