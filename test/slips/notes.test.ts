import assert from 'node:assert/strict';
import { check } from '../../packages/api/src/library.js';
import { hdmas, scratchFolders } from '../cli/support/command.js';

/** The wall stands while attackers are at most `wall` more than defenders. Only builders can finish the tower. */
const siege = (wall: string) => `${wall}
actions defend, attack, build
props fallen, built
state held { when attack > defend + wall -> lost  otherwise when build > 2 -> tower  otherwise -> held }
state tower { labels built  otherwise -> tower }
state lost { labels fallen  otherwise -> lost }
`;
const FIXED = siege('const wall = 2');
const OPEN = siege('param wall, c, n');

async function noteOn(text: string, set = {}) {
  const { checks, diagnostics } = await check(text, { set });
  assert.ok(checks.length > 0 && checks.every(({ status }) => status !== 'unknown'), JSON.stringify(diagnostics));
  return checks.at(-1).notes?.join();
}

describe('the note that our agents make no difference', () => {
  const [HOLDS, SAME] = [/^It holds even with no agents of ours\./, /^The answer is the same with no agents of ours\./];
  for (const [model, text, note] of [
    [FIXED, '<<3, 2>> G !fallen', HOLDS],
    [FIXED, '<<3, 3>> G !fallen', undefined],
    [FIXED, '<<0, 2>> G !fallen', undefined],
    [FIXED, '<<1, 9>> G !fallen', undefined],
    [FIXED, '<<3, 2>> G !fallen expect false', HOLDS],
    [FIXED, 'exists c <<c, 2>> G !fallen', HOLDS],
    [FIXED, 'forall n exists c <<c, n>> G !fallen', undefined],
    [FIXED, 'a: <<3, 2>> G !fallen  check a && !fallen', HOLDS],
    [FIXED, '<<3, 2>> G !fallen && <<3, 0>> F built', undefined],
    [FIXED, '<<3, 2>> G (built || <<3, 0>> F built)', undefined],
    // Emptying a team under a negation would make these hold for a reason that is not theirs.
    [FIXED, '!<<2, 0>> F built', undefined],
    [FIXED, '<<3, 0>> F built => <<3, 3>> G !fallen', undefined],
    [FIXED, '<<3, 0>> F built <=> <<3, 3>> G !fallen', undefined],
    [FIXED, '<<0, 0>> (X <<3, 0>> F built <=> X <<3, 3>> G !fallen)', undefined],
    [FIXED, '[[3, 2]] G F !fallen', HOLDS],
    [FIXED, '[[3, 3]] G F !fallen', undefined],
    [FIXED, '<<3, 2>> G !fallen expect {held, tower}', HOLDS],
    [FIXED, '<<1, 0>> F built expect {tower}', undefined],
    [FIXED, 'min c <<c, 2>> G !fallen', undefined],
    [FIXED, 'max n <<3, n>> G !fallen', undefined],
    // Three opponents can build, however many of us idle.
    [FIXED, 'max n <<1, n>> G !built', SAME],
    [OPEN, '<<c, n>> G !fallen', undefined],
    [OPEN, 'n <= wall => <<c, n>> G !fallen', SAME],
    [OPEN, '<<c, n>> X (!built && !fallen) && n <= wall', SAME],
    [OPEN, 'min wall <<c, n>> G !fallen', undefined],
    [OPEN, 'forall wall forall c <<c, wall>> G !fallen', HOLDS],
  ] as const) {
    it(`${note ? 'is' : 'is not'} on ${text}`, async () => {
      const found = await noteOn(`${model}check ${text}`);
      if (note === undefined) assert.equal(found, undefined);
      else assert.match(found, note);
    });
  }

  it('follows the values that are set', async () => {
    const text = `${OPEN}check <<c, n>> G !fallen`;
    assert.match(await noteOn(text, { wall: 2, c: 1, n: 2 }), HOLDS);
    assert.equal(await noteOn(text, { wall: 2, c: 1, n: 3 }), undefined);
  });

  const folder = scratchFolders();
  it('is in every format, and changes no exit code', () => {
    const cwd = folder({ 'm.hdmas': `${FIXED}check <<3, 2>> G !fallen` });
    for (const format of ['--strict', '--json', '--junit', '--sarif']) {
      const { status, stdout } = hdmas(['check', 'm.hdmas', format], { cwd });
      assert.deepEqual([status, stdout.includes('It holds even with no agents of ours')], [0, true], format);
    }
  });
});

describe('hdmas check --strict', () => {
  const folder = scratchFolders();

  it('makes a warning an error, and still runs the checks', () => {
    const cwd = folder({ 'm.hdmas': `${FIXED}const spare = 1  check <<3/2 * 2, 3>> G !fallen` });
    const outcome = (...flags: string[]) => {
      const { status, stdout } = hdmas(['check', 'm.hdmas', '--json', ...flags], { cwd });
      const [{ diagnostics, checks }] = JSON.parse(stdout).files;
      return [status, diagnostics.map(({ severity, code }) => `${severity} ${code}`).slice(-2), checks[0].status];
    };
    assert.deepEqual(outcome(), [0, ['hint unused', 'warning rounded-factor'], 'pass']);
    assert.deepEqual(outcome('--strict'), [2, ['hint unused', 'error rounded-factor'], 'pass']);
  });

  it('does not pass a file that verifies nothing', () =>
    assert.equal(hdmas(['check', '--strict', '-'], { input: FIXED }).status, 2));
});
