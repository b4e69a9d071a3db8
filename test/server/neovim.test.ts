import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from './support/client.js';
import { door } from './support/models.js';

// .ci/run installs Neovim, but `npm test` has to pass with only Node.
const installed = spawnSync('nvim', ['--version']).status === 0;

(installed ? describe : describe.skip)('a headless Neovim', () => {
  it('gets diagnostics, hover, lens results and an explanation', () => {
    const home = mkdtempSync(join(tmpdir(), 'hdmas-'));
    const model = join(home, 'door.hdmas');
    writeFileSync(model, door.replace('otherwise -> shut', 'when push < hold -> shut'));
    const env = { ...process.env, XDG_CACHE_HOME: home, XDG_STATE_HOME: home, HDMAS_NODE: process.execPath, HDMAS_CLI: CLI };
    const args = ['--headless', '--clean', '-n', model, '-c', 'luafile test/server/support/neovim.lua'];
    const { stdout, stderr } = spawnSync('nvim', args, { env, encoding: 'utf8', timeout: 110_000 });
    rmSync(home, { recursive: true });

    const seen = JSON.parse(stdout || assert.fail(stderr));
    assert.equal(seen.error, undefined);
    assert.match(seen.gap, /shut/);
    assert.match(seen.hover, /against 4 opponents, that open never holds/);
    assert.ok(seen.lenses.includes('✗ 1 failed, 2 passed'), seen.lenses);
    assert.ok(seen.lenses.includes('true here: enough · fewest = 4 · false here: few'), seen.lenses);
    assert.equal(
      seen.failedLine,
      door.split('\n').findIndex((line) => line.startsWith('check few:')),
    );
    assert.match(seen.explanation, /hold/);
  });
});
