import assert from 'node:assert/strict';
import { LIMITS } from '#language';
import { MODEL, afterModel, cases, load, loadClean, transitionsOf, withGuard } from './support/marks.js';

const repeat = (count: number, make: (i: number) => string, between = '\n') =>
  Array.from({ length: count }, (_, i) => make(i)).join(between);
const nest = (depth: number, open: string, core: string, close: string) => open.repeat(depth) + core + close.repeat(depth);

describe('within the limits', () => {
  it('5 MB of text', () => {
    const count = 15_000;
    const remark = `// ${'a long remark '.repeat(21)}\n`;
    const text =
      repeat(count, (i) => `${remark}state s${i} { when x > ${i} -> s${(i + 1) % count} otherwise -> s0 }`) + `\n${MODEL}`;
    assert.ok(text.length > 5_000_000);
    assert.equal(loadClean(text).model.states.length, count + 1);
  });

  it('200,000 comments in a row', () => assert.equal(loadClean(`${MODEL}${'//\n'.repeat(200_000)}check p`).checks.length, 1));

  it('200,000 states', () => {
    const { model } = loadClean('actions x  state s[i in 1..200000] { when x > 1 -> s[min(i + 1, 200000)]  otherwise -> s[i] }');
    assert.deepEqual([model.states.length, model.states[123_456].transitions[0].target], [200_000, 123_457]);
  });

  it('a family whose first members are the largest, and one whose guards mostly fold away', () => {
    const count = (text: string) => loadClean(text).model.states.reduce((sum, { transitions }) => sum + transitions.length, 0);
    // At the rate of their first members, these would have 6,000,000 transitions.
    assert.equal(count('actions x  state s[i in 1..6000] { for j in 1..(i <= 3 ? 1000 : 1) when x == j -> s[j] }'), 3000 + 5997);
    assert.equal(count('actions x  state s[i in 1..6000] { for j in 1..1000 when j == 1 && x == j -> s[j] }'), 6000);
  });

  it('a costly constant that many members share', () => {
    const text =
      'actions a[1..100]  state s[i in 1..100, j in 1..200] { actions a[i]  when a[i] > sum(k in 1..9000: k) -> s[i, j] }';
    assert.equal(loadClean(text).model.states.length, 20_000);
  });

  it('a long `any` that a constant decides early', () =>
    assert.deepEqual(transitionsOf(withGuard('any(i in 1..1000, j in 1..100000: i == 2 && j == 5)'), 't')[0], 'true -> s'));

  it('5,000 terms in a chain', () => {
    assert.equal(transitionsOf(withGuard(`${repeat(5000, () => 'x', ' + ')} >= 10000`), 't')[0], 'x >= 2 -> s');
    assert.equal(transitionsOf(withGuard(repeat(5000, (i) => `x >= ${i}`, ' && ')), 't')[0], 'x >= 4999 -> s');
    for (const operator of ['||', '=>', '<=>']) {
      loadClean(withGuard(repeat(5000, (i) => `x > ${i} * y`, operator)));
      assert.equal(loadClean(`${MODEL}check ${repeat(5000, () => 'p', operator)}`).checks[0].check.query.operands.length, 5000);
    }
  });

  it('5,000 constants that each use the next', () => {
    const { checks } = loadClean(
      `${MODEL}${repeat(5000, (i) => `const c${i} = c${i + 1} + 1`)} const c5000 = 0  check <<c0, 0>> X p`,
    );
    assert.equal(checks[0].check.query.ours[0].term.constant, 5000n);
  });

  it('nesting up to the limits', () => {
    const depth = LIMITS.brackets - 1;
    assert.equal(transitionsOf(withGuard(nest(depth, '!!(', 'x > 1', ')')), 't')[0], 'x >= 2 -> s');
    loadClean(withGuard(nest(depth, '!all(i in 1..1: !!', 'x > 1', ')')));
    loadClean(withGuard(`${nest(depth, '-min(y, ', 'x', ')')} > 1`));
    loadClean(`${MODEL}check ${nest(64, 'forall n exists c <<c, n>> X !(', 'p', ')')}`);
    loadClean(withGuard('d0 > 1', `${repeat(450, (i) => `def d${i} = d${i + 1} + 1`)} def d450 = x`));
  });
});

