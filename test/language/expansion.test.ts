import assert from 'node:assert/strict';
import { arithmetic, piecewise, printFormula } from '#core';
import { MODEL, load, loadClean, transitionsOf, withGuard, withLines } from './support/marks.js';

/** The value of a constant expression. */
function valueOf(expression: string, declarations = '') {
  const { expectation } = loadClean(`${MODEL}${declarations}\ncheck min c <<c, 0>> X p expect ${expression}`).checks[0].check;
  return expectation.kind === 'amount' && piecewise.constantAmount(expectation.amount);
}

function queryOf(formula: string, declarations = '') {
  return loadClean(`${MODEL}${declarations}\ncheck ${formula}`).checks.at(-1).check.query;
}

describe('expressions', () => {
  for (const [expression, value] of [
    ['2 + 3 * 4 - 10 / 3 % 2', 13n],
    ['10 - 3 - 2', 5n],
    ['-7 / 2', -4n],
    ['-7 % 3', 2n],
    ['9007199254740993 * 9007199254740993', 9007199254740993n ** 2n],
    ['min(3, 1, 2) + max(3, 5) + abs(-4)', 10n],
    ['sum(i in 1..3, j in i..3: j)', 14n],
    ['count(i in 1..10: i % 3 = 0)', 3n],
    ['sum(i in 1..0: 5) + (all(i in 1..0: false) ? 1 : 0) + (any(i in 1..0: true) ? 2 : 0)', 1n],
    ['1 <= 2 < 2 ? 1 : 0', 0n],
    ['!1 > 2 && true || false ? 1 : 0', 1n],
    ['false => false => false ? 1 : 0', 1n],
    ['false => true <=> false ? 1 : 0', 0n],
    ['false ? 1 : false ? 2 : 3', 3n],
    ['true ? 1 : 1 / 0', 1n],
    ['¬⊥ ∧ (1 ≠ 2 ∨ ⊥) ∧ (1 ≥ 2 → ⊥) ↔ 1 ≤ 2 ? 1 : 0', 1n],
    ['not false and true & (false or false | true) ? 1 : 0', 1n],
  ] as const) {
    it(`${expression} is ${value}`, () => assert.equal(valueOf(expression), value));
  }

  it('reads tables of one and two indices, in any order of declaration', () => {
    assert.equal(
      valueOf('grid[1, 2] + row[-1]', 'const grid[0..1, 1..N] = [[1, 2], [3, row[0]]]  const row[-1..0] = [10, 20]  const N = 2'),
      30n,
    );
  });

  it('lets a call be an argument of the same definition, and a bound variable shadow', () => {
    assert.equal(valueOf('less(less(9, 1), less(5, 2)) + sum(K in 1..K: K)', 'def less(a, b) = a - b  const K = 3'), 11n);
  });

  it('takes counters and conditions as arguments', () => {
    assert.deepEqual(
      transitionsOf(withGuard('both(x > 1, twice(y) > 5)', 'def both(a, b) = a && b  def twice(a) = 2 * a'), 't')[0],
      'x >= 2 && y >= 3 -> s',
    );
  });
});

describe('folding', () => {
  const declarations = 'const c[1..2] = [1, 2]  def unless(skip, value) = skip || value > 0';
  for (const [guard, transitions] of [
    ['false && y > c[3]', []],
    ['y > c[3] && false', []],
    ['y > 1 / 0 || true', ['true -> s']],
    ['false => y > 0', ['true -> s']],
    ['y > 0 => true', ['true -> s']],
    ['x > 1 && (y > 0 || 1 < 2)', ['x >= 2 -> s']],
    ['2 < 1 < y', []],
    ['unless(true, y + c[3])', ['true -> s']],
    ['all(i in 1..3: i > 2 || x > c[i])', ['x >= 3 -> s']],
    ['(true ? x : y) > 1', ['x >= 2 -> s']],
  ] as const) {
    it(`silences the errors in ${guard}`, () => {
      assert.deepEqual(transitionsOf(withLines(`actions x  when ${guard} -> s`, declarations), 't'), [
        ...transitions,
        'otherwise -> t',
      ]);
    });
  }
});

