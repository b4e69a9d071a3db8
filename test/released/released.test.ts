/** Files of format version 1 keep their meaning. `v1/results.jsonl` has what that release's `--json` said of each. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hdmas, ROOT } from '../cli/support/command.js';

const FOLDER = join(ROOT, 'test/released/v1');
const released = readFileSync(join(FOLDER, 'results.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe('files of format version 1', () => {
  let current;
  before(() => (current = JSON.parse(hdmas(['check', '--json', ...released.map(({ path }) => path)], { cwd: FOLDER }).stdout)));

  it('all have their results on record', () =>
    assert.deepEqual(
      released.map(({ path }) => path).sort(),
      readdirSync(FOLDER)
        .filter((name) => name.endsWith('.hdmas'))
        .sort(),
    ));

  for (const [place, { path, checks }] of released.entries()) {
    it(`${path} gets every released field, with the released value`, () => {
      const file = current.files[place];
      assert.deepEqual(
        file.diagnostics.filter(({ severity }) => severity === 'error'),
        [],
      );
      const fields = (check, i) => Object.fromEntries(Object.keys(checks[i] ?? {}).map((field) => [field, check[field]]));
      assert.ok(checks.length > 0);
      assert.deepEqual(file.checks.map(fields), checks);
    });
  }
});
