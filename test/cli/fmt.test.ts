import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { hdmas, scratchFolders } from './support/command.js';

const UNTIDY = '// café – 5 €\nactions   a,b\nprops  p\n';
const TIDY = '// café – 5 €\nactions a, b\nprops p\n';

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'CR line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE without one': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1'),
};

describe('hdmas fmt', () => {
  const folder = scratchFolders();

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`keeps ${name}`, () => {
      const cwd = folder({ 'm.hdmas': encode(UNTIDY) });
      assert.equal(hdmas(['fmt', 'm.hdmas'], { cwd }).status, 0);
      assert.deepEqual(readFileSync(join(cwd, 'm.hdmas')), encode(TIDY));
    });
  }

  for (const [name, comment] of [
    ['a comment that ends in 0xA0', '// d\xC3\xA9j\xC3\xA0\n// caf\xE9\n'],
    ['Shift-JIS', '// \x8D\xD4\x81\x42\x8D\xD4\x81\x42\x82\xA0\n'],
  ]) {
    it(`keeps every byte of ${name}`, () => {
      const cwd = folder({ 'm.hdmas': Buffer.from(`${comment}props   p\n`, 'latin1') });
      assert.equal(hdmas(['fmt', 'm.hdmas'], { cwd }).status, 0);
      assert.equal(readFileSync(join(cwd, 'm.hdmas'), 'latin1'), `${comment}props p\n`);
    });
  }

  it('with --check, names the untidy files and changes none', () => {
    const cwd = folder({ 'a.hdmas': UNTIDY, 'b.hdmas': TIDY });
    const { status, stdout } = hdmas(['fmt', '--check', 'a.hdmas', 'b.hdmas'], { cwd });
    assert.deepEqual([status, stdout, readFileSync(join(cwd, 'a.hdmas'), 'utf8')], [1, 'a.hdmas: not formatted\n', UNTIDY]);
    assert.equal(hdmas(['fmt', '--check', 'b.hdmas'], { cwd }).status, 0);
  });

  it('leaves alone a file with a syntax error or a byte that it would lose, and formats the rest', () => {
    const kept = {
      'syntax.hdmas': Buffer.from('state   {{'),
      'name.hdmas': Buffer.from('// caf\xE9\nprops   voil\xC3\xA0\n', 'latin1'),
      'mixed.hdmas': Buffer.from('\xEF\xBB\xBF// caf\xE9\nprops   p\n', 'latin1'),
    };
    const cwd = folder({ ...kept, 'good.hdmas': UNTIDY });
    const { status, stderr } = hdmas(['fmt', ...Object.keys(kept), 'good.hdmas'], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /syntax\.hdmas[^]*mixed\.hdmas.*would lose/);
    for (const [name, bytes] of Object.entries(kept)) assert.deepEqual(readFileSync(join(cwd, name)), bytes);
    assert.equal(readFileSync(join(cwd, 'good.hdmas'), 'utf8'), TIDY);
  });

  it('keeps a link and the permissions, and leaves no other file', () => {
    const cwd = folder({ 'm.hdmas': UNTIDY });
    chmodSync(join(cwd, 'm.hdmas'), 0o660);
    symlinkSync('m.hdmas', join(cwd, 'link.hdmas'));
    hdmas(['fmt', 'link.hdmas'], { cwd });
    assert.equal(readFileSync(join(cwd, 'm.hdmas'), 'utf8'), TIDY);
    assert.ok(lstatSync(join(cwd, 'link.hdmas')).isSymbolicLink());
    assert.equal(statSync(join(cwd, 'm.hdmas')).mode & 0o777, 0o660);
    assert.deepEqual(readdirSync(cwd).sort(), ['link.hdmas', 'm.hdmas']);
  });

  it('formats standard input to standard output', () => {
    assert.equal(hdmas(['fmt', '-'], { input: UNTIDY }).stdout, TIDY);
  });
});