describe('states', () => {
  const text = `
    check safe  initial day[1, 1]
    state over { actions none  otherwise -> over }
    state day[d in 0..1, w in 0..d] {
      labels safe if w > 0
      labels won[1..d + w], won[1..d]
      actions yes
      actions defend[1..2] if d < 1
      when yes > 3 /* many */
        && d < 1 -> day[d + 1, w]
      for j in 0..1 when yes == j -> day[1, j]
      otherwise -> over
    }
    actions yes, defend[1..2]  props safe, won[1..2]`;

  it('numbers members in order of declaration, with ranges that use earlier indices', () => {
    const { model, declarations } = loadClean(text);
    assert.deepEqual(
      model.states.map(({ name, labels, available }) => [name, labels, available]),
      [
        ['over', [], [[]]],
        ['day[0,0]', [], [[0, 1, 2]]],
        ['day[1,0]', [1], [[0]]],
        ['day[1,1]', [0, 1, 2], [[0]]],
      ],
    );
    assert.deepEqual(
      [model.initial, model.actions, model.propositions],
      [3, ['yes', 'defend[1]', 'defend[2]'], ['safe', 'won[1]', 'won[2]']],
    );
    assert.deepEqual(
      declarations.map(({ name, family, first, count }) => [name, family, first, count]),
      [
        ['over', false, 0, 1],
        ['day', true, 1, 3],
      ],
    );
  });

  it('repeats a transition, and drops one whose guard folds to false', () => {
    assert.deepEqual(transitionsOf(text, 'day[1,0]'), ['yes == 0 -> day[1,0]', 'yes == 1 -> day[1,1]', 'otherwise -> over']);
  });

  it('keeps each guard as written, on one line, with its site', () => {
    const { model, sites } = loadClean(text);
    assert.deepEqual(
      model.states[1].transitions.map(({ text, site }) => [text, sites[site].start.line]),
      [
        ['yes > 3 && d < 1', 8],
        ['yes == j (j = 0)', 10],
        ['yes == j (j = 1)', 10],
        ['otherwise', 11],
      ],
    );
  });

  it('repeats `labels` and `actions` lines too', () => {
    const { model } = loadClean(withLines('for i in 1..4 labels w[i] if i % 2 == 0  for i in 1..0 actions x', 'props w[1..4]'));
    assert.deepEqual([model.states[0].labels, model.states[0].available], [[1, 3], [[]]]);
  });

  it('gives a type the actions that are in its list and offered to it', () => {
    const typed = `
      actions a, b, c, d  type one { a, b, c }  type two { b, c }
      state open { when d > 0 -> open  otherwise -> open }
      state narrow { actions b  actions a, c by two  actions c by one if false  when a + c > 0 -> open  otherwise -> open }`;
    assert.deepEqual(
      loadClean(typed).model.states.map(({ available }) => available),
      [
        [
          [0, 1, 2],
          [1, 2],
        ],
        [[1], [1, 2]],
      ],
    );
    // Nobody can take `a` at `narrow`, so its counter is 0.
    assert.equal(transitionsOf(typed, 'narrow')[0], 'c > 0 -> open');
  });
});

