import assert from 'node:assert/strict';
import { load } from '../../packages/api/src/library.js';
import { afterModel, withLines } from '../language/support/marks.js';
import { innocent, slips } from './support/mends.js';

const inCheck = (text: string) => afterModel(`param n\nconst K = 3\ncheck ${text}`);

describe('a temporal operator of another logic', () => {
  slips('error syntax', inCheck, [
    ['<<1, 1>> F<3 p', 'write `F<=2`', '<<1, 1>> F<=2 p'],
    ['<<1, 1>> G < 3 !p', 'write `G<=2`', '<<1, 1>> G<=2 !p'],
    ['<<1, 1>> G (p => F<K q)', '`F<=k`', '<<1, 1>> G (p => F<=(K - 1) q)'],
    ['<<1, 1>> (p U<3 q)', '`U<=k`', '<<1, 1>> (p U<=2 q)'],
    ['<<1, 1>> F<0 p', '`F<=k`'],
    ['<<1, 1>> F[0,3] p', 'write `F<=3`', '<<1, 1>> F<=3 p'],
    ['<<1, 1>> G[0..3]p', 'write `G<=3`', '<<1, 1>> G<=3 p'],
    ['<<1, 1>> F[2,3] p', 'put an `X` before it'],
    ['<<1, 1>> p W q', 'no weak until', '<<1, 1>> ((p U q) || G p)'],
    ['<<1, 1>> (p R q)', 'no release', '<<1, 1>> (((q U (p && q)) || G q))'],
    ['<<1, 1>> (!p W (p && q))', 'for `a W b`, write `((a U b) || G a)`'],
  ]);
});

describe('an expectation that names the variable', () => {
  slips('error unknown-name', inCheck, [
    ['min c <<c, n>> G p expect c = n', 'write `expect n`', 'min c <<c, n>> G p expect n'],
    ['max c <<1, c>> G p expect c == 2 * K', 'write `expect 2 * K`', 'max c <<1, c>> G p expect 2 * K'],
    ['min c <<c, n>> G p expect c + 1', 'only in the formula'],
  ]);
});

describe('a list of assumptions', () => {
  slips('error syntax', (text) => afterModel(`param n, f\nassume ${text}\ncheck <<n, f>> G p`), [
    ['n > 1, f < n', 'with `&&`', 'n > 1 && f < n'],
    ['n > 1 || f > 1, f < n', 'with `&&`', 'n > 1 || f > 1\nassume f < n'],
  ]);
});

describe('a conditional target', () => {
  slips('error syntax', withLines, [
    ['when x > 1 -> y < 3 ? s : t', '`when g && c -> s` and then `otherwise when g -> t`'],
    ['when x > 1 -> (y < 3) ? s : t', 'takes no `?:`'],
    ['otherwise -> y < 3 ? s : t', '`otherwise when c -> s` and then `otherwise -> t`'],
  ]);
  innocent(withLines, ['when x > 1 && y < 3 -> s  otherwise when x > 1 -> t']);
});

describe('an overlap', () => {
  async function messageOf(lines: string) {
    return (await load(withLines(lines))).diagnostics.find(({ code }) => code === 'overlap').message;
  }

  it('offers a priority, and says that teams do not limit it if it takes two groups of agents', async () => {
    assert.match(await messageOf('when x >= 7 -> s  when y >= 7 -> t'), /`otherwise when`.*any number of agents/);
    assert.match(await messageOf('when x >= 7 -> s  when x >= 5 -> t'), /`otherwise when`\.$/);
  });
});
