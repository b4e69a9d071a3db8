import assert from 'node:assert/strict';
import { instance } from '@viz-js/viz';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import type { Explanation, Round } from '#types';
import { excerptOf } from '#report/excerpt';
import { toDot } from '#report/graph';
import { marksOf } from '#report/marks';
import { LayoutError, toSvg } from '#report/svg';
import { chain, complete, gate, modelOf, texts } from './support/drawings.js';

describe('the state graph', () => {
  it('shows states, labels and guards', async () => {
    const { document } = parseHTML(await toSvg(toDot(gate.graph, gate.outline)));
    assert.deepEqual(texts(document, '.node text'), ['held', 'fallen', '{captured}']);
    assert.deepEqual(texts(document, '.edge text').sort(), ['defend < attack', 'otherwise', 'otherwise']);
  });

  it('tells where a check holds by a sign and a line style, besides colour', () => {
    const dot = toDot(gate.graph, gate.outline, { states: ['held'] });
    assert.match(dot, /label="held {2}✓", style="rounded,filled",/);
    assert.match(dot, /label="fallen {2}✗\\n\{captured\}", style="rounded,filled,dashed",/);
  });

  it('marks no state for a check without a verdict', () => {
    assert.deepEqual(marksOf(gate.graph, excerptOf(gate.graph, gate.outline), {}).nodes, [null, null]);
  });

  it('shows the answers of min and max', () => {
    const marks = marksOf(gate.graph, excerptOf(gate.graph, gate.outline), {
      states: ['held'],
      values: { held: 8, fallen: 'none' },
    });
    assert.deepEqual(
      marks.nodes.map((mark) => mark?.badge),
      ['8', 'none'],
    );
  });

  it('marks the edges of the first strategy or attack, and no others', () => {
    const strategy = { steps: [{ state: 'held', move: {}, text: '', next: ['held'] }] };
    const attack = { rounds: [{ state: 'held', next: 'fallen' } as Round], ending: '' };
    const [holds, fails]: Explanation[] = [
      { claim: '', strategy, because: [] },
      { claim: '', attack, because: [] },
    ];
    const thick = (explanation: Explanation) =>
      toDot(gate.graph, gate.outline, { explanation })
        .split('\n')
        .filter((line) => line.includes('penwidth'))
        .map((line) => line.split('[')[0].trim());
    assert.deepEqual(thick(holds), ['"held" -> "held"']);
    assert.deepEqual(thick({ claim: '', because: [fails, holds] }), ['"held" -> "fallen"']);
  });

  it('keeps any text as text, in DOT and in SVG', async () => {
    const viz = await instance();
    const pieces = [
      '"',
      '\\',
      '\\N',
      '\\l',
      '<b>',
      '</text>',
      '&',
      '&lt;',
      '&x;',
      '&#60;',
      '];',
      '-->',
      '{',
      '|',
      'é',
      '門',
      'a',
    ];
    const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, text, text, (name, label, guard) => {
        const { graph, outline } = modelOf([{ name, labels: [label], edges: [[0, guard]] }]);
        const { document } = parseHTML(viz.renderString(toDot(graph, outline), { format: 'svg' }));
        assert.deepEqual(texts(document, 'text'), [name, `{${label}}`, guard]);
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('keeps control characters, which XML forbids, out of the SVG', async () => {
    const { graph, outline } = modelOf([{ name: 's', edges: [[0, 'x /* \u0000\u001b */\r\n> 1']] }]);
    assert.doesNotMatch((await toSvg(toDot(graph, outline))).replaceAll('\n', ''), /\p{Cc}/u);
  });

  describe('of a large model', () => {
    const { graph, outline } = chain(20_000);

    it('is a neighbourhood that says what it leaves out', () => {
      const { nodes, note } = excerptOf(graph, outline, 'auto', 500);
      assert.equal(note, '14 of 20,001 states, around queue[500]');
      assert.deepEqual(
        nodes.map(({ first }) => first).sort(),
        Array.from({ length: 14 }, (_, i) => 499 + i),
      );
      assert.deepEqual(
        nodes.filter(({ hidden }) => hidden > 0).map(({ name }) => name),
        ['queue[512]'],
      );
    });

    it('can collapse each family, and counts the members where a check holds', () => {
      const excerpt = excerptOf(graph, outline, 'families');
      assert.deepEqual(
        excerpt.edges.map(({ from, to, guards }) => [from, to, guards]),
        [
          [0, 0, ['x > 0', 'otherwise']],
          [0, 1, ['x > 0']],
          [1, 1, ['otherwise']],
        ],
      );
      const marks = marksOf(graph, excerpt, { states: ['queue[1]', 'queue[7]'] });
      assert.deepEqual(
        marks.nodes.map((mark) => mark?.badge),
        ['✓ 2/20000', '✗'],
      );
    });

    it('is whole on request', () => {
      assert.equal(toDot(graph, outline, { scope: 'whole' }).match(/id="edge-/g)?.length, 40_001);
    });

    it('draws or counts every successor, however many there are', async () => {
      const dense = complete(400);
      const { nodes, edges } = excerptOf(dense.graph, dense.outline);
      assert.deepEqual(
        edges.map(({ from, to }) => [from, to]),
        nodes.map((_, place) => [0, place]),
      );
      nodes.forEach(({ hidden }, place) => assert.equal(hidden + edges.filter(({ from }) => from === place).length, 400));
      assert.match(await toSvg(toDot(dense.graph, dense.outline)), /of 400 states/);
    });

    it('gives up on a layout that takes too long, or is no longer wanted', async () => {
      const dense = complete(100);
      const dot = toDot(dense.graph, dense.outline, { scope: 'whole' });
      await assert.rejects(
        toSvg(dot, { seconds: 0.5 }),
        (error) => error instanceof LayoutError && /more than 0.5 s/.test(error.message),
      );
      await assert.rejects(toSvg(dot, { signal: AbortSignal.timeout(10) }), /cancelled/);
    });
  });
});
