import assert from 'node:assert/strict';
import { parseHTML } from 'linkedom';
import type { CheckResult, Explanation } from '#types';
import { htmlReport, type ReportInput } from '#report/html-report';
import { chain, familyOf, gate, infoOf, modelOf, range, texts } from './support/drawings.js';

async function pageOf(input: Partial<ReportInput>) {
  return parseHTML(await htmlReport({ title: 'gate.hdmas', diagnostics: [], checks: [], ...input })).document;
}

function checkOf(name: string, result: Partial<CheckResult>, explanation?: Explanation) {
  const full: CheckResult = { name, status: 'pass', normalForm: 'p', summary: 'holds at held', ...result };
  return { info: infoOf(name, { declaration: 1, latex: '\\neg p' }), result: full, explanation };
}

const round = {
  state: 'held',
  ours: {},
  theirs: {},
  oursText: '2 defend',
  theirsText: 'all idle',
  guard: 'otherwise',
  next: 'held',
};

describe('the HTML report', () => {
  it('has verdicts, explanations, LaTeX, the graph and plots, and refers to nothing outside itself', async () => {
    const explanation = { claim: 'It fails.', attack: { rounds: [round], loopsTo: 0, ending: 'For ever.' }, because: [] };
    const page = await pageOf({
      ...gate,
      checks: [
        ...familyOf('min', [
          [[0], 1],
          [[1], undefined],
        ]),
        checkOf('falls', { status: 'fail', states: ['fallen'] }, explanation),
      ],
    });
    assert.deepEqual(texts(page, '.lead'), ['3 checks: 1 passed, 1 failed, 1 undecided.']);
    assert.deepEqual(texts(page, '.verdicts .status'), ['? undecided', '✗ failed']);
    assert.deepEqual(texts(page, '#check-1 .explanation td'), [
      '↻ 1',
      'held',
      '2 defend',
      'all idle',
      'held',
      '',
      'otherwise fires',
    ]);
    assert.deepEqual(texts(page, '#check-1 .latex'), ['\\neg p']);
    assert.deepEqual(texts(page, '#check-1 .badge'), ['✗', '✓']);
    assert.deepEqual(texts(page, '#check-1 .edge[data-route="attack"] title'), ['held → held\notherwise']);
    assert.ok(page.querySelector('#check-0 svg.plot'));
    assert.equal(page.querySelector('script, link, img, [src], [href]:not([href^="#"])'), null);
  });

  it('never looks like success when nothing was verified', async () => {
    const page = await pageOf({ diagnostics: [{ severity: 'error', code: 'gap', message: 'No guard holds.', range }] });
    assert.deepEqual(texts(page, '.lead'), ['The model has an error, so nothing was verified.']);
    assert.deepEqual(texts(page, 'td'), ['1:1', 'error', 'gap', 'No guard holds.']);
    assert.match(texts(await pageOf({ ...gate, withheld: ['bad'] }), '.lead')[0], /nothing was verified.*an error: bad/);
  });

  it('shows a neighbourhood and the collapsed families of a large model', async () => {
    assert.deepEqual(texts(await pageOf(chain(5000)), 'figcaption'), [
      '14 of 5,001 states, around queue[0]. Point at an arrow for its whole guard.',
      '5,001 states, with each family as one box',
    ]);
  });

  it('keeps the text of a model as text', async () => {
    const text = '</title><u id="x">&lt;-->';
    const [{ info, result }] = familyOf('min', [[[0], 1]]);
    const member = {
      info: { ...info, name: text, variable: text, family: { name: text, indices: [{ name: text, value: 0 }] } },
      result: { ...result, name: text },
    };
    const strategy = { steps: [{ state: text, move: {}, text, next: [text] }] };
    const page = await pageOf({
      title: text,
      ...modelOf([{ name: text, labels: [text], edges: [[0, text]] }]),
      diagnostics: [{ severity: 'hint', code: 'unused', message: text, range }],
      checks: [member, checkOf(text, { summary: text, states: [text] }, { claim: text, strategy, because: [] })],
    });
    assert.equal(page.querySelector('u, #x'), null);
    for (const selector of ['h1', '.node text', '.edge text', '.explanation p', '.explanation td', '.family th']) {
      assert.equal(texts(page, selector)[0], text, selector);
    }
  });
});
