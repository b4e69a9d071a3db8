/** The expected forms and codes are those of the LSP 3.17 specification. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import type * as lsp from 'vscode-languageserver-protocol';
import { actionsAt, applied } from '../authoring/support/editing.js';
import { Client, useClient } from './support/client.js';
import { door } from './support/models.js';

const GAP = 'actions push\nstate shut {\n  when push > 0 -> shut\n}\n';

describe('the life of a server', () => {
  it('refuses requests and drops notifications before initialize and after shutdown', async () => {
    const client = new Client();
    const { connection } = client;
    const textDocument = { uri: 'file:///early.hdmas' };
    const codes = () =>
      Promise.all(
        [
          'textDocument/hover',
          'textDocument/semanticTokens/full',
          'workspace/executeCommand',
          'hdmas/model',
          'no/such',
          'shutdown',
        ].map((method) =>
          connection.sendRequest(method, ...(method === 'shutdown' ? [] : [{ textDocument }])).catch(({ code }) => code),
        ),
      );
    const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    try {
      client.openAtOnce(door, textDocument.uri);
      assert.deepEqual(await codes(), Array(6).fill(-32002));

      await initialize();
      await connection.sendNotification('initialized', {});
      await assert.rejects(initialize(), { code: -32600 });
      await assert.rejects(connection.sendRequest('no/such'), { code: -32601 });
      assert.deepEqual(await connection.sendRequest('workspace/symbol', { query: '' }), []);

      assert.equal(await connection.sendRequest('shutdown'), null);
      client.openAtOnce(door);
      assert.deepEqual(await codes(), Array(6).fill(-32600));
      assert.deepEqual(client.states, []);
      const exit = once(client.process, 'exit');
      await connection.sendNotification('exit');
      assert.deepEqual(await exit, [0, null]);
    } finally {
      client.process.kill();
    }
  });
});

describe('a client that can only apply edits', () => {
  const client = useClient({ capabilities: { workspace: { applyEdit: true } } });

  it('gets hovers as plain text, with the marks that the model itself has', async () => {
    const document = await client().open(
      door.replace('state shut', '/** 2 * a_b, `c` */\nstate shut').replace('push >', '2 * push >'),
    );
    const { contents } = await document.request<{ contents: lsp.MarkupContent }>('textDocument/hover', {
      position: document.positionOf('state |shut'),
    });
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /^state shut\n[^]*^2 \* a_b, `c`$[^]*^Successors$[^]*2 \* push/m);
    assert.doesNotMatch(contents.value.replace('`c`', ''), /[`\\]|\*\*/);
  });

  it('gets a definition as a location', async () => {
    const document = await client().open(door);
    const range = { start: document.positionOf('state |ajar'), end: document.positionOf('state ajar|') };
    assert.deepEqual(await document.request('textDocument/definition', { position: document.positionOf('-> |ajar') }), [
      { uri: document.uri, range },
    ]);
  });

  it('gets flat symbols, and only the first kinds of symbols and completions', async () => {
    const document = await client().open(door);
    const symbols = await document.request<lsp.SymbolInformation[]>('textDocument/documentSymbol');
    assert.deepEqual(
      symbols.filter(({ containerName }) => containerName === 'shut').map(({ name }) => name),
      ['-> ajar', '-> shut'],
    );
    assert.ok(symbols.every((symbol) => symbol.location.uri === document.uri && symbol.kind <= 18 && !('children' in symbol)));
    const { items } = await document.request<lsp.CompletionList>('textDocument/completion', {
      position: document.positionOf('when |push'),
    });
    assert.ok(items.some(({ label }) => label === 'hold') && items.every(({ kind }) => kind <= 18));
  });

  it("gets a signature's parameters as text", async () => {
    const document = await client().open(door);
    const { signatures } = await document.request<lsp.SignatureHelp>('textDocument/signatureHelp', {
      position: document.positionOf('<<3|, 4'),
    });
    assert.deepEqual(signatures[0].parameters, [{ label: 'ours' }, { label: 'theirs' }]);
  });

  it('is not told of prepareRename', () => assert.equal(client().capabilities.renameProvider, true));

  it('gets a quick fix as a command that applies it', async () => {
    const document = await client().open(GAP);
    const [{ command, arguments: args }] = (await actionsAt(document, 'gap')) as unknown as lsp.Command[];
    assert.ok(client().capabilities.executeCommandProvider?.commands.includes(command));
    client().connection.onRequest('workspace/applyEdit', ({ edit }) => {
      document.setText(applied(document.text, edit.changes[document.uri]));
      return { applied: true };
    });
    await client().connection.sendRequest('workspace/executeCommand', { command, arguments: args });
    await document.analysed();
    assert.match(document.text, /otherwise -> shut/);
    assert.ok(!document.codes.includes('gap'));
  });
});

describe('a client without lenses', () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };
  const client = useClient({ capabilities: { textDocument: { codeAction } } });
  const run = (actions: lsp.CodeAction[], title: RegExp) => {
    const { command, arguments: args } = actions.find((action) => title.test(action.title)).command;
    return client().connection.sendRequest('workspace/executeCommand', { command, arguments: args });
  };

  it('checks and asks why through code actions', async () => {
    const document = await client().open(door);
    await run(await actionsAt(document, 'check few:'), /^Check few$/);
    await document.until(({ checks }) => checks[1].status === 'failed');
    assert.deepEqual(document.statuses, { enough: 'unchecked', few: 'failed', fewest: 'unchecked' });
    const actions = await actionsAt(document, 'check few:');
    assert.ok(actions.some(({ title }) => /^Check few \(failed/.test(title)));
    assert.deepEqual([await run(actions, /^Why\?/)], client().messages);
  });

  it('tries a value and goes back', async () => {
    const document = await client().open(door);
    await run(await actionsAt(document, 'guards = 5'), /^Try a value for guards$/);
    await document.until(({ overrides }) => 'guards' in overrides);
    const state = await run(await actionsAt(document, 'state shut'), /^Stop trying guards/);
    assert.deepEqual(state.overrides, {});
  });

  it('gets none of those when it asks for quick fixes', async () => {
    const document = await client().open(door);
    const start = document.positionOf('check few:');
    const params = { range: { start, end: start }, context: { diagnostics: [], only: ['quickfix'] } };
    assert.deepEqual(await document.request('textDocument/codeAction', params), []);
  });
});

describe('workspace/symbol', () => {
  const client = useClient();

  it('finds the declarations of the documents that are open', async () => {
    const find = (query: string) => client().connection.sendRequest<lsp.WorkspaceSymbol[]>('workspace/symbol', { query });
    const [first, second] = [await client().open(door), await client().open(GAP)];
    assert.deepEqual(
      (await find('shut')).map(({ name, location }) => [name, location]),
      [first, second].map((document) => [
        'shut',
        { uri: document.uri, range: { start: document.positionOf('state |shut'), end: document.positionOf('state shut|') } },
      ]),
    );
    await first.close();
    assert.deepEqual(
      (await find('')).map(({ name }) => name),
      ['push', 'shut'],
    );
  });
});
