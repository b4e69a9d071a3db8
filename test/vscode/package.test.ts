import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { listFiles, PackageManager } from '@vscode/vsce';

describe('the .vsix', () => {
  let files: string[];
  before(async () => void (files = await listFiles({ packageManager: PackageManager.None })));

  it('holds every file that the manifest names, and the licences', () => {
    const { main, icon, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
    const named = [...JSON.stringify([main, icon, contributes]).matchAll(/"(?:\.\/)?((?:dist|packages|syntaxes)\/[^"]+)"/g)];
    assert.ok(named.length > 5);
    const needed = [...named.map(([, path]) => path), 'LICENSE', 'dist/THIRD-PARTY-LICENSES.txt'];
    assert.deepEqual(
      needed.filter((path) => !files.includes(path)),
      [],
    );
  });

  it('holds no source, test, dependency or library entry', () => {
    assert.deepEqual(
      files.filter((path) => /\.(ts|map)$|^(test|docs|bench|node_modules|\.)|library\.js$/.test(path)),
      [],
    );
  });
});
