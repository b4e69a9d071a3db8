import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { Verifier } from '#api';
import { excerptOf } from '#report/excerpt';
import { fittedSvg, fitToPage, sizeOf } from '#report/fit';
import { toDot } from '#report/graph';
import { htmlReport } from '#report/html-report';
import { type Look, looksFor } from '#report/looks';
import { toSvg } from '#report/svg';
import { chain, complete, gate, modelOf, texts } from './support/drawings.js';

const strategy = { steps: [{ state: 's[1]', move: {}, text: '', next: ['s[2]', 's[3]'] }] };
const explanation = { claim: '', strategy, because: [] };

describe('a graph that is fitted to its room', () => {
  describe('of each example', () => {
    const verifier = new Verifier();
    after(() => verifier.dispose());

    for (const name of readdirSync('examples').filter((file) => file.endsWith('.hdmas'))) {
      it(`has ${name} on one sheet, unshrunk, and whole unless it has over 100 states`, async () => {
        const file = await verifier.load(readFileSync(`examples/${name}`, 'utf8'));
        const svg = await fittedSvg(file.graph()!, file.model!);
        const { width, height } = sizeOf(svg);
        assert.ok(width <= 1200 && height <= 900, `${width} by ${height}`);
        assert.equal(Math.round(Number(/viewBox="\S+ \S+ (\S+)/.exec(svg)![1])), width);
        const { length } = file.model!.states;
        if (length <= 100) assert.equal(svg.match(/id="node(-|&#45;)/g)?.length, length);
      });
    }
  });

  it('says less as the room shrinks, and folds a chain into a ring before it gives up arrows', async () => {
    const { graph, outline } = chain(9);
    const lookIn = async (width: number, height: number) => (await fitToPage(excerptOf(graph, outline), { width, height })).look;
    assert.deepEqual(await lookIn(2000, 400), { form: 'diagram', direction: 'LR', guards: 'whole' });
    assert.deepEqual(await lookIn(400, 1000), { form: 'diagram', direction: 'TB', guards: 'whole' });
    assert.deepEqual(await lookIn(520, 400), { form: 'ring' });
  });

  it('keeps of a guard that a for repeats only what tells it apart', async () => {
    const { graph, outline } = modelOf([{ name: 's', edges: [[0, 'a + b + c == x * y (x = 1, y = 20, z = 3)']] }]);
    const label = async (guards: 'narrow' | 'short') => {
      const { document } = parseHTML(await toSvg(toDot(graph, outline, {}, { form: 'diagram', direction: 'LR', guards })));
      assert.match(document.querySelector('.edge a')!.getAttribute('xlink:title')!, /a \+ b \+ c/);
      return texts(document, '.edge text').join(' ');
    };
    assert.deepEqual([await label('narrow'), await label('short')], ['x = 1, y = 20, z = 3', 'x=1,y=20,z=3']);
  });

  it('is a table if it is dense, with a cell in the row and the column of each edge', async () => {
    const { graph, outline } = complete(8);
    const page = parseHTML(await htmlReport({ title: '', diagnostics: [], checks: [], graph, outline })).document;
    const cells = [...page.querySelectorAll('[data-form="table"] .edge[data-place]')].map((cell) => {
      const [from, to] = cell.querySelector('title')!.textContent!.match(/\d+/g)!.map(Number);
      const [x, y] = cell.querySelector('polygon')!.getAttribute('points')!.split(/[ ,]/).map(Number);
      return { from, to, x, y };
    });
    assert.equal(cells.length, 64);
    for (const a of cells) {
      for (const b of cells)
        assert.deepEqual([Math.sign(a.x - b.x), Math.sign(a.y - b.y)], [Math.sign(a.to - b.to), Math.sign(a.from - b.from)]);
    }
  });

  it('is tiles if a table would be too large, on which the route or else the successors of a state stand out', () => {
    const dense = complete(30);
    assert.deepEqual(looksFor(excerptOf(dense.graph, dense.outline, 'whole')), [{ form: 'tiles' }]);
    const heavy = (dot: string) => [...dot.matchAll(/"(\S+)" \[.*penwidth=3/g)].map(([, name]) => name);
    const tiles: Look = { form: 'tiles' };
    assert.deepEqual(heavy(toDot(dense.graph, dense.outline, { scope: 'whole', explanation }, tiles)), ['s[1]', 's[2]', 's[3]']);
    const { graph, outline } = chain(5);
    assert.deepEqual(heavy(toDot(graph, outline, { around: 'queue[4]' }, tiles)), ['queue[4]', 'full']);
  });

  it('is shrunk to the sheet if no look fits it', async () => {
    const { graph, outline } = modelOf([{ name: 's'.repeat(400), edges: [[0, 'otherwise']] }]);
    assert.ok(sizeOf(await fittedSvg(graph, outline)).width <= 1200);
  });

  it('keeps text as text in every look', async () => {
    const name = '<b>"&lt;\\N';
    const { graph, outline } = modelOf([{ name, edges: [[0, '"/><b>&x;']] }]);
    for (const look of looksFor(excerptOf(gate.graph, gate.outline))) {
      const { document } = parseHTML(await toSvg(toDot(graph, outline, {}, look)));
      assert.equal(document.querySelector('b'), null);
      assert.ok(
        texts(document, 'text').some((text) => text.endsWith(name)),
        look.form,
      );
    }
  });
});
