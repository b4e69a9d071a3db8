import assert from 'node:assert/strict';
import { format } from '#language';
import { load as loadFile } from '../../packages/api/src/library.js';
import { MODEL, afterModel, assertMarks, cases, load, unmark, withGuard, withLines } from '../language/support/marks.js';
import { innocent, loud, slips } from './support/mends.js';

const NUMBERS = 'const N = 10  const A = 3  const B = 2  param n\n';
const inGuard = (guard: string) => withGuard(guard, NUMBERS);
const declared = (text: string) => afterModel(NUMBERS + text);
const inCheck = (text: string) => declared(`check named: q\ncheck ${text}`);

describe('a quotient that is rounded before it multiplies', () => {
  slips('warning rounds-to-zero', declared, [
    ['const Q = 2/3 * N', 'is 0, not 2/3', 'const Q = 2 * N / 3'],
    ['const Q = N * (1/2) + 1', 'Divide last', 'const Q = N / 2 + 1'],
    ['param z = B / A * N', 'is 0, not 2/3', 'param z = B * N / A'],
    ['check <<2/3 * N, 1>> X p', 'Divide last', 'check <<2 * N / 3, 1>> X p'],
    ['check <<2/3 * n, 1>> X p', 'Divide last', 'check <<2 * n / 3, 1>> X p'],
    ['assume N - 1 <= 1/3 * n', 'Multiply both sides', 'assume 3 * (N - 1) <= n'],
    ['check min c <<c, n>> X p expect 2/3 * n', 'Divide last', 'check min c <<c, n>> X p expect 2 * n / 3'],
    ['const R = B / A  const Q = R * N', 'is 0, not 2/3'],
    ['const Q = (1 - 1/3) * N', '1/3 becomes 0 in a factor'],
  ]);
  slips('warning rounded-factor', inGuard, [
    ['x >= 3/2 * y', 'is 1, not 3/2', '2 * x >= 3 * y'],
    ['y * (3/2) < x + 1', 'Multiply both sides', 'y * 3 < 2 * (x + 1)'],
    ['x >= 3/2 * y + 1', 'Divide last', 'x >= 3 * y / 2 + 1'],
    ['x >= N / 3 * y', 'is 3, not 10/3', '3 * x >= N * y'],
    ['x >= (A / B) * y', 'is 1, not 3/2', 'B * x >= A * y'],
    ['x + -(3/2) * y > 0', 'is 1, not 3/2'],
  ]);
  cases('warning rounded-factor', declared, [
    ['const R = ‹3/2›\nconst Q = «R * N»', 'is 1, not 3/2'],
    ['const w[1..2] = [1, ‹5/2›]\nconst Q = «w[2] * N»', 'is 2, not 5/2'],
    ['def scaled(r) = «r * N»\nconst Q = scaled(‹3/2›)', 'is 1, not 3/2'],
  ]);
  innocent(declared, [
    'const Q = 2 * N / 3 + N / 2 * A + 4 / 2 * N',
    'const Q = (N / 3) * A + A * (N / 3 + 1) + A * ((N + B) / 5) + A * ((N + 2) / 7)',
    'const THIRD = N / 3  const Q = THIRD * A',
    'const Q = N / 3 * 3 + (N / A) * A',
    'check f[i in 0..9]: min c <<c, i>> X p expect 2 * (i / 3)',
    'check <<n / 3 * 2, 1>> X p',
  ]);

  it('follows the values that are set', () => {
    const codes = (value: bigint) =>
      loud(load(declared('const Q = N / 2 * A'), { set: new Map([['N', value]]) }).diagnostics).map(({ code }) => code);
    assert.deepEqual([codes(8n), codes(9n)], [[], ['rounded-factor']]);
  });
});

describe('a range that is always empty', () => {
  slips('warning empty-range', declared, [
    ['check f[i in 10..1]: p', '`f` has no member and verifies nothing', 'check f[i in 1..10]: p'],
    ['check f[i in 1..2, j in N..i]: p', 'wherever it is used, first as 10..1', 'check f[i in 1..2, j in i..N]: p'],
    ['state t[i in 2..1] { otherwise -> s }', '`t` has no member', 'state t[i in 1..2] { otherwise -> s }'],
    ['actions a[1..A - 3]', '`a` has no member'],
    ['state t[i in 1..3] { otherwise -> s }  check p expect {t[3..1]}', 'this names nothing'],
  ]);
  slips('warning empty-range', withLines, [
    ['when all(i in 3..1: x > i) -> s', 'this `all` is always `true`', 'when all(i in 1..3: x > i) -> s'],
    ['when x > sum(i in 1..0: i) -> s', 'this `sum` is always 0'],
    ['for i in 3..1 when x == i -> s', 'this line has no effect', 'for i in 1..3 when x == i -> s'],
  ]);
  innocent(declared, [
    'state t[i in 1..3] { when all(j in 1..i - 1: x > j) -> s  otherwise -> s }',
    'state t[i in 1..3] { for j in i + 1..3 when x == j -> s  otherwise -> s }',
    'def below(k) = sum(i in 1..k: i)  const Q = below(0) + below(2)',
    'const Q = A > 5 ? sum(i in 5..A: i) : 0',
  ]);
});

