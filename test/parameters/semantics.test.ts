import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { InputError, check, load } from '../../packages/api/src/library.js';
import { assertMarks, unmark } from '../language/support/marks.js';

const FORK = readFileSync('examples/bft-fork.hdmas', 'utf8');
const VOTE = `actions yes, no  props passed
  state open { when yes > no -> law  otherwise -> open }
  state law { labels passed  otherwise -> law }\n`;

async function only(text, options?) {
  const { checks, diagnostics } = await check(text, options);
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity !== 'hint'),
    [],
  );
  return checks.at(-1);
}

const fields = (result, ...names) => names.map((name) => result[name]);

describe('open parameters', () => {
  it('give a result its formula, domain and smallest counterexample, and no values', async () => {
    const result = await only(`param n, f\n${VOTE}check <<n - f, f>> F passed`);
    assert.deepEqual(fields(result, 'status', 'formula', 'domain', 'counterexample', 'states', 'dependent', 'initial'), [
      'fail',
      'n > 2 * f',
      'f <= n',
      { n: 0, f: 0 },
      ['law'],
      ['open'],
      undefined,
    ]);
    assert.equal(result.summary, 'holds exactly when n > 2 * f, given f <= n; it fails first for n = 0 and f = 0');
    const least = await only(`param n\n${VOTE}check min c <<c, n>> F passed`);
    assert.deepEqual(fields(least, 'status', 'formula', 'values', 'domain', 'summary'), [
      'pass',
      'n + 1',
      undefined,
      undefined,
      'c = n + 1',
    ]);
  });

  it('give a constant formula an initial value, and a check that binds them all no formula', async () => {
    assert.deepEqual(fields(await only(`param n\n${VOTE}check <<n + 1, n>> F passed`), 'formula', 'initial'), ['true', true]);
    assert.deepEqual(fields(await only(`param n\n${VOTE}check min c <<c, 2>> F passed`), 'formula', 'initial', 'values'), [
      '3',
      3,
      undefined,
    ]);
    assert.deepEqual(fields(await only(`param n\n${VOTE}check forall n <<n + 1, n>> F passed`), 'formula', 'initial'), [
      undefined,
      true,
    ]);
  });

  it('fail an expectation where it first differs, however far out', async () => {
    const result = await only(`param n\n${VOTE}check min c <<c, n>> F passed expect n == 1000000 ? none : n + 1`);
    assert.deepEqual(fields(result, 'status', 'counterexample'), ['fail', { n: 1_000_000 }]);
    assert.match(result.summary, /for n = 1000000 it is 1000001, expected none$/);
  });

  it('never take a negative expectation for none or unbounded', async () => {
    for (const expected of ['-1', '-2', 'n - n - 1'])
      assert.equal((await only(`param n\ncheck min c (c < 0) expect ${expected}`)).status, 'fail');
  });

  it('must meet an expected set of states at every value', async () => {
    const result = await only(`param n\n${VOTE}check <<5, n>> F passed expect {open, law}`);
    assert.deepEqual(fields(result, 'status', 'counterexample', 'missing', 'extra'), ['fail', { n: 5 }, ['open'], []]);
    assert.equal((await only(`param n\nassume n < 5\n${VOTE}check <<5, n>> F passed expect {open, law}`)).status, 'pass');
  });

  it('are not zero in a guard, although no agent can raise them', async () => {
    const text =
      'param q  actions yes  props p  state s { when yes >= q -> t  otherwise -> s }  state t { labels p  otherwise -> t }';
    assert.equal((await only(`${text} check <<3, 0>> X p`)).formula, 'q <= 3');
    assert.equal((await only(`${text} check <<0, 0>> X p`)).formula, 'q == 0');
  });

  it('are fixed by set only where no quantifier binds them', async () => {
    const { checks } = await check(FORK, { set: { n: 7, f: 2, q: 1 } });
    const initial = Object.fromEntries(checks.map((result) => [result.name, result.initial]));
    assert.deepEqual(initial, {
      safe: false,
      live: true,
      least_quorum: 5,
      possible: true,
      tolerated: 2,
      two_f_plus_one: true,
      two_thirds: true,
    });
    assert.ok(checks.every(({ status, formula }) => status === 'pass' && formula === undefined));
    assert.equal((await (await load(FORK, { set: { n: 9 } })).check('possible')).formula, 'f <= 2');
  });

  it('differ from a parameter with a value, which a quantifier only hides', async () => {
    const text =
      'param q = 2  actions yes  props p  state s { when yes >= q -> t  otherwise -> s }  state t { labels p  otherwise -> t }';
    const { checks, diagnostics } = await check(`${text} check min q <<q, 0>> X p`);
    assert.deepEqual([checks[0].initial, diagnostics.map(({ code }) => code)], [2, ['shadowed']]);
  });
});

