import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commands, ResultsRequest } from '#server/protocol';
import { Client, useClient } from './support/client.js';
import type { Document } from './support/document.js';
import { door, hard, large } from './support/models.js';

const VERDICT = /passed|failed|holds|fails/;

describe('results and edits', () => {
  const client = useClient();

  async function verified(text = door, uri?: string) {
    const document = await client().open(text, uri);
    await document.execute(commands.checkAll);
    return document;
  }

  /** Nothing that the server has said about the current text holds a verdict. */
  async function assertNoVerdict(document: Document) {
    assert.deepEqual(
      (await document.titles()).filter((title) => VERDICT.test(title)),
      [],
    );
    const states = document.states.filter(({ version }) => version === document.version);
    assert.ok(states.length > 0);
    assert.deepEqual(
      states.flatMap(({ checks }) => checks).filter(({ status, result }) => result || VERDICT.test(status)),
      [],
    );
    assert.ok(!document.codes.includes('check-failed'));
  }

  it('an edit marks results out of date at once, everywhere', async () => {
    const document = await verified();
    document.replace('push > hold', 'push > 2 * hold');
    await assertNoVerdict(document);
    assert.equal(document.states.find(({ version }) => version === document.version)?.phase, 'analysing');
    await document.analysed();
    assert.deepEqual(Object.values(document.statuses), ['outdated', 'outdated', 'outdated']);
    assert.deepEqual(await document.titles('check enough'), ['Check', '↻ out of date']);
    assert.deepEqual(await document.titles('state shut'), ['↻ out of date']);
    assert.deepEqual(await document.ask(ResultsRequest), []);
  });

  it('it does not wait for a large model to be analysed', async () => {
    const document = await verified();
    document.setText(`${large()}\ncheck enough: far`);
    await assertNoVerdict(document);
    assert.equal(document.state.phase, 'analysing');
    await document.close();
  });

  it('nor for a long text to be parsed, and its lenses come back', async () => {
    const document = await verified(`${door}/* ${'x'.repeat(200_000)} */`);
    document.replace('guards = 5', 'guards = 3');
    await assertNoVerdict(document);
    await document.request('textDocument/documentSymbol');
    await document.analysed();
    assert.deepEqual(await document.titles('check enough'), ['Check', '↻ out of date']);
  });

  it('hover and completion in a long text are of the new text, and do not wait for its references to be indexed', async () => {
    const filler = Array.from({ length: 6000 }, (_, place) => `def filler${place} = push > hold + K\n`).join('');
    const document = await client().open(`const K = 41\n${door}${filler}`);
    document.replace('const K = 41', 'const FRESH = 7\nconst K = 6 * FRESH');
    const position = document.positionOf('hold + |K');
    const answered: string[] = [];
    const [, hover, completion] = await Promise.all(
      ['documentHighlight', 'hover', 'completion'].map(async (name) => {
        const answer = await document.request(`textDocument/${name}`, { position });
        answered.push(name);
        return JSON.stringify(answer);
      }),
    );
    assert.match(hover, /Value: `42`/);
    assert.match(completion, /"FRESH"/);
    assert.equal(answered.at(-1), 'documentHighlight');
    await document.close();
  });

  const errors = {
    'a syntax error': ['-> ajar', '->'],
    'a stray character': ['props open', 'props open §'],
    'a comment that never ends': ['expect 4', 'expect 4 /*'],
    'a space that splits a token': ['-> ajar', '- > ajar'],
    'a line end that no longer ends a comment': ['// A door.\n', '// A door. '],
  };
  for (const [name, [old, replacement]] of Object.entries(errors)) {
    it(`${name} leaves no verdict on what it breaks`, async () => {
      const document = await verified();
      document.replace(old, replacement);
      await assertNoVerdict(document);
      await document.execute(commands.checkAll);
      assert.notEqual(document.statuses.enough, 'passed');
      assert.match((await document.titles('check enough'))[0], /^⚠ not checked/);
    });
  }

  it('an error in one check keeps the file from looking passed', async () => {
    const document = await verified(door.replace('<<3, 4>> G !open', '<<3, 4>> G !shut'));
    assert.deepEqual(await document.titles('// A door'), ['Check all', '⚠ 2 passed, 1 with an error']);
  });

  it('an edit to comments or layout keeps the results, and moves them', async () => {
    const document = await verified();
    const { revision } = document.state;
    document.replace('// A door.', '/* A door,\n and\n its guards. */');
    document.replace('push > hold', 'push>hold // or else\n');
    await document.analysed();
    for (const state of document.states.filter(({ version }) => version > 1)) {
      assert.deepEqual([state.revision, state.checks.map(({ status }) => status)], [revision, ['passed', 'failed', 'passed']]);
    }
    assert.deepEqual(
      document.diagnostics.map(({ range }) => range.start),
      [document.positionOf('few:')],
    );
    assert.match((await document.titles('check enough'))[0], /^✓ passed/);
  });

  it('ranges move before the analysis has ended', async () => {
    const document = await verified();
    document.replace('// A door.', '// A\n// door.');
    await document.analysed();
    const early = document.states.find(({ version }) => version === document.version);
    assert.deepEqual([early?.phase, early?.checks[1].info.nameRange.start], ['analysing', document.positionOf('few:')]);
  });

  it('undoing an edit brings the results back', async () => {
    const document = await verified();
    document.replace('guards = 5', 'guards = 1');
    await document.analysed();
    document.setText(door);
    await document.verified();
    assert.deepEqual(document.statuses, { enough: 'passed', few: 'failed', fewest: 'passed' });
  });

  it('an answer for old text is dropped, whenever the edit comes', async () => {
    const document = await client().open(door);
    const guardsIn = new Map([[1, 5]]);
    for (let round = 0; round < 40; round++) {
      const guards = round % 2 === 0 ? 3 : 5;
      document.setText(`${door.replace('guards = 5', `guards = ${guards}`)}check round: <<${round}, 0>> X true`);
      guardsIn.set(document.version, guards);
      document.save();
      if (round % 4 < 2) await document.until(({ checks }) => checks[0].status === 'running' || checks[0].result !== undefined);
      if (round % 10 === 9) await document.verified();
    }
    const verdicts = document.states.filter(({ checks }) => checks[0]?.result);
    assert.ok(verdicts.length >= 4);
    for (const { version, checks } of verdicts) assert.equal(checks[0].status, guardsIn.get(version) === 5 ? 'passed' : 'failed');
  });

  it('an edit ends a running check, and an edit to a comment does not', async () => {
    const document = await client().open(hard);
    const ended = document.execute(commands.check, 'hard');
    await document.until(() => document.statuses.hard === 'running');
    document.replace('props split', 'props split // in two');
    await document.analysed();
    assert.equal(document.statuses.hard, 'running');
    document.replace('<<0, 60>>', '<<0, 0>>');
    await ended;
    await assertNoVerdict(document);
    await document.execute(commands.check, 'hard');
    assert.equal(document.statuses.hard, 'passed');
  });

  describe('documents', () => {
    it('with the same names never clash', async () => {
      const [first, second] = await Promise.all([verified(), verified(door.replace('push > hold', 'push > 2 * hold'))]);
      assert.deepEqual([first.statuses.few, second.statuses.few], ['failed', 'passed']);
      second.replace('guards = 5', 'guards = 6');
      await second.analysed();
      assert.equal(first.statuses.enough, 'passed');
      const third = await client().open('state start { otherwise -> shut }');
      assert.ok(third.codes.includes('unknown-name'));
      assert.ok(
        !(await third.request<unknown[] | null>('textDocument/definition', { position: third.positionOf('shut') }))?.length,
      );
    });

    for (const uri of ['untitled:Untitled-1', 'file:///my models/été.txt', 'file:///C:/models/door.hdmas']) {
      it(`work at ${uri}`, async () => {
        const document = await verified(door, uri);
        assert.deepEqual(document.codes, ['check-failed']);
        assert.match((await document.titles('check enough'))[0], /^✓ passed/);
      });
    }

    it('leave nothing behind when closed, even during a check', async () => {
      const document = await client().open(hard.replace('before: !split', 'before: split'));
      const ended = document.execute(commands.checkAll);
      await document.until(() => document.statuses.before === 'failed');
      await document.close();
      await ended;
      await verified();
      assert.deepEqual([document.diagnostics, document.state.phase], [[], 'closed']);
    });

    it('start afresh when renamed or opened again', async () => {
      const old = await verified(door, 'file:///models/old.hdmas');
      await old.execute(commands.tryValue, 'guards', '1');
      await old.close();
      for (const uri of ['file:///models/new.hdmas', old.uri]) {
        const document = await client().open(door, uri);
        assert.deepEqual([document.statuses.few, document.state.overrides, document.diagnostics], ['unchecked', {}, []]);
      }
    });

    it('are not read from the workspace', async () => {
      const folder = mkdtempSync(join(tmpdir(), 'hdmas-'));
      writeFileSync(join(folder, 'broken.hdmas'), 'state {');
      const other = await Client.start({ rootUri: pathToFileURL(folder).href });
      try {
        const document = await other.open(door);
        assert.deepEqual(
          other.published.filter(({ uri }) => uri !== document.uri),
          [],
        );
      } finally {
        await other.stop();
        rmSync(folder, { recursive: true });
      }
    });
  });
});
