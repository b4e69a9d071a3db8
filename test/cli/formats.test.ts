import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser } from 'linkedom';
import { familyCsv } from '#report/csv';
import { junitReport } from '#report/junit';
import { sarifReport } from '#report/sarif';
import { CLI, hdmas, scratchFolders } from './support/command.js';
import { FAILING, FAMILY, OVERLAPPING, PASSING, SLOW, VOTE } from './support/models.js';

const parseXml = (text: string) => new DOMParser().parseFromString(text, 'text/xml');

describe('output for other programs', () => {
  const folder = scratchFolders();
  let cwd: string;
  before(() => {
    cwd = folder({
      'pass.hdmas': PASSING,
      'my models/fail #1.hdmas': FAILING,
      'overlap.hdmas': OVERLAPPING,
      'slow.hdmas': SLOW,
      '=family.hdmas': `${FAMILY}check grid[k in -1..-1, n in 1..2]: <<3, n>> F passed expect n == 1\n`,
      'bare.hdmas': VOTE,
    });
  });
  const run = (...args: string[]) => hdmas(args, { cwd });
  const written = (name: string) => readFileSync(join(cwd, name), 'utf8');

  describe('JUnit', () => {
    const outcomes = (xml: string) =>
      [...parseXml(xml).querySelectorAll('testcase')].map(
        (test) => test.querySelector('failure, error')?.getAttribute('type') ?? 'ok',
      );

    it('has a case for each check and each error, and leaves the usual results on standard output', () => {
      const { status, stdout } = run(
        'check',
        'pass.hdmas',
        'my models/fail #1.hdmas',
        'missing.hdmas',
        '--junit',
        '-o',
        'junit.xml',
      );
      assert.equal(status, 2);
      assert.match(stdout, /1 passed, 1 failed, 1 error/);
      assert.deepEqual(outcomes(written('junit.xml')), ['ok', 'check-failed', 'input']);
      assert.match(written('junit.xml'), /<testsuites name="hdmas" tests="3" failures="1" errors="1"/);
      assert.equal(parseXml(written('junit.xml')).querySelector('failure').textContent.split('\n')[0], '<<4, 3>> F passed');
    });

    it('shows an undecided check as an error', () => {
      assert.deepEqual(outcomes(run('check', 'slow.hdmas', '--timeout', '0.001', '--junit').stdout), ['check-undecided']);
    });

    it("has a case's place, except for Jenkins, whose junit-10.xsd allows only name, time, classname and group", () => {
      const attributes = (flag: string) => {
        const cases = [...parseXml(run('check', 'pass.hdmas', 'overlap.hdmas', flag).stdout).querySelectorAll('testcase')];
        return [...new Set(cases.flatMap((test) => test.getAttributeNames()))].sort();
      };
      assert.deepEqual(attributes('--junit'), ['classname', 'file', 'line', 'name', 'time']);
      assert.deepEqual(attributes('--jenkins'), ['classname', 'name', 'time']);
    });

    it('keeps a name as text', () => {
      const xml = junitReport([{ path: 'a&lt;"<b>&\x01', diagnostics: [], checks: [], withheld: [] }]);
      assert.ok(xml.includes('name="a&amp;lt;&quot;&lt;b&gt;&amp;\uFFFD"'), xml);
    });
  });

  it('SARIF has a located result for each failure and diagnostic', () => {
    const { version, runs } = JSON.parse(
      run('check', 'pass.hdmas', 'my models/fail #1.hdmas', 'overlap.hdmas', '--sarif').stdout,
    );
    const [{ results, tool, invocations }] = runs;
    assert.deepEqual([version, invocations[0].executionSuccessful], ['2.1.0', false]);
    assert.deepEqual(
      results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level]),
      [
        ['check-failed', 'error'],
        ['overlap', 'error'],
      ],
    );
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20models/fail%20%231.hdmas' },
      region: { startLine: 13, startColumn: 1, endLine: 13, endColumn: 'check four: <<4, 3>> F passed'.length + 1 },
    });
    const guards = [...results[1].locations, ...results[1].relatedLocations].map(
      ({ physicalLocation }) => physicalLocation.region.startLine,
    );
    assert.deepEqual(new Set(guards), new Set([4, 5]));
  });

  it('SARIF has what GitHub requires: three texts for each rule, and a region for each result', () => {
    const [{ results, tool }] = JSON.parse(run('check', 'missing.hdmas', 'overlap.hdmas', '--sarif').stdout).runs;
    assert.equal(tool.driver.rules.length, 2);
    for (const rule of tool.driver.rules)
      for (const part of ['shortDescription', 'fullDescription', 'help']) assert.match(rule[part].text, /^.{10,1024}$/);
    assert.deepEqual(results[0].locations[0].physicalLocation.region, { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 });
  });

  it('SARIF doubles every brace in a message (3.11.5)', () => {
    const diagnostics = [{ severity: 'error' as const, code: 'syntax' as const, message: '{a, b} {0} }' }];
    const { runs } = JSON.parse(sarifReport([{ path: 'm', diagnostics, checks: [], withheld: [] }], '1.0.0', String));
    assert.equal(runs[0].results[0].message.text, '{{a, b}} {{0}} }}');
  });

  describe('CSV', () => {
    it('puts every family in one table, and no formula in a cell', () => {
      assert.deepEqual(run('check', '=family.hdmas', '--csv').stdout.trimEnd().split('\n'), [
        'file,family,n,k,answer,status',
        "'=family.hdmas,curve,0,,2,pass",
        "'=family.hdmas,curve,1,,3,pass",
        "'=family.hdmas,curve,2,,4,pass",
        "'=family.hdmas,grid,1,-1,true,pass",
        "'=family.hdmas,grid,2,-1,false,pass",
      ]);
    });

    it('writes one family on its own', () => {
      const rows = [{ check: 'c[-1]', indices: [-1], answer: 'none', status: 'failed' as const, outcome: 'fail' as const }];
      assert.equal(
        familyCsv({ name: 'c', indices: ['-1+n'], kind: 'min', quantity: 'min c', rows }),
        "'-1+n,min c,status\n-1,none,fail\n",
      );
    });
  });

  describe('graph', () => {
    it('writes DOT, and runs no check unless asked', () => {
      const { status, stdout } = run('graph', 'my models/fail #1.hdmas');
      assert.equal(status, 0);
      assert.match(stdout, /^digraph[^]*"open" -> "done" .*yes >= no \+ NEED/);
      assert.doesNotMatch(stdout, /fillcolor/);
    });

    it('writes SVG for an output of that name, coloured by a check and with the values that were set', () => {
      assert.equal(run('graph', 'pass.hdmas', '--check', 'five', '--set', 'NEED=1', '-o', 'graph.svg').status, 0);
      const words = parseXml(written('graph.svg')).querySelector('svg').textContent;
      assert.match(words, /five \(pass\): <<5, 3>> F passed\. With NEED = 1/);
      assert.match(words, /strategy/);
    });

    it('gives advice that works when there is too little address space', function () {
      if (process.platform !== 'linux') this.skip();
      const args = ['-c', 'ulimit -v 4000000; exec "$@"', 'sh', process.execPath, CLI, 'graph', 'pass.hdmas', '--format', 'svg'];
      const limited = (NODE_OPTIONS: string) =>
        spawnSync('sh', args, { cwd, env: { ...process.env, NODE_OPTIONS }, encoding: 'utf8' });
      const { status, stderr } = limited('');
      // Some versions of Node do without the reservation by themselves.
      if (status === 0) this.skip();
      assert.equal(status, 2);
      assert.doesNotMatch(stderr, /--scope/);
      assert.match(limited(/NODE_OPTIONS=([\w-]+)/.exec(stderr)[1]).stdout, /^<svg/);
    });

    it('draws nothing of a model with an error', () => {
      const { status, stdout, stderr } = run('graph', 'overlap.hdmas');
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /error\[overlap\]/);
    });
  });

  it("report writes a page with the graph, and a later error replaces that page's verdicts", () => {
    assert.equal(run('report', 'my models/fail #1.hdmas', '-o', 'report.html').status, 1);
    assert.match(written('report.html'), /^<!doctype html>[^]*four[^]*<svg/i);
    assert.equal(run('report', 'overlap.hdmas', '-o', 'report.html').status, 2);
    assert.match(written('report.html'), /Diagnostics/);
  });

  it('latex writes each formula under its name', () => {
    assert.match(run('latex', 'pass.hdmas').stdout, /^% five\n\\\[ .*\\langle.*5.*3.*\\rangle.*passed.* \\\]\n$/);
    assert.equal(run('latex', 'bare.hdmas').status, 2);
  });
});
