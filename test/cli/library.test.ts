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

  it('does not take a cancelled load for a broken model', async () => {
    const signal = AbortSignal.abort(new Error('enough'));
    await assert.rejects(load(PASSING, { signal }), /enough/);
    await assert.rejects(load(PASSING, { signal: { aborted: true } }), { name: 'AbortError' });
    assert.deepEqual(await check(PASSING, { signal }), { status: 'unknown', diagnostics: [], checks: [], withheld: [] });
    assert.deepEqual(await explain(PASSING, 'five', { signal }), { unknown: 'cancelled' });
  });

  it('lets a cancellation in while it expands a large model', async () => {
    // The signal is polled once in 20,000 steps. The whole model takes 40,000,000.
    const large = 'actions x  state s[i in 1..20000] { when x > sum(j in 1..2000: i) -> s[i]  otherwise -> s[i] }';
    let [polls, cancelled] = [0, false];
    const signal = {
      get aborted() {
        if (++polls === 50) setTimeout(() => (cancelled = true));
        return cancelled;
      },
    };
    await assert.rejects(load(large, { signal }), { name: 'AbortError' });
    assert.ok(polls < 1500, `${polls} polls`);
  });

  it('names an argument of the wrong type', async () => {
    const file = await load(PASSING);
    const calls: [() => unknown, RegExp][] = [
      [() => load(undefined), /^The source must be .*, not undefined\.$/],
      [() => check(42), /^The source/],
      [() => check(new ArrayBuffer(4)), /^The source/],
      [() => check(Promise.resolve(PASSING)), /^The source/],
      [() => check(PASSING, null), /^The options must be an object/],
      [() => check(PASSING, 'five'), /^The options/],
      [() => check(PASSING, { checks: 'five' }), /^`checks` must be an array/],
      [() => check(PASSING, { checks: [5] }), /^Each item of `checks` must be a string/],
      [() => check(PASSING, { set: new Map([['NEED', 1]]) }), /^`set` must be an object/],
      [() => check(PASSING, { set: { NEED: Symbol() } }), /^The value of NEED/],
      [() => check(PASSING, { timeout: 5n }), /^`timeout` must be a number/],
      [() => check(PASSING, { signal: new AbortController() }), /^`signal` must be an AbortSignal/],
      [() => check(PASSING, { onProgress: true }), /^`onProgress` must be a function/],
      [() => explain(PASSING), /^A check's name must be a string/],
      [() => explain(PASSING, 'five', { state: 0 }), /^`state`/],
      [() => file.check(0), /^A check's name/],
      [() => file.check('five', { values: null }), /^`values`/],
      [() => file.subformulas(null), /^A check's name/],
      [() => file.position('five'), /^The request/],
      [() => file.play('five', { state: 'open', teams: { ours: 5, theirs: 3 } }), /^`ours` must be an array/],
    ];
    for (const [call, message] of calls) await assert.rejects(async () => call(), { name: 'InputError', message });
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
