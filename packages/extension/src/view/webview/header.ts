import type { Child } from '#report/dom';
import { isDue, statusHtml } from '#report/status';
import { isUnknown } from '../backend.js';
import type { Scene } from '../messages.js';
import { button, dom, h, picker, send, optionText } from './widgets.js';

export function toolbarOf({ check, declarations, members, subformulas, phase }: Scene): Child {
  if (!check) return phase === 'ready' && h('span', { class: 'note' }, 'No check to colour by');
  const { info, status, subformula } = check;
  const choose = (names: string[]) => (place: number) => send({ kind: 'choose', name: names[place] });
  const colourings = ['the whole check', ...subformulas.map(({ text, depth }) => '\u2003'.repeat(depth) + optionText(text))];
  const ready = phase === 'ready';
  return [
    h(
      'label',
      {},
      'Check',
      picker('Check', declarations, declarations.indexOf(info.family?.name ?? info.name), choose(declarations)),
    ),
    members.length > 0 &&
      picker(
        'Member',
        members.map((name) => name.slice(name.indexOf('['))),
        members.indexOf(info.name),
        choose(members),
      ),
    statusHtml(dom, ready || status === 'unchecked' ? status : 'outdated'),
    ready && status === 'running' && button('Stop', { kind: 'stop' }, { 'data-key': 'run' }),
    ready && isDue(status) && button('Check now', { kind: 'run', name: info.name }, { class: 'primary', 'data-key': 'run' }),
    h(
      'label',
      { class: 'colouring' },
      'Colour by',
      picker('Colour by', colourings, subformula + 1, (place) => send({ kind: 'subformula', place: place - 1 })),
    ),
  ];
}

/** An input for each open parameter. */
export function valuesOf({ instance, phase }: Scene): Child {
  if (!instance) return undefined;
  const { values, changed, answer } = instance;
  const fields = Object.entries(values).map(([parameter, value]) => {
    const attributes = { type: 'number', min: 0, 'data-key': `value ${parameter}`, value: String(value) };
    const field = h('input', { ...attributes, disabled: phase === 'ready' ? undefined : '' });
    field.addEventListener('change', () => {
      if (/^\d+$/.test(field.value)) send({ kind: 'value', parameter, value: field.value });
      else field.value = String(value);
    });
    return h('label', {}, h('code', {}, parameter), '=', field);
  });
  const verdict = phase === 'ready' && (isUnknown(answer) ? answer.unknown : (answer ?? ''));
  return [
    'For',
    fields,
    h('span', { class: isUnknown(answer) ? 'refusal' : undefined, role: 'status' }, verdict),
    changed &&
      button('Reset', { kind: 'first-values' }, { class: 'link', title: 'Go back to the values that the checker chose' }),
  ];
}

export function pinOf({ subject }: Scene): Child {
  const pinned = subject?.pinned ?? false;
  const title = pinned ? 'Follow the active model and the cursor again' : 'Stay on this model and this check';
  return button('Pin', { kind: 'pin', on: !pinned }, { 'aria-pressed': String(pinned), title });
}

export function bannerOf({ phase, notices, drawing }: Scene): Child {
  const reason = {
    ready: undefined,
    analysing: drawing ? 'Out of date: the text has changed.' : 'Reading the model…',
    invalid: drawing ? 'Out of date: the model has an error. This is the last version without one.' : 'The model has an error.',
    closed: 'Out of date: the file is closed, or the server has stopped.',
  }[phase];
  return [reason && h('p', { class: 'stale' }, reason), notices.map((notice) => h('p', {}, notice))];
}
