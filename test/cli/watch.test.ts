import assert from 'node:assert/strict';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratchFolders, start } from './support/command.js';
import { FAILING, PASSING } from './support/models.js';

describe('hdmas check --watch', () => {
  const folder = scratchFolders();
  let watcher: ReturnType<typeof start>;
  afterEach(() => void watcher.child.kill());

  it('follows a file as it is rewritten, deleted, and put back by renaming', async () => {
    const cwd = folder({ 'm.hdmas': PASSING, draft: PASSING });
    const path = join(cwd, 'm.hdmas');
    watcher = start(process.execPath, [CLI, 'check', 'm.hdmas', '--watch'], cwd);
    await watcher.until(/1 passed/);
    writeFileSync(path, `${FAILING}\n`);
    await watcher.until(/1 failed/);
    rmSync(path);
    await watcher.until(/no such file/);
    renameSync(join(cwd, 'draft'), path);
    await watcher.until(/1 passed/);
    watcher.child.kill('SIGINT');
    assert.notEqual(await watcher.closed, 0);
  });
});
