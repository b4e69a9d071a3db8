import assert from 'node:assert/strict';
import { hdmas, scratchFolders } from './support/command.js';
import { FAILING, FAMILY, OVERLAPPING, PASSING, SLOW, VOTE } from './support/models.js';

describe('hdmas check', () => {
  const folder = scratchFolders();
  let cwd: string;
  before(() => {
    cwd = folder({
      'pass.hdmas': PASSING,
      'fail.hdmas': FAILING,
      'family.hdmas': FAMILY,
      'overlap.hdmas': OVERLAPPING,
      'slow.hdmas': SLOW,
      'bare.hdmas': VOTE,
      'withheld.hdmas': `${PASSING}check broken: <<1, 1>> X nowhere\ncheck user: !broken\n`,
      'law.hdmas': `${VOTE}check law: forall n <<2 * n + 2, 3 * n>> F passed\n`,
    });
  });
  const check = (...args: string[]) => hdmas(['check', ...args], { cwd });
  const json = (...args: string[]) => JSON.parse(check(...args, '--json').stdout);
  const names = (file) => file.checks.map(({ name }) => name);

  describe('exit codes', () => {
    it('is 0 when all pass', () => {
      const { status, stdout, stderr } = check('pass.hdmas');
      assert.deepEqual([status, stderr], [0, '']);
      assert.match(stdout, /pass +five .*\n\n1 passed\n$/);
    });

    it('is 1 when one fails, and 2 when a file also has an error', () => {
      assert.equal(check('pass.hdmas', 'fail.hdmas').status, 1);
      const { status, stdout } = check('overlap.hdmas', 'fail.hdmas');
      assert.equal(status, 2);
      assert.match(stdout, /FAIL +four/);
    });

    it('is 3 when time runs out, and the check has no states', () => {
      const { status, stdout } = check('slow.hdmas', '--timeout', '0.001', '--json');
      const [result] = JSON.parse(stdout).files[0].checks;
      assert.deepEqual([status, result.status, 'states' in result], [3, 'unknown', false]);
    });

    it('is 0 for a file with no checks, and says that nothing was verified', () => {
      const { status, stdout } = check('bare.hdmas');
      assert.equal(status, 0);
      assert.match(stdout, /warning\[no-checks\]/);
      assert.match(stdout, /bare\.hdmas: nothing was verified/);
    });
  });

  describe('--json', () => {
    it('gives states, values and the normal form', () => {
      const report = json('family.hdmas', 'fail.hdmas');
      assert.equal(report.version, 1);
      assert.deepEqual(
        report.files.map(({ path }) => path),
        ['family.hdmas', 'fail.hdmas'],
      );
      assert.deepEqual(
        report.files[0].checks.map(({ values }) => values),
        [2, 3, 4].map((open) => ({ open, done: 0 })),
      );
      const [{ name, status, states, normalForm, moves }] = report.files[1].checks;
      assert.deepEqual([name, status, states, normalForm, moves], ['four', 'fail', ['done'], '<<4, 3>> F passed', undefined]);
    });

    it('counts lines and columns from 1, and gives the witness', () => {
      const [{ diagnostics, checks }] = json('overlap.hdmas').files;
      const { severity, code, line, column, state, witness } = diagnostics[0];
      assert.deepEqual([severity, code, state, witness, checks], ['error', 'overlap', 'a', { yes: 1, no: 1 }, []]);
      assert.ok([4, 5].includes(line));
      assert.match(OVERLAPPING.split('\n')[line - 1].slice(column - 1), /^(when )?(yes|no) >= 1/);
    });

    it('gives moves with --explain', () => {
      assert.deepEqual(json('pass.hdmas', '--explain').files[0].checks[0].moves, { open: { yes: 5 } });
    });
  });

  describe('--check and --set', () => {
    it("select by a check's name or a family's", () => {
      assert.deepEqual(names(json('family.hdmas', '--check', 'curve').files[0]), ['curve[0]', 'curve[1]', 'curve[2]']);
      assert.deepEqual(names(json('family.hdmas', '--check', 'curve[ 2 ]', '--check', 'curve[0]').files[0]), [
        'curve[0]',
        'curve[2]',
      ]);
    });

    it('override a constant, exactly at any size', () => {
      assert.equal(check('pass.hdmas', '--set', 'NEED=3').status, 1);
      const [result] = json('family.hdmas', '--set', 'NEED=9007199254740993', '--check', 'curve[2]').files[0].checks;
      assert.equal(result.values.open, '9007199254740995');
    });

    it('need their name in only one of the files', () => {
      const { status, stdout } = check('slow.hdmas', 'fail.hdmas', '--set', 'NEED=1', '--check', 'four', '--json');
      assert.equal(status, 0);
      assert.deepEqual(JSON.parse(stdout).files.map(names), [[], ['four']]);
    });
  });

  it('names the checks that an error withholds, and runs the others', () => {
    const { status, stdout } = check('withheld.hdmas');
    assert.equal(status, 2);
    assert.match(stdout, /pass +five.*\n +withheld +broken.*\n +withheld +user/);
    const [file] = json('withheld.hdmas', '--check', 'user').files;
    assert.deepEqual([file.checks, file.withheld, file.diagnostics.map(({ code }) => code)], [[], ['user'], ['unknown-name']]);
  });

  it('gives the smallest value that breaks a law', () => {
    // 2n + 2 >= 3n + 2 only for n = 0.
    assert.match(check('law.hdmas').stdout, /FAIL +law .*n = 1\b/);
  });

  it('explains with a strategy or a play', () => {
    const { stdout } = check('pass.hdmas', 'fail.hdmas', '--explain');
    assert.match(stdout, /Strategy:\n +open: 5 yes/);
    assert.match(stdout, /Play:\n +Round 1 at open \(the loop starts here\)/);
  });

  it('lists the states with --verbose', () => {
    assert.match(check('fail.hdmas', '--verbose').stdout, /states: \{done\}/);
  });

  it('reads standard input', () => {
    assert.equal(hdmas(['check', '-'], { input: FAILING }).status, 1);
  });

  it('colours a pipe only on request, and never under NO_COLOR', () => {
    const coloured = (env: object) => hdmas(['check', 'pass.hdmas'], { cwd, env }).output.includes('\x1b');
    assert.deepEqual([{ CI: 'true' }, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(coloured), [
      false,
      true,
      false,
    ]);
  });
});
