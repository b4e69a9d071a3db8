import assert from 'node:assert/strict';
import { commands } from '#server/protocol';
import { useClient } from '../server/support/client.js';
import { act, actionsAt, useMeaning } from './support/editing.js';

/** From s, we reach a by outnumbering the opponent. */
const MODEL = `param z = 1
actions x, y
props p, lit[0..1]
state s { when x > y -> a  otherwise -> b[0, 0] }
state a { labels p, lit[1]  otherwise -> a }
state b[i in 0..0, j in 0..0] { labels lit[0]  otherwise -> b[i, j] }
`;

describe('refactorings', () => {
  const client = useClient();
  const meaning = useMeaning();
  const titles = async (...args: Parameters<typeof actionsAt>) => (await actionsAt(...args)).map(({ title }) => title);

  describe('rewriting to normal form', () => {
    const cases = [
      [
        'check exists c forall n (<<c, 1>> X p || <<z, n>> X p) expect true',
        'check exists c <<c, 1>> X p || forall n <<z, n>> X p expect true',
      ],
      ['check exists n forall c <<2 * c + z, n>> X p', 'check <<z, 0>> X p'],
      ['check forall c <<2 * (c + 1), z>> X p', 'check <<2 * (0 + 1), z>> X p'],
      ['check f[k in 0..1]: exists n <<k, n + k>> (!p U lit[k])', 'check f[k in 0..1]: <<k, k>> !p U lit[k]'],
      ['check min c exists n <<c, n>> X p', 'check min c <<c, 0>> X p'],
      ['check forall c // why\n(<<c, 1>> X p => p)', 'check // why\n  exists c <<c, 1>> X p => p'],
    ];
    for (const [before, after] of cases) {
      it(`keeps the meaning of ${before.replace('\n', ' ')}`, async () => {
        const document = await client().open(MODEL + before);
        await act(document, 'check', /normal form/);
        assert.equal(document.text, MODEL + after);
        for (const z of [0, 1, 2])
          assert.deepEqual(await meaning(document.text, { set: { z } }), await meaning(MODEL + before, { set: { z } }));
        assert.deepEqual(await titles(document, 'check'), []);
      });
    }

    it('keeps teams', async () => {
      const document = await client().open(`${MODEL}type t { x }\ntype u { y }\ncheck forall c <<{u: c, t: z}, {}>> X p`);
      await act(document, 'check', /normal form/);
      assert.match(document.text, /check <<{t: z}, {}>> X p$/);
    });

    it('is not offered for a check with an error', async () => {
      for (const formula of ['forall c (<<c, 1>> X p <=> p)', 'forall c <<c, 1>> X', 'forall c <<c, w>> X p']) {
        assert.deepEqual(await titles(await client().open(`${MODEL}check ${formula}`), 'check'), [], formula);
      }
    });
  });

  describe('recording a result', () => {
    const checked = async (check: string) => {
      const document = await client().open(MODEL + check);
      await document.execute(commands.checkAll);
      return document;
    };
    const cases: [string, RegExp, string][] = [
      ['check <<1, 1>> X p', /the result/, 'false'],
      ['check <<1, 1>> X !p expect true', /where it holds/, '{s, b[0, 0]}'],
      ['check min c <<c, 4>> X p expect 1', /the result/, '5'],
      ['check max n <<0, n>> X p', /the result/, 'none'],
      ['check f[n in 0..2]: min c <<c, n>> X p', /the result/, 'n == 0 ? 1 : n == 1 ? 2 : 3'],
      ['check f[c in 0..1, n in 0..1]: <<c, n>> X p', /the result/, 'c == 1 && n == 0'],
    ];
    for (const [check, title, expectation] of cases) {
      it(`makes ${check} pass`, async () => {
        const document = await checked(check);
        await act(document, 'check', title);
        assert.equal(document.text, `${MODEL}${check.split(' expect')[0]} expect ${expectation}`);
        assert.deepEqual([...new Set((await meaning(document.text)).results.map(({ status }) => status))], ['pass']);
      });
    }

    it('needs a result for the current text', async () => {
      const document = await client().open(`${MODEL}check min c <<c, 4>> X p`);
      assert.deepEqual(await titles(document, 'check'), []);
      await document.execute(commands.checkAll);
      assert.deepEqual(await titles(document, 'check'), ['Record the result: expect 5']);
      document.replace('x > y', 'x >= y');
      assert.deepEqual(await titles(document, 'check'), []);
    });

    it('needs a result for every member of a family', async () => {
      const document = await client().open(`${MODEL}check f[n in 0..2]: min c <<c, n>> X p`);
      await document.execute(commands.check, 'f[1]');
      assert.deepEqual(await titles(document, 'check'), []);
    });

    it('does not take the result for a value that is being tried', async () => {
      const document = await checked('check min c <<c, z>> X p');
      await document.execute(commands.tryValue, 'z', 7);
      await document.execute(commands.checkAll);
      assert.deepEqual(await titles(document, 'check'), []);
    });
  });
});