describe('checks', () => {
  for (const [written, meant] of [
    ['<<1, 2>> G p && q', '(<<1, 2>> G p) && q'],
    ['<<1, 2>> p U q && p', '(<<1, 2>> p U q) && p'],
    ['<<1, 2>> ((!p U q))', '<<1, 2>> (!p) U q'],
    ['<<1, 2>> (G p)', '<<1, 2>> G p'],
    ['<<1, 2>> (<<3, 4>> X p) U q', '<<1, 2>> <<3, 4>> X p U q'],
    ['<<1, 2>> <<3, 4>> (p U q) U p', '<<1, 2>> (<<3, 4>> p U q) U p'],
    ['<<1, 2>> (exists G <<G, 1>> X p) U q', '<<1, 2>> exists G <<G, 1>> X p U q'],
    ['!p && q || p => q <=> p', '((((!p) && q) || p) => q) <=> p'],
    ['min c <<c, 1>> X p && <<c, 2>> X q', 'min c (<<c, 1>> X p && <<c, 2>> X q)'],
    ['∀ n ∃ c ⟨⟨c, n⟩⟩ X (¬p ∨ ⟪0, 1⟫ G ⊤ → ⊥)', 'forall n exists c <<c, n>> X (!p || <<0, 1>> G true => false)'],
    ['exists c <<(c + 1) * 2, 0>> X p', 'exists c <<2 * c + 2, 0>> X p'],
  ]) {
    it(`reads ${written} as ${meant}`, () => assert.deepEqual(queryOf(written), queryOf(meant)));
  }

  it('names members and unnamed checks, and evaluates each expectation', () => {
    const { checks } = loadClean(`${MODEL}
      state c[i in 0..2, j in 0..1] { otherwise -> s }
      check p expect 1 > 2
      check curve[n in 1..2, m in n..2]: max k <<n, k>> G p expect n + m
      check curve_free: max k <<1, k>> G p expect unbounded
      check p expect {c[1..2, 1], s, s}`);
    assert.deepEqual(
      checks.map(({ check, declaration }) => [check.name, declaration, check.expectation]),
      [
        ['#1', 0, { kind: 'truth', condition: arithmetic.FALSE }],
        ['curve[1,1]', 1, { kind: 'amount', amount: piecewise.everywhere(2n) }],
        ['curve[1,2]', 1, { kind: 'amount', amount: piecewise.everywhere(3n) }],
        ['curve[2,2]', 1, { kind: 'amount', amount: piecewise.everywhere(4n) }],
        ['curve_free', 2, { kind: 'amount', amount: piecewise.everywhere('unbounded') }],
        ['#4', 3, { kind: 'states', states: [0, 4, 6] }],
      ],
    );
    assert.deepEqual(checks[2].family, {
      name: 'curve',
      indices: [
        { name: 'n', value: 1n },
        { name: 'm', value: 2n },
      ],
    });
  });

  it("prints a count by its author's names, unless it uses an index", () => {
    assert.equal(printFormula(queryOf('c[i in 3..3]: <<z + 1, z * i>> X p', 'param z = 2')), '<<z + 1, 6>> X p');
  });

  it('orders a team by the declared types, and fills in zeros', () => {
    const { ours, theirs } = queryOf('<<{b: 2, a: 1}, {}>> X p', 'type a { x }  type b { y }');
    assert.deepEqual(
      [...ours, ...theirs].map(({ type, term }) => [type, term.constant]),
      [
        ['a', 1n],
        ['b', 2n],
        ['a', 0n],
        ['b', 0n],
      ],
    );
  });
});

describe('options', () => {
  const text = `const K = 1 / 0  const L = K + 1  const c[1..1] = [1]  param z = 1  def d = 1  state t[i in 1..L] { otherwise -> s }\n${MODEL}check <<z, 0>> X p`;

  it('`set` replaces a value, and what depends on it follows', () => {
    const { model, checks, settable } = loadClean(text, {
      set: new Map([
        ['K', 2n],
        ['z', 7n],
      ]),
    });
    assert.deepEqual([model.states.length, checks[0].check.query.ours[0].term.constant, settable], [4, 7n, ['K', 'L', 'z']]);
  });

  it('`signal` stops the work, and leaves no model', () => {
    let polls = 0;
    const signal = {
      get aborted() {
        return ++polls > 3;
      },
    };
    const { model, checks } = load(text, { set: new Map([['K', 500_000n]]), signal });
    assert.deepEqual([model, checks, polls], [undefined, [], 4]);
  });
});