describe('an action that is offered only to types that cannot take it', () => {
  const typed = (text: string) => `actions yes, veto[1..2], no\n${text}\ncheck true`;
  const offering = (line: string, m = 'yes') => `type m { ${m} }  type p { no, veto[1..2] }  state s { ${line}  otherwise -> s }`;
  slips('warning untaken-action', typed, [
    [
      offering('actions no by m'),
      '`no` is offered here only to `m`',
      offering('actions no by p'),
      offering('actions no by m', 'yes, no'),
    ],
    [
      offering('actions yes, veto[1..2] by m', 'yes, veto[1]'),
      '`veto[2]` is offered',
      offering('actions yes, veto[1..2] by m', 'yes, veto[1], veto[2]'),
    ],
    ['type m { yes }  state s { actions yes, no  otherwise -> s }', 'No agent type has `no`'],
    [
      'type m { yes }  state s { when yes > no -> s  otherwise -> s }',
      'No agent type has `no`',
      'type m { yes, no }  state s { when yes > no -> s  otherwise -> s }',
    ],
  ]);
  innocent(typed, [
    offering('actions yes, no by m, p'),
    offering('actions yes, no by m  actions no by p'),
    offering('actions yes, no'),
  ]);
});

describe('a proposition outside the objective', () => {
  slips('warning precedence', inCheck, [
    ['<<0, 1>> G p && q', '`G` binds tighter than `&&`', '<<0, 1>> G (p && q)', '(<<0, 1>> G p) && q'],
    ['<<0, 1>> G !p => q', 'Write `G (!p => q)`', '<<0, 1>> G (!p => q)', '(<<0, 1>> G !p) => q'],
    ['<<0, 1>> F p ∨ !q ∧ p', '`!q ∧ p` is outside', '<<0, 1>> F (p ∨ !q ∧ p)'],
    ['<<0, 1>> p U q && (p || q)', '`U` binds tighter', '<<0, 1>> p U (q && (p || q))'],
    ['forall m <<n, m>> X p && q', '`X` binds', 'forall m <<n, m>> X (p && q)', '(forall m <<n, m>> X p) && q'],
    ['!<<1, 0>> G <<1, 0>> F p && q', '`F` binds', '!<<1, 0>> G <<1, 0>> F (p && q)'],
    ['[[0, 1]] G F<=2 p && q', 'Write `F<=2 (p && q)`', '[[0, 1]] G F<=2 (p && q)'],
    ['<<0, 1>> G p && n > 1 && q', 'is outside', '<<0, 1>> G (p && n > 1 && q)'],
  ]);
  innocent(inCheck, [
    'q => <<0, 1>> G p',
    '<<0, 1>> (G p) && q',
    '<<0, 1>> G (p || q) && q',
    '<<0, 1>> G p && <<1, 0>> F q',
    '<<0, 1>> G p && named',
    '<<n, 1>> G p => n > 1',
  ]);
});

describe('a binder that hides a name', () => {
  cases('warning shadowed', (text) => afterModel(text), [
    [
      'state t[«y» in 0..1] { when x > y -> s  otherwise -> s }',
      'hides an action of the same name, so here `y` counts no agents',
    ],
    ['const ‹K› = 2\nstate t { for «K» in 0..1 when x == K -> s  otherwise -> s }', 'hides a constant'],
    ['state t[‹i› in 0..1] { when all(«i» in 0..1: x > i) -> s  otherwise -> s }', 'hides an index'],
    ['def ‹total› = 3\ndef d = sum(«total» in 0..1: total)', 'hides a definition'],
    ['param ‹n›\nstate t[«n» in 0..1] { otherwise -> s }', 'hides a parameter'],
    ['def ahead(«x») = x > y', 'hides an action'],
    ['state t { when exists «y» (x == 2 * y) -> s  otherwise -> s }', 'hides an action'],
    ['check forall «y» <<1, y>> X p', 'hides an action'],
    ['check f[‹c› in 0..1]: exists «c» <<c, 1>> X p', 'hides an index'],
    ['check exists ‹c› (<<c, 1>> X p && exists «c» <<c, 2>> X p)', 'hides a variable'],
  ]);
  innocent(declared, [
    'check forall n (<<1, n>> X p => exists n <<n, 1>> X p)',
    'check exists c <<c, 1>> X exists c <<c, 2>> X p',
    'const Q = sum(i in 1..2: i) + sum(i in 1..3: i)',
    'check forall s <<1, s>> X p  check f[p in 0..1]: q',
  ]);
});

