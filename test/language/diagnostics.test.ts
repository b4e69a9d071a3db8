import assert from 'node:assert/strict';
import { MODEL, afterModel, cases, load, loadClean, withGuard, withLines } from './support/marks.js';

const whole = (text: string) => text;
const typed = (text: string) => afterModel(`type a { x }\ntype b { x, y }\n${text}`);

describe('unknown-name', () => {
  cases('unknown-name', withGuard, [
    ['«idle» > 0', 'no guard can count'],
    ['«True»', 'write `true`'],
    ['«p»', 'It is a proposition'],
    ['exists v (x == 2 * v) && «v» > 1', 'parentheses'],
    ['false && «w» > 0', 'There is no action, constant or variable named `w`'],
    ['all(i in 1..«j», j in 1..2: x > i + j)', 'named `j`'],
  ]);
  cases('unknown-name', afterModel, [
    ['state fallen { otherwise -> «falen» }', 'Did you mean `fallen`?'],
    ['check exists c <<c, 1>> X p && <<«c», 2>> X p', 'put parentheses around'],
    ['check <<«c», 1>> X p', 'bind it with `exists c`'],
    ['check min c <<c, 1>> X p expect «c»', 'only in the formula'],
    ['check «s»', 'It is a state'],
    ['check <<{«a»: 1}, 1>> X p', 'Declare it with `type a { … }`'],
  ]);
  cases('unknown-name', typed, [['check <<{«robot»: 1}, {}>> X p', 'no agent type named `robot`']]);

  it('carries what a quick fix needs', () => {
    const { data } = load(afterModel('props safe[1..2]\ncheck saef[1]')).diagnostics.find(({ code }) => code === 'unknown-name');
    assert.deepEqual(data, { kind: 'unknown-name', name: 'saef', expected: 'proposition', indices: 1, suggestion: 'safe' });
  });
});

describe('duplicate-name', () => {
  cases('duplicate-name', afterModel, [
    ['const ‹K› = 1\ndef «K» = 2', 'already the name of a constant'],
    ['state «s» { otherwise -> s }', 'already the name of a state'],
    ['check «p»: q', 'already the name of a proposition'],
    ['actions a[1], «a»[2]', 'Declare a family once'],
    ['def f(‹i›, «i») = i', 'already the name of a variable'],
    ['‹initial› s\n«initial» s', 'one initial state'],
    ['props ‹café›, «cafe\u0301»', 'already the name of a proposition'],
  ]);
  cases('duplicate-name', typed, [['check <<{a: 1, «a»: 2}, {}>> X p', 'Name each type once']]);

  it('keeps the four name spaces apart', () => {
    assert.deepEqual(
      load('actions n  props n  type n { n }  state n { labels n  when n > 0 -> n  otherwise -> n }  check <<{n: 1}, {}>> X n')
        .diagnostics,
      [],
    );
  });
});

describe('type', () => {
  cases('type', withGuard, [
    ['«x»', 'as in `x > 0`'],
    ['«x + 1» && y > 0', 'A condition is needed'],
    ['false && «(x > 1)» + 1 > 0', 'A number is needed'],
    ['(x > 0 ? 1 : «true») > 0', 'A number is needed'],
    ['«x[1]» > 0', 'takes no index'],
    ['«abs(x, y)» > 0', 'one number'],
    ['all(i in 1..«x»: y > i)', 'must be constant'],
    ['all(i in 1..«x - x»: y > i)', 'must be constant'],
  ]);
  cases('type', withLines, [
    ['labels p if «x» > 0', 'only a transition can use'],
    ['labels p if «exists v (v > 1)»', 'must be constant'],
  ]);
  cases('type', afterModel, [
    ['const K = «x»', 'only a transition can use'],
    ['const K = «[1, 2]»', 'write `const K[1..2]`'],
    ['const K = 1\nstate t { actions «K» }', '`K` is a constant'],
    ['def f(a) = ‹a› + 1\nstate t { when «f(true)» > 0 -> t }', 'A number is needed'],
    ['def f(a) = a\nconst K = «f(1, 2)»', 'takes 1 argument'],
    ['state t[i in 0..1] { otherwise -> «t» }', 'write `t[…]`'],
    ['state t[i in 0..1] { otherwise -> t[«0..1»] }', 'cannot be a range'],
    ['state t[i in 0..1] { labels p if t2[«x»] > 0  otherwise -> s }  const t2[0..1] = [1, 2]', ''],
    ['check least: min c <<c, 1>> X p\ncheck «least»', 'a `min` check'],
    ['check <<«x», 1>> X p', 'only a transition can use'],
    ['props w[0..1]\ncheck exists c <<c, 1>> X w[«c»]', 'must be constant'],
    ['check p expect «3»', 'true or false'],
    ['check p expect «none»', 'true or false'],
    ['check min c <<c, 1>> X p expect «true»', 'can expect a number'],
    ['check min c <<c, 1>> X p expect «unbounded»', 'A `min` check can expect'],
    ['check <<«{}», 1>> X p', 'declares no agent types'],
  ]);
  cases('type', typed, [['check <<«3», {}>> X p', 'such as `{a: 3}`']]);
});

