import assert from 'node:assert/strict';
import { bindingFaults, childrenOf, formulaToLatex, freeVariables, nf, printFormula, push, splitPrefix } from '#core';
import { readingOf } from '#language';
import { guards } from './support/guards.js';
import { truthOf } from './support/enumerate.js';
import { closed, formulas, models } from './support/models.js';
import { can, exists, forAll, forall, not, prop, sumOf } from './support/setting.js';

const [p1, p2, p3] = ['p1', 'p2', 'p3'].map((name) => prop(name));
const joined = (kind, ...operands) => ({ kind, operands });

describe("the paper's example", () => {
  const example = forall(
    'y1',
    joined(
      'or',
      can('y1', 5, 'U', forall('y2', can('y1', 'y2', 'X', p1)), exists('y2', can('y1', 'y2', 'F', p2))),
      exists('y1', joined('and', forall('y2', can('y1', 'y2', 'F', p3)), not(forall('y2', can(3, 'y2', 'X', p1))))),
    ),
  );
  const secondHalf = 'exists y1 forall y2 <<y1, y2>> F p3 && !forall y2 <<3, y2>> X p1';

  it('is pushed as printed', () => {
    const firstHalf = 'forall y1 <<y1, 5>> (forall y1 forall y2 <<y1, y2>> X p1) U (forall y1 exists y2 <<y1, y2>> F p2)';
    assert.equal(printFormula(push([{ kind: 'forall', variable: 'y1' }], example)), `${firstHalf} || ${secondHalf}`);
  });

  it('has the printed normal form, but with <<0, 0>> for forall y1 exists y2, as its own lemma says', () => {
    assert.equal(printFormula(nf(example)), `<<0, 5>> (forall y2 <<0, y2>> X p1) U (<<0, 0>> F p2) || ${secondHalf}`);
  });
});

describe('the normal form', () => {
  const cases = [
    [
      'keeps the order of binding',
      forall('n', exists('c', can(1, 1, 'X', can('c', 'n', 'G', p1)))),
      '<<1, 1>> X (forall n exists c <<c, n>> G p1)',
    ],
    ['dualises at a negation', forall('c', exists('n', not(can('c', 'n', 'G', p1)))), '!exists c forall n <<c, n>> G p1'],
    ['dualises on the left of =>', forall('c', joined('implies', can('c', 1, 'X', p1), p2)), 'exists c <<c, 1>> X p1 => p2'],
    ['puts 0 into a scaled count', forall('c', can([2, 'c', 3], 1, 'X', p1)), '<<3, 1>> X p1'],
    [
      'leaves a linked quantifier in place',
      forall('f', exists('c', joined('and', can('c', 'f', 'X', p1), can('f', 1, 'X', p2)))),
      'forall f (exists c <<c, f>> X p1 && <<f, 1>> X p2)',
    ],
  ];
  for (const [name, formula, expected] of cases) it(name, () => assert.equal(printFormula(nf(formula)), expected));

  function assertNormal(formula) {
    const { prefix, operator } = splitPrefix(formula);
    for (const { kind, variable } of prefix) {
      assert.ok(operator[kind === 'exists' ? 'ours' : 'theirs'].some(({ variables }) => variables.includes(variable)));
    }
    assert.deepEqual([...freeVariables(formula)], []);
    childrenOf(operator ?? formula).forEach(assertNormal);
  }

  const variables = ['c', 'd', 'n', 'm'];
  const typed = closed(formulas({ types: 2, ours: ['c', 'd'], theirs: ['n', 'm'], quantifiers: variables, depth: 3 }), variables);

  it('is normal, and idempotent', () =>
    forAll(1000, typed, async (formula) => {
      assertNormal(nf(formula));
      assert.equal(printFormula(nf(nf(formula))), printFormula(nf(formula)));
    }));

  // A range 0..3 has a top, just as the natural numbers have a limit on a finite model, so the same laws hold.
  const untyped = closed(formulas({ ours: ['c', [2, 'c', 1]], theirs: ['n'], quantifiers: ['c', 'n'] }), ['c', 'n']);
  it('keeps the meaning', () =>
    forAll(300, models(guards([0, 1], { depth: 1 })), untyped, async (model, formula) =>
      assert.deepEqual(truthOf(model, nf(formula), 3), truthOf(model, formula, 3)),
    ));
});

describe('binding faults', () => {
  const [us, them] = [can('v', 1, 'X', p1), can(1, 'v', 'X', p1)];
  const shared = can(sumOf('v', 'w'), 1, 'X', p1);
  const cases = [
    [exists('v', p1), ['vacuous']],
    [exists('v', not(us)), ['negative']],
    [exists('v', not(not(us))), []],
    [exists('v', joined('and', us, not(us))), ['mixed']],
    [exists('v', joined('iff', us, p1)), ['mixed']],
    [exists('v', joined('and', us, not(them))), []],
    [forall('v', forall('w', shared)), []],
    [forall('v', exists('w', shared)), []],
    [{ kind: 'min', variable: 'v', body: them }, ['wrong-side']],
    [{ kind: 'min', variable: 'v', body: not(us) }, ['negative-optimum']],
    [{ kind: 'max', variable: 'v', body: joined('and', us, them) }, []],
  ];
  for (const [query, kinds] of cases)
    it(`of ${printFormula(query)}`, () =>
      assert.deepEqual(
        bindingFaults(query).map(({ kind }) => kind),
        kinds,
      ));
});

describe('other spellings', () => {
  const formula = forall('y2', exists('y1', can('y1', 'y2', 'G', not(prop('is_lost[2]')))));

  it('LaTeX', () => {
    assert.equal(
      formulaToLatex(formula),
      String.raw`\forall y_{2}\, \exists y_{1}\, \langle\!\langle y_{1}, y_{2} \rangle\!\rangle \mathsf{G}\, \lnot \mathit{is\_lost}_{2}`,
    );
  });

  it('English', () => {
    const expected =
      'For every number y2, there is a number y1 such that y1 agents can ensure, against y2 opponents, that is_lost[2] never holds.';
    assert.equal(readingOf(formula), expected);
  });
});
