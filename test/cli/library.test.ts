import assert from 'node:assert/strict';
import { check, explain, InputError, load } from '../../packages/api/src/library.js';
import { FAILING, FAMILY, OVERLAPPING, PASSING, SLOW, VOTE } from './support/models.js';

describe('the library', () => {
  it('says `pass` only when there are checks and all pass', async () => {
    const statuses = [];
    for (const text of [PASSING, FAILING, OVERLAPPING, VOTE, '']) statuses.push((await check(text)).status);
    assert.deepEqual(statuses, ['pass', 'fail', 'error', 'no-checks', 'error']);
  });

  it('says `unknown` when it is cancelled during a check', async () => {
    const file = await load(SLOW);
    assert.equal((await file.check('slow', { signal: AbortSignal.abort() })).status, 'unknown');
  });

  it('takes bytes, settings and a selection', async () => {
    const { checks } = await check(Buffer.from(`\uFEFF${FAMILY}`, 'utf16le'), { set: { NEED: 10n }, checks: ['curve[2]'] });
    assert.deepEqual(
      checks.map(({ name, initial }) => [name, initial]),
      [['curve[2]', 12]],
    );
  });

  it('keeps calls that overlap apart', async () => {
    const results = await Promise.all([1, 2, 3].map((NEED) => check(FAMILY, { set: { NEED } })));
    assert.deepEqual(
      results.map(({ checks }) => checks[1].initial),
      [2, 3, 4],
    );
  });

  it('explains', async () => {
    assert.deepEqual((await explain(PASSING, 'five'))['moves'], { open: { yes: 5 } });
  });

  it('rejects a wrong call', async () => {
    await assert.rejects(check(PASSING, { checks: ['fiev'] }), InputError);
    await assert.rejects(check(PASSING, { set: { NEDE: 1 } }), InputError);
    await assert.rejects(explain(OVERLAPPING, '#1'), /the file has errors/);
  });
});