describe('a parameter', () => {
  cases('type', afterModel, [
    ['param ‹z› = 1\nconst K = «z»', 'write `def K = …`'],
    ['param ‹n›\nparam m = «n» + 1', "cannot stand in a parameter's value"],
    ['param ‹n›\nstate t[i in 0..«n»] { otherwise -> s }', 'cannot stand in a range'],
    ['param z = 1\nstate t { when all(i in 1..«z»: x > i) -> t }', '`const z = …`'],
    ['param n\ndef d = n + 1\nstate t { labels p if «d» > 1 }', '`d` uses the open parameter `n`'],
    ['param n\nprops w[0..1]\ncheck w[«n»]', 'cannot stand in an index'],
    ['param n\ncheck f[i in 0..«n»]: p', '`forall i (i <= n => …)`'],
    ['param n\ndef d = n + 1\ncheck «d»', 'A condition is needed'],
    ['param n\ncheck «x» > n', 'only a transition can use'],
    ['param n\nassume «x» > n', 'only a transition can use'],
    ['def d = true ? «none» : 1', 'what a check expects'],
    ['param n\ncheck min c <<c, n>> X p expect n > 0 ? «unbounded» : 1', 'A `min` check can expect'],
  ]);
  cases('nonlinear', afterModel, [
    ['param n, f\ncheck «n * f» > 3', 'Give it a value, as in `param f = 3`'],
    ['param n\nstate t { when «n * x» > 3 -> t }', '`n` is an open parameter'],
    ['param n\nstate t { when x / «n» > 3 -> t }', 'multiply both sides'],
  ]);
  cases('syntax', afterModel, [['param F\ncheck 3 > «F»', 'is a temporal operator']]);
  cases('unknown-name', afterModel, [['param n\ncheck «n»', 'as in `n > 0`']]);

  it('with a value may still give a check an index or a range', () =>
    assert.equal(loadClean(afterModel('param z = 1  props w[0..1]  check f[i in 0..z]: w[z]')).checks.length, 3));
});

describe('nonlinear', () => {
  cases('nonlinear', withGuard, [
    ['«2 * x * y» > 1', 'One factor of a product must be constant'],
    ['«(x - x) * y» > 1', 'One factor'],
    ['«(x > 0 ? 1 : 2) * y» > 1', 'One factor'],
    ['exists v («v * x» == 1)', 'One factor'],
    ['false && «x * y» > 1', 'One factor'],
    ['x / «y» > 1', 'multiply both sides'],
    ['6 % «y» > 1', 'positive constant'],
  ]);
  cases('nonlinear', afterModel, [
    ['def f(a) = ‹a * x›\nstate t { when «f(y)» > f(2) -> t }', 'One factor'],
    ['check exists c <<«c * c», 1>> X p', 'One factor'],
  ]);
});

describe('out-of-range', () => {
  cases('out-of-range', withGuard, [
    ['x / «0» > 1', 'divided by zero'],
    ['x % «-2» > 0', 'must be positive, but this is -2'],
  ]);
  cases('out-of-range', afterModel, [
    [
      'const c[1..2] = [5, 6]\nstate t[i in 1..9] { when x > «c[i]» -> s }',
      'There is no `c[3]`: its index runs from 1 to 2. This happens in `t[3]`.',
    ],
    ['actions a[1..2]\ndef f(i) = ‹a[i]› > 0\nstate t { when «f(0)» -> s }', 'There is no `a[0]`'],
    ['actions a[1..2]\nstate t { when x >= 0 || «a[3]» > 0 -> s }', 'There is no `a[3]`'],
    ['props w[1..2]\nstate t { labels «w[1..3]» }', 'There is no `w[3]`'],
    ['state t[i in 0..2, j in 0..i] { otherwise -> s }\ninitial «t[1, 2]»', 'index 2 runs from 0 to 1'],
    ['const c[1..3] = «[1, 2]»', 'has 2 entries, but the range `1..3` of `c` needs 3'],
    ['param z = «-1»', 'a natural number'],
    ['check <<1, «1 - 2»>> X p', 'cannot be negative'],
  ]);
  cases('out-of-range', whole, [['state «s»[i in 1..0] { otherwise -> s[i] }', 'no states']]);
});

