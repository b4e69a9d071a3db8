import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, hdmas, scratchFolders, start } from './support/command.js';
import { FAMILY, PASSING } from './support/models.js';

describe('hdmas on bad input', () => {
  const folder = scratchFolders();
  let cwd: string;
  before(() => {
    cwd = folder({
      'pass.hdmas': PASSING,
      'pass.txt': PASSING,
      'family.hdmas': FAMILY,
      'empty.hdmas': '',
      'comment.hdmas': '// nothing yet\n',
      'binary.hdmas': Uint8Array.from({ length: 999 }, (_, i) => (i * i) % 256),
      'folder/inner.txt': PASSING,
    });
  });

  function refused(args: string[], reason: RegExp) {
    const result = hdmas(args, { cwd });
    assert.equal(result.status, 2, result.output);
    assert.match(result.output, reason);
    assert.doesNotMatch(result.output, /^\s+at |internal error|\d passed/m);
    return result;
  }

  const badFiles: [string, RegExp][] = [
    ['missing.hdmas', /no such file/],
    ['folder', /is a folder/],
    ['binary.hdmas', /binary/],
    ['empty.hdmas', /state/],
    ['comment.hdmas', /state/],
  ];
  for (const [path, reason] of badFiles) {
    it(`refuses ${path}, in words and in JSON`, () => {
      refused(['check', path], reason);
      const [file] = JSON.parse(refused(['check', path, '--json'], reason).stdout).files;
      const error = file.diagnostics.find(({ severity }) => severity === 'error');
      assert.deepEqual([file.path, file.checks, error.line, error.column], [path, [], 1, 1]);
    });
  }

  for (const command of ['fmt', 'graph', 'report', 'latex']) {
    it(`${command} refuses a missing file and a binary one`, () => {
      assert.equal(refused([command, 'missing.hdmas'], /no such file/).stdout, '');
      assert.equal(refused([command, 'binary.hdmas'], /binary/).stdout, '');
    });
  }

  const badCalls: [string[], RegExp][] = [
    [[], /Usage/],
    [['chek'], /Did you mean check/],
    [['check'], /missing required argument/],
    [['check', 'pass.hdmas', '--check', 'fiev'], /--check fiev: .* has five/],
    [['check', 'family.hdmas', '--check', 'curve[3]'], /--check curve\[3\]/],
    [['check', 'pass.hdmas', 'family.hdmas', '--set', 'NEDE=1'], /--set NEDE/],
    [['check', 'pass.hdmas', '--set', '__proto__=1'], /--set __proto__/],
    [['check', 'pass.hdmas', '--set', 'NEED'], /NAME=VALUE/],
    [['check', 'pass.hdmas', '--set', 'NEED='], /whole number/],
    [['check', 'pass.hdmas', '--set', 'NEED=1.5'], /whole number/],
    [['check', 'pass.hdmas', '--set', 'NEED=1,K=2'], /its own --set/],
    [['check', '--set', 'NEED=1', 'K=2'], /its own --set/],
    [['check', 'pass.hdmas', '--timeout', 'soon'], /seconds above 0/],
    [['check', 'pass.hdmas', '--at', 'nowhere'], /--at nowhere/],
    [['check', 'pass.hdmas', '--json', '--junit'], /cannot be used with/],
    [['check', 'pass.hdmas', '--csv'], /needs a check family/],
    [['check', 'pass.hdmas', '-o', 'out.txt'], /--output needs/],
    [['check', '-', '--watch'], /cannot watch standard input/],
    [['graph', 'family.hdmas', '--check', 'curve'], /one of its members/],
    [['graph', 'pass.hdmas', '-o', 'nowhere/out.dot'], /cannot write nowhere/],
  ];
  for (const [args, reason] of badCalls) it(`refuses: hdmas ${args.join(' ')}`, () => void refused(args, reason));

  it('still writes JSON for an unknown name, with no verdicts', () => {
    const [file] = JSON.parse(refused(['check', 'pass.hdmas', '--set', 'NEDE=1', '--json'], /NEDE/).stdout).files;
    assert.deepEqual([file.checks, file.diagnostics.map(({ code }) => code)], [[], ['input']]);
  });

  it('never writes its output over a model', () => {
    refused(['report', 'pass.txt', '-o', './pass.txt'], /would be overwritten/);
    refused(['check', '--json', '-o', 'pass.hdmas', 'family.hdmas'], /would be overwritten/);
    for (const name of ['pass.txt', 'pass.hdmas']) assert.equal(readFileSync(join(cwd, name), 'utf8'), PASSING);
  });

  it('ends quietly, and not as a success, when nobody reads its output', async () => {
    const { child, closed } = start(process.execPath, [CLI, 'check', '-'], cwd);
    let errors = '';
    child.stderr.on('data', (text) => (errors += text));
    child.stdout.once('close', () => child.stdin.end(PASSING)).destroy();
    assert.deepEqual([await closed, errors], [2, '']);
  });
});
