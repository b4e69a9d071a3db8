import assert from 'node:assert/strict';
import { familyTables } from '#report/families';
import { familyHtml } from '#report/plot-html';
import { emptyDom, familyOf, infoOf, texts } from './support/drawings.js';

function plotted(...family: Parameters<typeof familyOf>) {
  const checks = familyOf(...family);
  const [table] = familyTables(
    checks.map(({ info }) => info),
    checks.map(({ result }) => result),
  );
  return familyHtml(emptyDom(), table);
}

describe('check families', () => {
  it('make a table that tells an undecided member from one that was not run', () => {
    const checks = familyOf('min', [
      [[0], 1],
      [[1], 'none', 'fail'],
      [[2], undefined],
      [[3], 7],
    ]);
    const infos = [infoOf('single', { declaration: 1 }), ...checks.map(({ info }) => info)];
    assert.deepEqual(
      familyTables(
        infos,
        checks.slice(0, 3).map(({ result }) => result),
      ),
      [
        {
          name: 'f',
          indices: ['n'],
          kind: 'min',
          quantity: 'min c',
          rows: [
            { check: 'f[0]', indices: [0], answer: 1, status: 'passed', outcome: 'pass' },
            { check: 'f[1]', indices: [1], answer: 'none', status: 'failed', outcome: 'fail' },
            { check: 'f[2]', indices: [2], answer: 'undecided', status: 'undecided', outcome: 'unknown' },
            { check: 'f[3]', indices: [3], answer: 'not checked', status: 'unchecked' },
          ],
        },
      ],
    );
  });

  it('over one index are a curve, with the table beside it', () => {
    const page = plotted('min', [
      [[0], 1],
      [[1], 3],
      [[2], 5],
    ]);
    const [a, b, c] = [...page.querySelectorAll('circle')].map((dot) => Number(dot.getAttribute('cy')));
    assert.ok(a > b && Math.abs(a - b - (b - c)) < 1e-6, 'equal steps go up by equal heights');
    assert.deepEqual(texts(page, 'td:nth-child(2)'), ['1', '3', '5']);
    assert.deepEqual(texts(page, '[aria-label="x-axis tick label"] text'), ['0', '1', '2']);
  });

  it('break the curve at an answer that is not a number, and give that answer a lane', () => {
    const page = plotted('max', [
      [[0], 'none'],
      [[1], 1],
      [[2], 2],
      [[3], undefined],
      [[4], 4],
      [[5], 5],
      [[6], 'unbounded'],
    ]);
    const [curve, lanes] = page.querySelectorAll('svg');
    assert.equal(curve.querySelectorAll('circle').length, 4);
    assert.equal(curve.querySelector('[aria-label="line"] path')?.getAttribute('d')?.match(/M/g)?.length, 2);
    assert.deepEqual(texts(lanes, '[aria-label="y-axis tick label"] text'), ['none', 'unbounded', 'undecided']);
  });

  it('of formulas have a lane for true and one for false, and no curve', () => {
    const page = plotted('formula', [
      [[0], true],
      [[1], false, 'fail'],
    ]);
    assert.deepEqual(texts(page, '[aria-label="y-axis tick label"] text'), ['true', 'false']);
    assert.equal(page.querySelector('[aria-label="line"]'), null);
    assert.match(page.textContent, /An outline marks a check that failed/);
  });

  it('over two indices are a heat map with each answer written in its cell', () => {
    const page = plotted('min', [
      [[9, 0], 1],
      [[9, 1], 'none'],
      [[10, 0], 4],
      [[10, 1], undefined],
    ]);
    assert.equal(page.querySelectorAll('[aria-label="cell"] rect').length, 4);
    assert.deepEqual(texts(page, '[aria-label="text"] text'), ['1', '4', '∅', '?']);
    assert.deepEqual(texts(page, '[aria-label="x-axis tick label"] text'), ['9', '10']);
    assert.deepEqual(texts(page, '.legend li').slice(1), ['∅ none', '? undecided']);
  });

  it('over three indices have a table alone', () => {
    const page = plotted('min', [[[0, 1, 2], 3]]);
    assert.equal(page.querySelector('svg'), null);
    assert.deepEqual(texts(page, 'td'), ['0', '1', '2', '3', '✓ passed']);
  });

  it('keep an answer beyond 2^53 exact in the table', () => {
    assert.deepEqual(texts(plotted('min', [[[0], '9007199254740993']]), 'td:nth-child(2)'), ['9007199254740993']);
  });
});
