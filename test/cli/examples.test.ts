import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hdmas, ROOT } from './support/command.js';

const read = (name: string) => readFileSync(join(ROOT, 'examples', name), 'utf8');

describe('the examples', () => {
  for (const name of readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.hdmas'))) {
    it(`${name} meets every expectation, with no diagnostic, and is in the index`, () => {
      const { status, stdout } = hdmas(['check', `examples/${name}`, '--json']);
      const [{ diagnostics, checks }] = JSON.parse(stdout).files;
      assert.deepEqual(diagnostics, []);
      assert.deepEqual(
        checks.filter((check) => check.status !== 'pass'),
        [],
      );
      const declared = [...read(name).matchAll(/^check (\w+)/gm)].map((match) => match[1]);
      assert.deepEqual([...new Set(checks.map((check) => check.name.split('[')[0]))], declared);
      assert.equal(status, 0);
      assert.ok(read('README.md').includes(`](${name})`));
    });
  }
});
