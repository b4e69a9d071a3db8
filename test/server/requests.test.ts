import assert from 'node:assert/strict';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver-protocol';
import * as protocol from '#server/protocol';
import { useClient } from './support/client.js';
import { door, hard, tower } from './support/models.js';

describe('requests for the model view', () => {
  const client = useClient();

  it('give the graph, with ranges that follow an edit to a comment', async () => {
    const document = await client().open(door);
    document.replace('// A door.', '// A\n// door.');
    const model = await document.ask(protocol.ModelRequest);
    const successors = model?.graph.states.map(({ name, edges }) => [name, edges.map(({ target }) => target)]);
    assert.deepEqual(successors, [
      ['shut', [1, 0]],
      ['ajar', [1]],
    ]);
    assert.deepEqual(model?.outline.declarations[1].nameRange.start, document.positionOf('state |ajar'));
    assert.equal(model?.graph.sites[0].start.line, document.positionOf('when push').line);
  });

  it('give no graph for a model with an error', async () => {
    const document = await client().open('state {');
    assert.equal(await document.ask(protocol.ModelRequest), null);
  });

  it('evaluate a subformula', async () => {
    const document = await client().open(door);
    const subformulas = await document.ask(protocol.SubformulasRequest, { check: 'few' });
    const subformula = subformulas.findIndex(({ text }) => text === '!open');
    assert.deepEqual(await document.ask(protocol.EvaluateRequest, { check: 'few', subformula }), { states: ['shut'] });
  });

  it('explain and play', async () => {
    const document = await client().open(door);
    const explanation = await document.ask(protocol.ExplainRequest, { check: 'few' });
    assert.ok('claim' in explanation);
    const position = await document.ask(protocol.GamePositionRequest, { check: 'few', request: {} });
    assert.ok(position && 'teams' in position && !position.winning);
    const play = (hold: number) =>
      document.ask(protocol.PlayRoundRequest, {
        check: 'few',
        request: { state: 'shut', teams: position.teams, ours: { hold } },
      });
    const round = await play(3);
    assert.ok(round && 'next' in round);
    assert.deepEqual([round.theirs, round.next], [{ push: 4 }, 'ajar']);
    await assert.rejects(play(4), { code: ErrorCodes.InvalidParams });
  });

  it('mark the states where a check holds', async () => {
    const marks = async (text: string, check: string) => {
      const document = await client().open(text);
      assert.deepEqual(await document.ask(protocol.MarksRequest, { check }), []);
      await document.execute(protocol.commands.check, check);
      return (await document.ask(protocol.MarksRequest, { check })).map(({ holds, text }) => `${holds}: ${text}`);
    };
    assert.deepEqual(await marks(door, 'enough'), ['everywhere: enough holds here', 'nowhere: enough does not hold here']);
    assert.deepEqual(await marks(door, 'fewest'), ['everywhere: fewest = 4', 'nowhere: fewest = none']);
    assert.deepEqual(await marks(tower, 'alone'), ['somewhere: alone holds in 1 of 4']);
  });

  it('are refused for an earlier revision', async () => {
    const document = await client().open(door);
    document.replace('guards = 5', 'guards = 6');
    await assert.rejects(document.ask(protocol.ModelRequest), { code: LSPErrorCodes.ContentModified });
  });

  it('end when they are cancelled before the server has read them', async () => {
    const document = await client().open(hard);
    const source = new CancellationTokenSource();
    // The request and its cancellation wait in the queue while this is parsed.
    client().openAtOnce(`const a = 1${' + 1'.repeat(4000)}`);
    const answer = document.ask(protocol.ExplainRequest, { check: 'hard' }, source.token);
    source.cancel();
    await assert.rejects(answer, { code: LSPErrorCodes.RequestCancelled });
  });

  it('end when the model changes, or the client cancels', async () => {
    const document = await client().open(hard);
    const source = new CancellationTokenSource();
    const [cancelled, overtaken] = [source.token, undefined].map((token) =>
      document.ask(protocol.ExplainRequest, { check: 'hard' }, token),
    );
    source.cancel();
    await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
    document.replace('force >= 100', 'force >= 101');
    await assert.rejects(overtaken, { code: LSPErrorCodes.ContentModified });
  });
});