describe('unavailable-action', () => {
  cases('unavailable-action', withLines, [
    ['actions x\n  when «y» > 0 -> s', 'counts `y`, which `t` does not offer'],
    ['actions none\n  when «x» > «y» -> s', 'counts `x`'],
    ['actions y\n  when «x» == «x» -> s', 'counts `x`'],
    ['actions y\n  when 0 * «x» > 1 -> s', 'counts `x`'],
  ]);
  cases('unavailable-action', afterModel, [
    ['def d = ‹y› > 0\nstate fine { when d -> s }\nstate t { actions x  when «d» -> s }', 'which `t` does not offer'],
  ]);
});

describe('cycle', () =>
  cases('cycle', afterModel, [
    ['const «A» = B\nconst ‹B› = A + 1\nconst C = B', '`A` is defined in terms of itself, through `B`'],
    ['def «f»(i) = i > 0 ? f(i - 1) : 0', 'Recursion is not allowed'],
    ['check «a»: <<1, 1>> X b\ncheck ‹b›: !a', 'through `b`'],
  ]));

describe('polarity', () => {
  cases('polarity', afterModel, [
    ['check «exists c» (<<c, 1>> X p && !<<2 * ‹c›, 2>> X p && (<<‹c›, 3>> (X p) => q))', 'both positively and negatively'],
    ['check «∀ n» (<<1, ‹n›>> (X p) <=> q)', '`<=>` counts both ways'],
    ['check «min c» !<<‹c›, 1>> X p', 'must be positive'],
    ['check «min n» <<1, ‹n›>> X p', 'use `max`'],
    ['check «max c» <<‹c›, 1>> X p', 'use `min`'],
  ]);
  cases('warning polarity', afterModel, [['check «exists c» !<<‹c›, 1>> X p', 'through its dual']]);

  it('does not apply to a linked variable, or to an even number of negations', () => {
    assert.deepEqual(
      load(`${MODEL}check forall f (<<f, f>> (X p) <=> q)  check exists c !(<<c, 1>> (X p) => q)`).diagnostics,
      [],
    );
  });
});

describe('vacuous-quantifier', () => {
  cases('warning vacuous-quantifier', afterModel, [['check «exists c» exists c <<c, 1>> X p', 'occurs in no count']]);
  cases('warning vacuous-quantifier', withGuard, [['exists «v» (x > 1)', 'does not occur']]);
});

describe('shadowed', () =>
  cases('warning shadowed', afterModel, [
    ['param ‹n› = 1\ncheck forall «n» <<1, n>> X p', 'hides a parameter'],
    ['const ‹c› = 1\ncheck min «c» <<c, 1>> X p', 'hides a constant'],
  ]));

describe('unused', () =>
  cases('hint unused', afterModel, [
    ['const «K» = 1  param «z» = 1  def «d» = 1  actions «a»  props «r»', '`K` is a constant that nothing uses'],
  ]));

describe('no-checks', () =>
  cases('warning no-checks', whole, [
    [MODEL.replace('actions', '«actions»'), 'nothing is verified'],
    [`${MODEL}check «c»[i in 1..0]: p`, 'nothing is verified'],
  ]));

describe('rounds-to-zero', () => {
  cases('warning rounds-to-zero', (guard) => withGuard(guard, 'const SHARE = 2 / 3  def share = 1 / 2'), [
    ['x > «2 / 3 * (x + y)»', 'Multiply both sides'],
    ['x > «y * (2 / 3)»', 'a factor of this product is 0'],
    ['x > «SHARE * y»', 'rounds down'],
    ['x > «share * y» || y > «share * x»', 'rounds down'],
  ]);

  it('leaves other quotients alone', () => {
    assert.deepEqual(load(withGuard('x > 2 * y / 3 + 6 / 3 * y + 0 / 3 * y + 1 / 3')).diagnostics, []);
  });
});
