import assert from 'node:assert/strict';
import picocolors from 'picocolors';
import { diagnosticText } from '../../packages/cli/src/terminal/diagnostic.js';

/** The source line and the marker that are printed when `cause` is at fault, without the gutter. */
function marked(line: string, cause: string) {
  const character = line.indexOf(cause);
  const range = { start: { line: 0, character }, end: { line: 0, character: character + cause.length } };
  const text = diagnosticText(
    'm.hdmas',
    [line],
    { severity: 'error', code: 'type', message: 'No.', range },
    picocolors.createColors(false),
  );
  const [heading, ...excerpt] = text.split('\n');
  assert.equal(heading, `m.hdmas:1:${character + 1}: error[type]: No.`);
  return excerpt.map((row) => row.slice('   1 | '.length));
}

describe('the marker under a source line', () => {
  it('follows tab stops', () => assert.deepEqual(marked('\tab\tcd', 'cd'), ['    ab  cd', '        ^^']));
  it('counts a wide character twice', () => assert.deepEqual(marked('投票 + 反対', '反対'), ['投票 + 反対', '       ^^^^']));
  it('counts no combining mark', () => assert.equal(marked('e\u0301 + x', 'x')[1], '    ^'));
  it('counts a surrogate pair once', () => assert.equal(marked('𝑥 + y', 'y')[1], '    ^'));
  it('is there for an empty range', () => assert.equal(marked('abc', '')[1], '^'));
  it('does not pass on control characters', () =>
    assert.deepEqual(marked('/*\x1b[2J*/ x', 'x'), ['/*\uFFFD[2J*/ x', '         ^']));

  it('stays under the cause when a long line is cut', () => {
    const [text, marker] = marked(`${'a + '.repeat(5000)}oops${' + b'.repeat(5000)}`, 'oops');
    assert.ok(text.length < 200 && text.startsWith('…') && text.endsWith('…'));
    assert.equal(marker, `${' '.repeat(text.indexOf('oops'))}^^^^`);
  });
});
