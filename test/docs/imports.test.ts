import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';

describe('the source', () => {
  it('has no circle of imports, not even of types', () => {
    const importsOf = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^(?:import|export) [^;]*?from '(\.[^']*)\.js';/gm)].map(
        ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`,
      );
    const clear = new Set();
    const visit = (file, path) => {
      assert.ok(!path.includes(file), [...path.slice(path.indexOf(file)), file].join('\n  imports '));
      if (!clear.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
      clear.add(file);
    };
    for (const file of globSync('packages/*/src/**/*.ts')) visit(file, []);
    assert.ok(clear.size > 400);
  });
});
