import assert from 'node:assert/strict';
import { MODEL, afterModel, assertMarks, cases, load, loadClean, withGuard, withLines } from './support/marks.js';

describe('syntax', () => {
  describe('in a guard', () =>
    cases('syntax', withGuard, [
      ['«2x» > 1', 'write `2 * x`'],
      ['«2 x» > 1', 'write `2 * x`'],
      ['«2(»x + y) > 1', 'write `2 * (…)`'],
      ['x > «0.5» * y', 'Multiply both sides'],
      ['x > «1,000»', 'digits only'],
      ['x > «1e6»', 'digits only'],
      ['x > 1 «AND» y > 1', 'write `and`'],
      ['«ALL»(i in 1..2: x > i)', 'write `all`'],
      ['«count» > 1', '`count` is a reserved word'],
      ['x > «type»', '`type` is a reserved word'],
      ['x > 1 «->» y > 1', 'Implication is written `=>`'],
      ['(x > 1 «->» y > 1)', 'Implication is written `=>`'],
      ['x > 1 «<->» y > 1', 'Write `<=>`'],
      ['x «=<» 1', 'Write `<=`'],
      ['x «×» 2 > 1', 'Write `*`'],
      ['x «^» 2 > 1', 'no powers'],
      ['exists v «in» 1..2 (x == v)', 'all natural numbers'],
    ]));

  describe('in a state', () =>
    cases('syntax', withLines, [
      ['«When» x > 1 -> s', 'write `when`'],
      ['when x > 1 -> s«;»\n  labels p«;»', 'Remove this `;`'],
      ['when x > 1 «=>» s', "A transition's arrow is `->`"],
      ['when x > 1 «→» s', "A transition's arrow is `->`"],
      ['when x > 1 «s»', 'Expected `->`, but found `s`.'],
      ['when (x > 1 «->» s', 'Expected `)`, but found `->`.'],
      ['when x > 1 «->»', 'Expected a name after `->`.'],
      ['«else» -> s', 'Did you mean `otherwise`?'],
      ['«label» p', 'Did you mean `labels`?'],
      ['when x > 1 -> s «if» true', 'Only `labels` and `actions` take an `if`'],
      ['when x > «->» s\n  when y «y» -> s\n  actions x', 'Expected a number, but found `->`.'],
    ]));

  describe('in a check', () =>
    cases('syntax', afterModel, [
      ['check p «->» q', 'Implication is written `=>`'],
      ['check <<1, 1>> X (p «->» q)', 'Implication is written `=>`'],
      ['check <<2«>>» X p', 'two counts'],
      ['check «<»1, 1> X p', 'double brackets'],
      ['check «G» p', 'write `<<ours, theirs>> G p`'],
      ['check p «U» q', 'write `<<ours, theirs>> p U q`'],
      ['check <<1, 1>> p «&&» q U p', 'parentheses'],
      ['check <<1, 1>> «p»', 'needs an objective'],
      ['check <<1, 1>> «g» p', 'write `G`'],
      ['check «Forall» n <<1, n>> X p', 'write `forall`'],
      ['check exists c«,» d <<c, d>> X p', 'one variable'],
      ['check p && «min» c <<c, 1>> X p', 'can only open a check'],
      ['check 1 > 2 «?» p : q', 'needs parentheses'],
      ['check «count»: p', 'reserved word'],
      ['check «G»: p', 'reserved for a temporal operator'],
      ['check p «&&»', 'Expected a formula after `&&`.'],
    ]));

  describe('in a declaration', () =>
    cases('syntax', afterModel, [
      ['«Const» K = 1', 'write `const`'],
      ['«intial» s', 'Did you mean `initial`?'],
      ['const K «:=» 1', 'Write `=`'],
      ['props ready, «initial»', 'reserved word'],
      ['props «X»', 'reserved for a temporal operator'],
      ['state t[«0»..2] { otherwise -> s }', 'as in `i in 0..3`'],
      ['state t «{» otherwise -> t', 'never closed'],
      ['«when» x > 1 -> s', 'inside the braces of a state'],
      ['«#» a remark', 'A comment starts with `//`'],
      ['«/*» a remark', 'never closed'],
    ]));

  for (const text of ['«»', '«»// nothing yet\n', '«»props p']) {
    it(`refuses a file with no state: ${JSON.stringify(text)}`, () => assertMarks(text, 'syntax', 'declares no state'));
  }

  it('offers the mend as a replacement', () => {
    const [{ data, range }] = load(withGuard('2x > 1')).diagnostics;
    assert.deepEqual(data, { kind: 'replace', title: 'Change to `2 * x`', range, text: '2 * x' });
  });

  it('lets a name begin with a keyword, and lets X, G, F, U and idle be names', () => {
    const { model, checks } = loadClean(`
      const F = 1  param C = 2  actions idle, G, states, inside  props format
      type U { idle, G, states, inside }
      state X { labels format  when idle + G + states + inside > F -> X  otherwise -> X }
      check exists G <<{U: C + G}, {U: F}>> (F format)`);
    assert.deepEqual([model.actions, model.types, checks.length], [['idle', 'G', 'states', 'inside'], ['U'], 1]);
  });

  describe('an error in a check', () => {
    const outcome = (text: string) => {
      const { model, checks, withheld } = load(`${MODEL}check first: p\n${text}\ncheck last: q`);
      return model && [checks.map(({ check }) => check.name), withheld];
    };

    for (const broken of [
      'p &&',
      'p -> q',
      '<<2>> X p',
      'G p',
      '(p',
      'p;',
      'p AND q',
      'p\n  && && q',
      'r',
      '<<-1, 0>> X p',
      'p expect 3',
      'bad',
    ]) {
      it(`withholds only that check and those that name it: ${JSON.stringify(broken)}`, () => {
        assert.deepEqual(outcome(`check bad: ${broken}\ncheck user: !bad\ncheck p`), [
          ['first', '#4', 'last'],
          ['bad', 'user'],
        ]);
      });
    }

    it('withholds only the members of a family that have it', () => {
      assert.deepEqual(outcome('check c[i in 0..2]: <<i - 1, 0>> X p\ncheck a: c[0]\ncheck b: c[1]'), [
        ['first', 'c[1]', 'c[2]', 'b', 'last'],
        ['c', 'a'],
      ]);
    });

    it('withholds those that name a check declared twice', () => {
      assert.deepEqual(outcome('check first: q\ncheck user: first'), [
        ['first', 'last'],
        ['first', 'user'],
      ]);
    });

    for (const doubtful of [
      'check p\nintial s',
      'check p intial s',
      'check p\n  Initial s',
      'check p # initial s',
      'check p\n  stat t { otherwise -> t }',
    ]) {
      it(`withholds everything if it may hide a piece of the model: ${JSON.stringify(doubtful)}`, () =>
        assert.equal(outcome(doubtful), undefined));
    }
  });

  it('goes on to other declarations without blaming the users of a broken one', () => {
    const { diagnostics } = load(`const K = 1 +\nstate t { when x > K -> s  when x * y > 0 -> s }\n${MODEL}check <<K, 0>> X p`);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['syntax', 'nonlinear'],
    );
  });
});
