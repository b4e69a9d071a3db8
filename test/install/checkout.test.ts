import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolders } from '../cli/support/command.js';

describe('a checkout', () => {
  const folder = scratchFolders();

  it('has LF and whole pictures where git is set to write CRLF', () => {
    const copy = folder();
    const [texts, picture] = [['.ci/run', 'packages/cli/src/main.ts'], 'packages/extension/media/icon.png'];
    execFileSync('git', ['-c', 'core.autocrlf=true', 'checkout-index', `--prefix=${copy}/`, ...texts, picture], { cwd: ROOT });
    for (const path of texts) assert.doesNotMatch(readFileSync(join(copy, path), 'utf8'), /\r/);
    assert.ok(readFileSync(join(copy, picture)).equals(readFileSync(join(ROOT, picture))));
  });

  it('builds notices for what is compiled into the WebAssembly', () => {
    const notices = readFileSync(join(ROOT, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
    assert.match(notices, /^Graphviz [\d.]+ \(EPL-2\.0\)/m);
    for (const part of ['Expat', 'Emscripten', 'musl', 'LLVM']) assert.match(notices, new RegExp(`^${part} `, 'm'));
  });
});
