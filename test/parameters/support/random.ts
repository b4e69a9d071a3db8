/**
 * Random files with parameters in guards and counts, and their meaning by brute force. `x0` and `x1` are actions, `x2` and
 * `x3` stay open, and `x4` is an open parameter that each check binds, within a bound that lets us try all its values.
 */
import fc from 'fast-check';
import { truthOf } from '../../core/support/enumerate.js';
import { guards } from '../../core/support/guards.js';
import { can, not, prop } from '../../core/support/setting.js';

const half = (n) => Math.floor(n / 2);
const COUNTS = [
  ['x2', (x) => x[2]],
  ['x3', (x) => x[3]],
  ['1', () => 1],
  ['x2 - x3', (x) => x[2] - x[3]],
  ['(x2 + 1) / 2', (x) => half(x[2] + 1)],
  ['x4', (x) => x[4]],
  ['x2 - x4', (x) => x[2] - x[4]],
  ['min(x3, 2)', (x) => Math.min(x[3], 2)],
];
const ASSUMPTIONS = [
  ['true', () => true],
  ['x3 <= x2', (x) => x[3] <= x[2]],
  ['x2 % 2 == 1', (x) => x[2] % 2 === 1],
  ['x4 >= 1', (x) => x[4] >= 1],
  ['x4 != x3', (x) => x[4] !== x[3]],
];
const LITERALS = [
  ['p', prop('p', 0)],
  ['q', prop('q', 1)],
  ['!p', not(prop('p', 0))],
];

const guard = fc.oneof(
  guards([0, 1, 2], { size: 2, depth: 0 }),
  guards([0, 1, 3, 4], { size: 2, depth: 0 }),
  guards([0, 1, 4], { size: 2, depth: 1 }),
);
const state = fc.record({
  labels: fc.subarray([0, 1]),
  cases: fc.array(fc.record({ guard, target: fc.nat(2) }), { minLength: 1, maxLength: 2 }),
  otherwise: fc.nat(2),
});
const game = fc.record({
  ours: fc.constantFrom(...COUNTS),
  theirs: fc.constantFrom(...COUNTS),
  temporal: fc.constantFrom('X', 'G', 'F'),
  goal: fc.constantFrom(...LITERALS),
});

export const files = fc
  .record({
    states: fc.array(state, { minLength: 3, maxLength: 3 }),
    assumption: fc.constantFrom(...ASSUMPTIONS),
    binder: fc.constantFrom('exists', 'forall', 'min', 'max'),
    game,
    joint: fc.constantFrom('&&', '||', '=>'),
    other: fc.oneof(game, guards([2, 3, 4], { size: 2, depth: 0 })),
  })
  .map((file) => ({ ...file, text: textOf(file), [fc.toStringMethod]: () => textOf(file) }));

function textOf({ states, assumption, binder, game, joint, other }) {
  const stateText = ({ labels, cases, otherwise }, number) =>
    `state s${number} { ${labels.map((label) => `labels ${'pq'[label]}`).join(' ')} ${cases
      .map(({ guard, target }) => `otherwise when ${guard.text} -> s${target}`)
      .join('  ')}  otherwise -> s${otherwise} }`;
  const partText = (part) => part.text ?? `<<${part.ours[0]}, ${part.theirs[0]}>> ${part.temporal} ${part.goal[0]}`;
  return [
    'param x2, x3, x4  actions x0, x1  props p, q',
    `assume ${assumption[0]}`,
    ...states.map(stateText),
    `check c: ${binder} x4 (x4 <= x3 + 1 ${binder === 'forall' ? '=>' : '&&'} (${partText(game)} ${joint} ${partText(other)}))`,
  ].join('\n');
}

/** The answer at the initial state for `x2` and `x3`. Undefined outside the domain. */
export function answerAt({ states, assumption, binder, game, joint, other }, x2, x3) {
  const counts = [game, other].flatMap((part) => (part.text ? [] : [part.ours, part.theirs]));
  const sides = [assumption, ...counts.map(([text, value]) => [text, (x) => value(x) >= 0])];
  const met = (bound, x) => sides.every(([text, test]) => text.includes('x4') !== bound || test(x));
  if (!met(false, [0, 0, x2, x3])) return undefined;

  const rows = Array.from({ length: x3 + 2 }, (_, x4) => [0, 0, x2, x3, x4]).filter((x) => met(true, x));
  const good = rows.filter((x) => {
    const fix = ({ guard, target }) => ({ target, guard: { test: (taken) => guard.test([...taken, ...x.slice(2)]) } });
    const model = { width: 2, states: states.map((each) => ({ ...each, available: [[0, 1]], cases: each.cases.map(fix) })) };
    const [left, right] = [game, other].map((part) =>
      part.text ? part.test(x) : truthOf(model, can(part.ours[1](x), part.theirs[1](x), part.temporal, part.goal[1]))[0],
    );
    return joint === '&&' ? left && right : joint === '||' ? left || right : !left || right;
  });
  if (binder === 'exists' || binder === 'forall') return binder === 'exists' ? good.length > 0 : good.length === rows.length;
  return good.at(binder === 'min' ? 0 : -1)?.[4] ?? 'none';
}
