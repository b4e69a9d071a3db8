import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chownSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, hdmas, scratchFolders } from './support/command.js';
import { PASSING } from './support/models.js';

const [UNTIDY, TIDY] = ['props   p\n', 'props p\n'];

describe('a file that a command writes', () => {
  const folder = scratchFolders();
  const read = (cwd: string, name: string) => readFileSync(join(cwd, name), 'utf8');
  /** No file may grow past one block, as on a disk that is nearly full. */
  const cramped = (args: string[], cwd: string) =>
    spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, CLI, ...args], { cwd, encoding: 'utf8' });

  it('keeps its hard links, whether it shrinks or grows', () => {
    for (const untidy of [UNTIDY, 'props p']) {
      const cwd = folder({ 'm.hdmas': untidy });
      linkSync(join(cwd, 'm.hdmas'), join(cwd, 'twin'));
      hdmas(['fmt', 'm.hdmas'], { cwd });
      assert.equal(read(cwd, 'twin'), TIDY);
    }
  });

  it('keeps its owner', function () {
    if (process.getuid?.() !== 0) this.skip();
    const cwd = folder({ 'm.hdmas': UNTIDY });
    chownSync(join(cwd, 'm.hdmas'), 1234, 4321);
    hdmas(['fmt', 'm.hdmas'], { cwd });
    const { uid, gid } = statSync(join(cwd, 'm.hdmas'));
    assert.deepEqual([uid, gid, read(cwd, 'm.hdmas')], [1234, 4321, TIDY]);
  });

  for (const linked of [false, true]) {
    it(`keeps its old bytes if the new ones do not fit${linked ? ', and it has a hard link' : ''}`, () => {
      const long = `// ${'long '.repeat(400)}\n${UNTIDY}`;
      const cwd = folder({ 'm.hdmas': PASSING, 'out.html': 'old', 'long.hdmas': `\n${long}` });
      if (linked) for (const name of ['out.html', 'long.hdmas']) linkSync(join(cwd, name), join(cwd, `${name}.twin`));
      const before = readdirSync(cwd);
      assert.match(cramped(['report', 'm.hdmas', '-o', 'out.html'], cwd).stderr, /cannot write out\.html: file too large/);
      assert.equal(cramped(['report', 'm.hdmas', '-o', 'new.html'], cwd).status, 2);
      assert.equal(cramped(['fmt', 'long.hdmas'], cwd).status, 2);
      assert.deepEqual([read(cwd, 'out.html'), read(cwd, 'long.hdmas'), readdirSync(cwd)], ['old', `\n${long}`, before]);
    });
  }

  it('is whole and alone after an interruption in the middle of writing, which still ends the command', () => {
    const interrupt = `
      const fs = require('node:fs');
      const sync = fs.fsyncSync;
      fs.fsyncSync = (file) => { process.kill(process.pid, 'SIGINT'); sync(file); };
      require('node:module').syncBuiltinESMExports();`;
    const cwd = folder({ 'm.hdmas': UNTIDY, 'interrupt.cjs': interrupt });
    const { signal } = spawnSync(process.execPath, ['--require', './interrupt.cjs', CLI, 'fmt', 'm.hdmas'], { cwd });
    assert.deepEqual([signal, read(cwd, 'm.hdmas'), readdirSync(cwd)], ['SIGINT', TIDY, ['interrupt.cjs', 'm.hdmas']]);
  });

  it('may be behind a link that leads nowhere yet', () => {
    const cwd = folder({ 'm.hdmas': PASSING });
    symlinkSync('results.json', join(cwd, 'latest.json'));
    hdmas(['check', 'm.hdmas', '--json', '-o', 'latest.json'], { cwd });
    assert.deepEqual(
      [lstatSync(join(cwd, 'latest.json')).isSymbolicLink(), JSON.parse(read(cwd, 'results.json')).version],
      [true, 1],
    );
  });

  it('may be a pipe', () => {
    const cwd = folder({ 'm.hdmas': PASSING });
    const script = 'mkfifo pipe; "$@" -o pipe >log & cat pipe; wait';
    const { stdout } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI, 'check', 'm.hdmas', '--json'], { cwd });
    assert.deepEqual([JSON.parse(String(stdout)).version, statSync(join(cwd, 'pipe')).isFIFO()], [1, true]);
  });
});