describe('a doubtful comment', () => {
  slips('warning doubtful-comment', declared, [
    ['const Q = N // 2 + 1', '`2 + 1` is ignored', 'const Q = N / 2 + 1', 'const Q = N  // 2 + 1'],
    ['const Q = (N + A)//B', '`B` is ignored', 'const Q = (N + A)/B', 'const Q = (N + A)  //B'],
    ['const Q = 2 * N // 3  // two thirds', '`3` is ignored', 'const Q = 2 * N / 3  // two thirds'],
    ['assume A <= n // 3', 'To divide, write `/`', 'assume A <= n / 3'],
    ['def share(k) = N // (k + 1)', 'To divide', 'def share(k) = N / (k + 1)'],
    ['check min c <<c, n>> X p expect n // 2', 'To divide', 'check min c <<c, n>> X p expect n / 2'],
    ['const Q = 3 -- B', 'two minus signs', 'const Q = 3  // B', 'const Q = 3 - - B'],
    ['const Q = 3\n––B', 'two minus signs'],
    ['/* first\ncheck a: p\n/* second */', 'opens on line 5', '/* first */\ncheck a: p\n/* second */'],
    ['/** one /** two */', 'Comments do not nest'],
    ['// note\u2028check a: p', 'U+2028 may be shown as a line end', '// note\ncheck a: p', '// note check a: p'],
    ['// note\x85check a: p', 'U+0085', '// note\ncheck a: p'],
    ['// note\fcheck a: p', '`check a: p` is ignored'],
  ]);
  innocent(declared, [
    'const Q = 2 // 2 for each gate',
    'const Q = N // 50%',
    'const Q = N // nodes',
    'const Q = 6  // B * A',
    'const Q = 7 // 3 * B + 1',
    'const Q = 6 // N / 2 + 1',
    'const Q = N / 2 + 1 // 6',
    'const Q = N\n// 2',
    'actions z // 2',
    'const Q = 3 - -B // a -- b /* c',
    '/* see models/*.hdmas -- and // more */ /*/ a */ /* b /*/',
    '// the end of a page\f',
  ]);

  it('is pointed out beside the error that it causes', () => {
    const codes = loud(load(afterModel('state t {\n when x > y // 2 -> s\n otherwise -> s }')).diagnostics).map(
      ({ code }) => code,
    );
    assert.deepEqual(codes.sort(), ['doubtful-comment', 'syntax']);
  });

  it('is neither made nor hidden by the formatter', () => {
    for (const [value, warnings] of [
      ['3 -- B', 1],
      ['- -B', 0],
      ['N//2', 1],
      ['N   // 2', 0],
    ] as const)
      assert.equal(loud(load(format(declared(`const Q = ${value}`)).text).diagnostics).length, warnings, value);
  });
});

describe('a proposition that no play sees', () => {
  const STATES = 'actions x\nprops p, bad, won[1..2]\nstate s { labels p, won[1]  when x > 0 -> s  otherwise -> s }\n';
  const diagnosticsOf = async (text: string, set = {}) => loud((await loadFile(text, { set })).diagnostics);
  for (const [text, message] of [
    ['check <<0, 1>> G !«bad»\ncheck !bad', '`bad` labels no state'],
    ['check f[i in 1..2]: <<0, 1>> G !«won[i]»', '`won[2]` labels no state'],
    ['state t[i in 0..1] { labels bad if i > 1  otherwise -> s }\ncheck !«bad» expect {s, t[0..1]}', 'labels no state'],
    ['state t { labels bad  otherwise -> s }\ncheck p => <<1, 1>> G !«bad»', 'no play from `s` reaches, such as `t`'],
  ])
    it(JSON.stringify(text), async () =>
      assertMarks(STATES + text, 'warning unlabelled', message, await diagnosticsOf(unmark(STATES + text).text)),
    );

  it('but not if the check speaks of every state, or does not use it', async () =>
    assert.deepEqual(await diagnosticsOf(`${STATES}state t { labels bad  otherwise -> s }\ncheck bad expect {t}`), []));

  it('depends on the values that the parameters may have', async () => {
    const text =
      'param n  actions x  props bad  state s { when x > 0 && x < n -> t  otherwise -> s }  state t { labels bad  otherwise -> t }  ' +
      'check <<0, 1>> G !bad';
    const codes = async (more: string, set = {}) => (await diagnosticsOf(text + more, set)).map(({ code }) => code);
    const lost = ['dead-transition', 'unlabelled'];
    assert.deepEqual([await codes(''), await codes(' assume n <= 1'), await codes('', { n: 1 })], [[], lost, lost]);
  });
});

it('a transition that never fires may be what its author set out to show', async () => {
  const { diagnostics } = await loadFile(`${MODEL}state t { when 2 * x == 1 -> s  otherwise -> t }  check p`);
  assert.match(loud(diagnostics)[0].message, /never fires.*If that is what you set out to show, it is proved/);
});
