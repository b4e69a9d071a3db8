import assert from 'node:assert/strict';
import { format } from '#language';
import { MODEL, afterModel, load, withGuard, withLines } from '../language/support/marks.js';
import { slips } from './support/mends.js';

const inGuard = (guard: string) => withGuard(guard, 'const N = 7  actions code_vote  def total = x + y');
const inCheck = (text: string) => afterModel(`param n\ncheck ${text}`);

describe('a habit from another language', () => {
  describe('in an update', () => {
    const inUpdate = (update: string) =>
      `var v = 0 in 0..3  state s { when v < 3 -> s with ${update}  otherwise -> s }  check v < 1`;
    slips('error syntax', inUpdate, [
      ['v += 1', 'write `v = v + …`'],
      ['v++', 'write `v = v + 1`'],
    ]);

    it('makes no parameter of the broken line seem unused', () =>
      assert.deepEqual(
        load(`param k  ${inUpdate('v += k')}  check min k <<0, 0>> F v > 1`).diagnostics.map(({ code }) => code),
        ['syntax'],
      ));
  });

  describe('in a formula', () => {
    slips('error syntax', inCheck, [
      ['<<1, 1>> <> p', 'Eventually is written `F`', '<<1, 1>> F p'],
      ['<<1, 1>> <>p', 'Eventually is written `F`', '<<1, 1>> F p'],
      ['<<1, 1>> [] p', 'Always is written `G`', '<<1, 1>> G p'],
      ['<<1, 1>> ([] p)', 'Always is written `G`', '<<1, 1>> (G p)'],
      ['<> p', 'write `<<ours, theirs>> F p`'],
      ['a: [] p', 'write `<<ours, theirs>> G p`'],
      ['n <> 3', 'Write `!=`', 'n != 3'],
      ['AG p', 'make all agents opponents', 'forall agents <<0, agents>> G p'],
      ['a: EF !p', 'make all agents ours', 'a: exists agents <<agents, 0>> F !p'],
      ['A G p', 'no path quantifier `A`', 'forall agents <<0, agents>> G p'],
      ['A[] p', 'no path quantifier `A`', 'forall agents <<0, agents>> G p'],
      ['E<>p', 'no path quantifier `E`', 'exists agents <<agents, 0>> F p'],
      ['<<1, 1>> AG p', 'already say which plays', '<<1, 1>> G p'],
      ['p /\\ q', 'Write `&&`', 'p && q'],
      ['<<1, 1>> (X p) /\\ q', 'Write `&&`', '<<1, 1>> (X p) && q'],
      ['p \\/ q', 'Write `||`', 'p || q'],
      ['p \\land q', 'Write `&&`', 'p && q'],
      ['«2, 1» G p', 'Write `<<2, 1>>`', '<<2, 1>> G p'],
      ['≪ 2, 1 ≫ G p', 'Write `<<2, 1>>`', '<<2, 1>> G p'],
      ['forall m. <<1, m>> G p', 'write `forall m …`', 'forall m <<1, m>> G p'],
      ['∃c.<<c, 1>> G p', 'Remove this `.`', '∃c <<c, 1>> G p'],
      ['min c . <<c, 1>> G p', 'write `min c …`'],
      ['min c such that <<c, 1>> G p', 'Remove `such that`'],
      ['<<1, 1>> G p\n}', 'This `}` closes nothing'],
    ]);
    slips('error unknown-name', inCheck, [
      ['AG(p)', 'no path quantifier `A`', 'forall agents <<0, agents>> G(p)'],
      ['n => 3', 'write `n >= 3`', 'n >= 3'],
    ]);
  });

  describe('in the name of a check', () => {
    slips('error syntax', inCheck, [
      ['safe <<1, 1>> G p', 'write `check safe: …`', 'safe: <<1, 1>> G p'],
      ['safe\n  forall m <<1, m>> G p', 'followed by a colon', 'safe:\n  forall m <<1, m>> G p'],
      ['least min c <<c, 1>> G p', 'followed by a colon', 'least: min c <<c, 1>> G p'],
      ['safe [[1, 1]] G p', 'followed by a colon', 'safe: [[1, 1]] G p'],
      ['safe !p', 'followed by a colon', 'safe: !p'],
      ['safe p', 'followed by a colon', 'safe: p'],
      ['safe = <<1, 1>> G p', 'followed by a colon', 'safe: <<1, 1>> G p'],
      ['f[i in 0..1] <<i, 1>> G p', 'followed by a colon', 'f[i in 0..1]: <<i, 1>> G p'],
      ['code-vote: p', 'write `code_vote`', 'code_vote: p'],
      ['no-fork-2: p', 'write `no_fork_2`', 'no_fork_2: p'],
    ]);
    slips('error unknown-name', inCheck, [['safe (p && q)', 'followed by a colon', 'safe: (p && q)']]);
  });

  describe('in a guard', () => {
    slips('error syntax', inGuard, [
      ['x > 0x10', 'write `16`', 'x > 16'],
      ['x > 0XfF', 'write `255`', 'x > 255'],
      ['x > 0b101', 'write `5`', 'x > 5'],
      ['x >= 51%', 'write `100 * yes >= 51 * total`'],
      ['x >= 67% * total', 'write `100 * yes >= 67 * total`'],
      ['x >= 51% of total', 'no percentages'],
      ['x > 2 ** 10', 'no powers', 'x > 1024'],
      ['x > N**2', 'no powers', 'x > N * N'],
      ['x / N**2 > 1', 'no powers', 'x / (N * N) > 1'],
      ['x > 2 ** N', 'write the product out'],
      ['x > 1 /\\ y > 1', 'Write `&&`', 'x > 1 && y > 1'],
    ]);
    slips('error nonlinear', inGuard, [['x >= 51% total', 'no percentages']]);
    slips('error type', inGuard, [
      ['x => 3', 'write `x >= 3`', 'x >= 3'],
      ['y > 0 && total => 2 * N && x < 9', '`=>` is implication', 'y > 0 && total >= 2 * N && x < 9'],
      ['x => y > 0', 'Compare it, as in `x > 0`'],
    ]);
    slips('error unknown-name', inGuard, [
      ['x >= ceil(N / 2)', 'Write `(N + 1) / 2`', 'x >= (N + 1) / 2'],
      ['x >= 2 * ceil(3 * total / N)', 'rounds up', 'x >= 2 * ((3 * total + N - 1) / N)'],
      ['x >= floor(N / 2) + 1', 'already rounds down', 'x >= N / 2 + 1'],
      ['x >= round(total / 3)', 'to the nearest', 'x >= (total + 1) / 3'],
      ['x >= ceil(N)', 'There is no function `ceil`'],
      ['mod(x, 2) == 0', 'write `a % b`'],
      ['code-vote > 0', 'write `code_vote`', 'code_vote > 0'],
      ['x-z > 0', 'named `z`'],
    ]);
  });

  describe('in a state', () =>
    slips('error syntax', withLines, [
      ['when x > 1 -> s\n  elif y > 1 -> t', 'Write `otherwise when`', 'when x > 1 -> s\n  otherwise when y > 1 -> t'],
      ['when x > 1 -> s  else if y > 1 -> t', 'instead of `else if`', 'when x > 1 -> s  otherwise when y > 1 -> t'],
      ['otherwise if y > 1 -> t', 'Write `when`', 'otherwise when y > 1 -> t'],
      ['if x > 1 -> s', 'Write `when`', 'when x > 1 -> s'],
      ['when x > 1 then s', 'Write `->`', 'when x > 1 -> s'],
      ['when x > 1 -> code-vote', 'write `code_vote`'],
      ['-- the vote is open', 'A comment starts with `//`', '// the vote is open'],
      ["labels p -- it's safe", 'A comment starts with `//`', "labels p // it's safe"],
    ]));

  describe('in a declaration', () => {
    slips('error syntax', afterModel, [
      ['const int N = 3', 'write `const N = …`', 'const N = 3'],
      ['const N: int = 3', 'write `const N = …`', 'const N = 3'],
      ['param nat n', 'write `param n`', 'param n'],
      ['int N = 3', 'write `const N = …`', 'const N = 3'],
      ['actions code-vote', 'write `code_vote`', 'actions code_vote'],
      ['state in-session { otherwise -> s }', 'write `in_session`', 'state in_session { otherwise -> s }'],
      ['const N = 3 -- check the state -- twice', 'A comment starts with `//`', 'const N = 3 // check the state -- twice'],
    ]);
    slips('error unknown-name', afterModel, [
      ['const N = 3 -- nodes', 'A comment starts with `//`', 'const N = 3 // nodes'],
      ['check p -- safety', 'A comment starts with `//`', 'check p // safety'],
    ]);
  });

  it('is named by the formatter too', () => assert.match(format(`-- a vote\n${MODEL}`).error, /^line 1: A comment starts with/));
});