describe('side conditions', () => {
  for (const [query, initial] of [
    ['min c <<c, 1000 - c>> X passed', 501],
    ['max c <<c, 1000 - c>> X passed', 1000],
    ['max c <<c, 0>> X passed && c % 2 == 0', 'unbounded'],
    ['forall c <<c - 3, 0>> X passed', false],
    ['min c <<c - 3, 0>> X passed', 4],
    ['forall n exists c (c <= 2 * n + 1 && <<c / 2 + 1, n>> X passed)', true],
    ['exists c forall n (n <= 7 => <<c, n>> X passed && c < 8)', false],
  ]) {
    it(`give ${query} the answer ${initial}`, async () => assert.equal((await only(`${VOTE}check ${query}`)).initial, initial));
  }

  it('restrict the innermost binder of a variable that they use, and else the domain', async () => {
    const head = 'param n, f\nassume f <= n && n >= 2\n';
    assert.deepEqual(fields(await only(`${head}check max f (f >= 0)`), 'formula', 'domain'), ['n', 'n >= 2']);
    assert.deepEqual(fields(await only(`${head}check min n (n >= 0)`), 'formula', 'domain'), ['max(f, 2)', undefined]);
    assert.equal((await only(`${head}check forall f exists n (n < f)`)).initial, false);
  });

  it('hold for a variable that is free in one part and bound in another', async () => {
    const result = await only('param n, f\nassume f <= n\ncheck (exists f f > 0) && f <= n');
    assert.deepEqual(fields(result, 'formula', 'domain'), ['n > 0', 'f <= n']);
  });

  const refused = (marked, message, set = {}) =>
    it(`refuse ${marked.replace(VOTE, '').replace(/\s+/g, ' ')}`, async () => {
      const { diagnostics, checks } = await check(unmark(marked).text, { set });
      assertMarks(marked, 'assumption', message, diagnostics);
      assert.deepEqual(checks, []);
    });
  refused('param n, f\nassume ‹n > 3 * f›\nassume f > 0\nassume «n < f»\ncheck n > 0', 'contradict each other');
  refused('param n\nassume «n < 0»\ncheck n > 0', 'holds for no natural numbers');
  refused('param n, f\nassume «f <= n»\ncheck exists f f > n', 'With n = 2 and f = 3, the assumption `f <= n` does not hold', {
    n: 2,
    f: 3,
  });
  refused('param n = 2\nassume «n > 2»\ncheck n > 0', 'With n = 2');
  refused(`param n\nassume ‹n > 5›\n${VOTE}check «few»: <<‹5 - n›, 0>> X passed`, 'no values for which');
  refused(`param n\n${VOTE}check «few»: <<‹5 - n›, 0>> X passed`, 'With n = 6', { n: 6 });
  refused(`${VOTE}check «forall c» <<‹c - 5›, ‹3 - c›>> X passed`, 'There is no `c`');
});

describe('determinism', () => {
  const model = (assume) => `param n, q  ${assume}  actions a
    state s { when a >= q -> s  when a < n -> t  otherwise -> s }  state t { otherwise -> t }  check true`;

  it('must hold for all values, and its witness has the smallest', async () => {
    const [{ code, witness, message }] = (await check(model('assume q >= 2'))).diagnostics;
    assert.deepEqual([code, witness], ['overlap', { n: 3, q: 2, a: 2 }]);
    assert.match(message, /for n = 3 and q = 2, with a = 2/);
  });

  it('need not hold outside the assumptions, nor for other values than the set ones', async () => {
    assert.equal((await check(model('assume n <= q'))).status, 'pass');
    assert.equal((await check(model(''), { set: { n: 2, q: 5 } })).status, 'pass');
    assert.equal((await check(`${model('')} check exists q q > 0`, { set: { n: 2, q: 5 } })).status, 'error');
  });

  it('is not remembered from other assumptions', async () => {
    assert.equal((await check(model('assume n <= q'))).status, 'pass');
    assert.equal((await check(model('assume n <= q + 1'))).status, 'error');
  });
});

describe('a condition as a formula', () => {
  it('needs no state', async () => {
    const file = await load('param n\ndef big = n > 3\ncheck big || (n + 1) / 2 <= 2 expect {start}');
    assert.deepEqual([file.model.states, (await file.check('#1')).status], [['start'], 'pass']);
  });

  it('gives a bare name to a proposition first', async () =>
    assert.equal((await only(`def passed = true\n${VOTE}check passed`)).initial, false));

  it('binds tighter than every formula operator', async () => {
    assert.equal(
      (await only(`param n\n${VOTE}check !n > 3 && <<1, 0>> n > 0 U passed`)).formula.split(' && ').sort().join(),
      'n <= 3,n > 0',
    );
  });
});

