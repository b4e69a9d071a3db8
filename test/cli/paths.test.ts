import assert from 'node:assert/strict';
import { join } from 'node:path';
import { expandPaths } from '../../packages/cli/src/patterns.js';
import { uriOf } from '../../packages/cli/src/uri.js';
import { hdmas, scratchFolders } from './support/command.js';
import { PASSING } from './support/models.js';

describe('folders and patterns that no shell has expanded', () => {
  const folder = scratchFolders();
  let cwd: string;
  before(() => {
    const models = ['m/b', 'm/a', 'm/deep/c', 'm/.hidden/d', 'm/node_modules/e', 'x [1] (2)/f', 'x [1] (2)/g (3)', '[ab]', 'a'];
    cwd = folder({ ...Object.fromEntries(models.map((name) => [`${name}.hdmas`, PASSING])), 'm/notes.txt': '' });
  });
  const checked = (...args: string[]) =>
    JSON.parse(hdmas(['check', ...args, '--json'], { cwd }).stdout).files.map(({ path }) => path.replace('.hdmas', ''));

  it('a pattern gives its matches in order', () => {
    assert.deepEqual(checked('m/*.hdmas', './m/**/c.hdmas', 'm/{b,z}.hdmas'), ['m/a', 'm/b', './m/deep/c', 'm/b']);
  });

  it('a folder gives the models below it, but not hidden or installed ones', () => {
    assert.deepEqual(checked('m', 'm/deep/'), ['m/a', 'm/b', 'm/deep/c', 'm/deep/c']);
  });

  it('a name that exists is no pattern', () => {
    assert.deepEqual(checked('[ab].hdmas', 'x [1] (2)/f*', 'x [1] (2)/* (3).hdmas'), ['[ab]', 'x [1] (2)/f', 'x [1] (2)/g (3)']);
  });

  it('a pattern without a match is an error', () => {
    const { status, output } = hdmas(['check', 'a.hdmas', 'none/*.hdmas'], { cwd });
    assert.equal(status, 2);
    assert.match(output, /none\/\*\.hdmas[^]*no such file/);
  });

  it('fmt takes them too', () => {
    const untidy = folder({ 'm/a.hdmas': 'props   p\n', 'b.hdmas': 'props   p\n' });
    const { stdout } = hdmas(['fmt', '--check', 'm', '*.hdmas'], { cwd: untidy });
    assert.equal(stdout, 'm/a.hdmas: not formatted\nb.hdmas: not formatted\n');
  });

  it('on Windows, a backslash separates folders', async () => {
    assert.deepEqual(await expandPaths([`${cwd}\\m\\deep\\*.hdmas`], true), [join(cwd, 'm/deep/c.hdmas').replaceAll('\\', '/')]);
  });
});

describe('a path as a URI (RFC 3986 and RFC 8089)', () => {
  const cases: [string, boolean, string][] = [
    ['models/a.hdmas', true, 'models/a.hdmas'],
    ['.\\models\\é #1.hdmas', true, 'models/%C3%A9%20%231.hdmas'],
    ['C:\\models/a b.hdmas', true, 'file:///C:/models/a%20b.hdmas'],
    ['\\\\server\\share\\a.hdmas', true, 'file://server/share/a.hdmas'],
    ['a\\b:c.hdmas', false, 'a%5Cb%3Ac.hdmas'],
    ['/models/a.hdmas', false, 'file:///models/a.hdmas'],
  ];
  for (const [path, windows, uri] of cases) it(`${path} is ${uri}`, () => assert.equal(uriOf(path, windows), uri));
});