describe('limit', () => {
  cases('limit', afterModel, [
    ['state t[i in «1..1000000000»] { otherwise -> s }', 'more than 1,000,000 states'],
    ['state t[i in 1..100000, j in «1..100000»] { otherwise -> s }', 'more than 1,000,000 states'],
    ['actions a[«1..1000000000»]', 'more than 500,000 actions'],
    ['check c[i in «1..1000000000»]: p', 'more than 10,000 checks'],
    ['const K = sum(i in «1..1000000000»: i)', 'This range has 1,000,000,000 values'],
    ['const «K» = sum(i in 1..100000, j in 1..100000: i)', 'more than 5,000,000 steps'],
    ['state «t»[i in 1..100000] { when x > sum(j in 1..100000: i) -> s }', 'more than 100,000,000 steps'],
  ]);

  /** The signal is polled once in 20,000 steps, so this counts work and not time. */
  for (const [text, message] of [
    ['state t[i in 0..9999] { for j in 0..500 when x == j -> t[j]  otherwise -> t[i] }', '5,000,000 transitions'],
    ['state t[i in 0..3999] { for j in 0..i when x == j -> t[j] }', '5,000,000 transitions'],
    [repeat(10, (n) => `state t${n}[i in 1..1200] { for j in 1..500 when x == i + j -> s }`), '5,000,000 transitions'],
    ['state t[i in 1..20000] { when x > sum(j in 1..10000: i) -> s }', '100,000,000 steps'],
    ['check c[i in 1..9000]: <<sum(j in 1..20000: i), 0>> X p', '100,000,000 steps'],
    ['state t { for i in 1..2000, j in 1..1000 when x == 1000 * i + j -> s }', '5,000,000 steps'],
    ['state t { when any(i in 1..100000, j in 1..100000: i * x > j * y) -> s }', '5,000,000 steps'],
  ]) {
    it(`is foreseen: ${text.slice(0, 90)}`, () => {
      let polls = 0;
      const signal = {
        get aborted() {
          return ++polls < 0;
        },
      };
      assert.match(load(MODEL + text, { signal }).diagnostics.find(({ code }) => code === 'limit').message, new RegExp(message));
      assert.ok(polls < 200, `${polls} polls`);
    });
  }

  it('counts words and symbols, and not those in comments', () => {
    const messages = (text: string) => load(text).diagnostics.flatMap(({ code, message }) => (code === 'limit' ? [message] : []));
    const sum = '+1'.repeat(LIMITS.tokens / 2);
    assert.match(messages(`${MODEL}const K = 1${sum}`).join(), /^The file has more than 3,000,000 words/);
    assert.deepEqual(messages(`${MODEL}/* ${sum} */ check p // ${sum}`), []);
  });

  const beyond = {
    'a long file of brackets': `${MODEL}const K = ${'('.repeat(2_000_000)}`,
    'a number of a million digits': `${MODEL}const K = ${'9'.repeat(1_000_000)}`,
    parentheses: withGuard(nest(5000, '(', 'x > 1', ')')),
    'unclosed parentheses': withGuard('((((x ]]]] + '.repeat(3000)),
    negations: withGuard(`${'!'.repeat(5000)}true`),
    signs: withGuard(`${'- '.repeat(5000)}x > 0`),
    conditionals: withGuard(`${'x > 1 ? true : '.repeat(5000)}false`),
    quantifiers: `${MODEL}check ${'exists c '.repeat(5000)}p`,
    'strategic operators': `${MODEL}check ${'<<1, 1>> X '.repeat(5000)}p`,
    'a chain of U': `${MODEL}check <<1, 1>> (${'⊤ U -1 < 2 U '.repeat(5000)}p)`,
    repetitions: `${MODEL}state t { ${'for i in 1..1, j in 1..1 '.repeat(5000)}otherwise -> s }`,
    'a chain of definitions': withGuard('d0 > 1', `${repeat(5000, (i) => `def d${i} = d${i + 1} + 1`)} def d5000 = x`),
    'a chain of checks': `${MODEL}${repeat(5000, (i) => `check c${i}: !c${i + 1}`)} check c5000: p`,
    'calls that double': withGuard(
      'd60(1) > 0',
      `def d0(i) = x + i ${repeat(60, (i) => `def d${i + 1}(i) = d${i}(2 * i) + d${i}(2 * i + 1)`)}`,
    ),
    'conditions that double': withGuard('d60', `def d0 = x > 1 ${repeat(60, (i) => `def d${i + 1} = d${i} <=> x > ${i} * y`)}`),
    'checks that double': `${MODEL}check c0: p ${repeat(60, (i) => `check c${i + 1}: c${i} && c${i}`)}`,
    'integers that double in length': `${MODEL}const c0 = 3 ${repeat(60, (i) => `const c${i + 1} = c${i} * c${i}`)}`,
    'a long integer in many comparisons': withGuard(
      'all(i in 1..100000: K * x > (K + 1) * y + i)',
      `const K = ${'9'.repeat(100_000)}`,
    ),
    'syntax errors': `${MODEL}${'check p q\n'.repeat(20_000)}`,
    'errors that keep operators open': withGuard(
      `${'x ? '.repeat(300)}x when : `.repeat(100),
      `def d = ${`${'x ? '.repeat(300)}x when : `.repeat(100)}`,
    ),
  };
  for (const [name, text] of Object.entries(beyond)) {
    it(`${name}: one error, and the next file is unharmed`, () => {
      assert.equal(load(text).diagnostics.filter(({ code }) => code === 'limit').length, 1);
      assert.equal(loadClean(`${MODEL}check p`).checks.length, 1);
    });
  }

  it('reports a syntax error that follows the deepest nesting that is allowed', () => {
    for (const deep of [
      `state t { ${'for i in 1..1 '.repeat(390)}otherwise -> s }`,
      `def d = ${nest(95, '! ! ! (', 'true', ')')}`,
    ]) {
      const errors = load(`${MODEL}${deep}\ncheck (`).diagnostics.filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        errors.map(({ range }) => range.start.line),
        [`${MODEL}\n`.split('\n').length - 1],
      );
    }
  });
});