describe('an open check at some values', () => {
  it('is explained and played at its counterexample, or else where its answer is close', async () => {
    const file = await load(`${FORK}\ncheck always: n > 3 && q > f => safe`);
    const { instance } = await file.check('safe');
    assert.ok(2 * instance.q > instance.n + instance.f && 2 * (instance.q - 1) <= instance.n + instance.f && instance.f > 0);
    assert.deepEqual((await file.check('always')).instance, { n: 4, f: 0, q: 1 });
    assert.match((await file.explain('always')).claim, /^For n = 4, f = 0 and q = 1: /);
  });

  it('follows the values that it is given', async () => {
    const [file, values] = [await load(FORK), { n: 5, f: 1, q: 3 }];
    assert.equal((await file.check('safe', { values })).initial, false);
    const { attack } = await file.explain('safe', { values });
    assert.deepEqual(attack.rounds[0].theirs, { 'honest.sign_a': 2, 'honest.sign_b': 2, 'faulty.sign_both': 1 });
    assert.deepEqual((await file.position('safe', {}, { values })).teams.theirs, [4, 1]);
    await assert.rejects(
      file.explain('safe', { values: { n: 1, f: 2 } }),
      (error) => error instanceof InputError && /f <= n/.test(error.message),
    );
    await assert.rejects(file.check('safe', { values: { z: 1 } }), InputError);
  });

  it('has a formula at every state, and a plot within its domain', async () => {
    const file = await load(FORK);
    assert.deepEqual(await Promise.all(['commit', 'fork'].map((state) => file.formulaAt('least_quorum', state))), [
      { formula: '0' },
      { formula: 'none' },
    ]);
    const { axes, points } = await file.plot('least_quorum');
    assert.deepEqual(axes, ['n', 'f']);
    assert.ok(points.length > 50 && points.every(({ at: [n, f], answer }) => f <= n && answer === Math.floor((n + f) / 2) + 1));
  });
});

describe('otherwise when', () => {
  it('gives way to every guard before it, also within a for', async () => {
    const text = `actions a  props p[0..3]
      state s { when a == 5 -> t[0]  for i in 1..3 otherwise when a >= 9 - 3 * i -> t[i] }
      state t[i in 0..3] { labels p[i]  otherwise -> t[i] }
      check least[i in 0..3]: min c <<c, 0>> X p[i]`;
    assert.deepEqual(
      (await check(text)).checks.map(({ initial }) => initial),
      [5, 6, 3, 0],
    );
  });
});

describe('a value for one variable', () => {
  const FIVE = 'actions a  props p  state s { when a >= 5 -> w  otherwise -> s }  state w { labels p  otherwise -> w }\n';
  const last = async (text, set = {}) => (await check(text, { set })).checks.at(-1);
  const errors = async (text, set = {}) =>
    (await check(text, { set })).diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);

  it('may take another out of a count, which is then no longer a limit', async () => {
    assert.equal((await last(`param n ${FIVE} check exists c <<(n > 0 ? c : 3), 0>> X p`, { n: 0 })).initial, false);
    assert.equal((await last(`param n ${FIVE} check forall m <<3, (n > 0 ? m : 0)>> G !p`, { n: 0 })).initial, true);
    assert.equal((await last(`param n ${FIVE} check min c <<(n > 0 ? c : 3), 0>> X p`, { n: 0 })).initial, 'none');
  });

  it('may leave a quantifier no value, which never passes', async () => {
    assert.deepEqual(await errors(`param n ${FIVE} check forall f <<n - f - 3, 0>> X false`, { n: 1 }), ['assumption']);
    assert.deepEqual(await errors(`param n ${FIVE} check forall n forall f <<n - f - 3, 0>> X true`, { n: 1 }), []);
  });

  it('cannot hide behind a quantifier in a count', async () => {
    assert.deepEqual(await errors(`${FIVE} check <<(exists k (4 == 2 * k)) ? 0 : 5, 0>> X p`), ['type']);
  });

  it('is the free one in an `expect`, where the assumptions hold too', async () => {
    assert.deepEqual((await last('param n  check forall n (n < 3) expect n == 0')).counterexample, { n: 0 });
    assert.equal((await last('param q  assume q >= 1  check exists q (q > 5) expect q >= 1')).status, 'pass');
  });

  it('may be assumed even by a quantifier', async () => {
    assert.equal((await last('param n  assume exists k (n == 2 * k)  check min x (x > n)')).formula, 'n + 1');
  });
});
