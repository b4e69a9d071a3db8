import assert from 'node:assert/strict';
import { once } from 'node:events';
import spawn from 'cross-spawn';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { OVERLAPPING } from './models.js';

/** Starts a language server, has it find an overlap, and asks it to leave. */
export async function assertServes(command: string, args: string[], cwd: string) {
  const server = spawn(command, args, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const connection = createMessageConnection(server.stdout, server.stdin);
  const overlap = new Promise((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
      const found = diagnostics.find(({ code }) => code === 'overlap');
      if (found) resolve(found);
    }),
  );
  async function converse() {
    connection.listen();
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification('initialized', {});
    const textDocument = { uri: 'untitled:model.hdmas', languageId: 'hdmas', version: 1, text: OVERLAPPING };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    await overlap;
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    return 'served';
  }
  try {
    assert.equal(await Promise.race([converse(), exited.then(([code]) => `exited early with ${code}`)]), 'served');
    assert.deepEqual(await exited, [0, null]);
  } finally {
    connection.dispose();
    server.kill();
  }
}
