/** What a user waits for in the editor: from saving a file to its last verdict, through the language server. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as lsp from 'vscode-languageserver-protocol/node.js';
import { StateNotification, type VerificationState } from '#server/protocol';
import { median } from './measure.js';
import { table, time, type Row } from './table.js';
import { EXAMPLES } from './workloads.js';

export async function saveToVerdict(): Promise<void> {
  const server = await Server.start();
  const rows: Row[] = [];
  try {
    // The workers start when the first file is opened, which is not part of a save.
    await server.save('file:///warm-up.hdmas', 'check true');
    for (const path of EXAMPLES) {
      const [uri, text] = [`file:///${path}`, readFileSync(path, 'utf8')];
      const first = await server.save(uri, text);
      // A new constant changes the tokens, so that no result is kept.
      let edits = 0;
      const again = await median(() => server.save(uri, `${text}\nconst EDITS = ${++edits}\n`), 5, 5);
      rows.push([basename(path, '.hdmas'), time(first), time(again), again < 100]);
    }
  } finally {
    server.stop();
  }
  table('From save to the last verdict', 'under 100 ms after an edit', ['Example', 'First save', 'After an edit'], rows);
}

class Server {
  private readonly process = spawn(process.execPath, ['dist/cli.js', 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  private readonly connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
  private readonly events = new EventEmitter();
  private readonly versions = new Map<string, number>();
  private state: VerificationState | undefined;

  static async start(): Promise<Server> {
    const server = new Server();
    const { connection, events } = server;
    connection.onNotification(StateNotification, (state) => void events.emit('state', (server.state = state)));
    server.process.on('exit', (_, signal) => signal === null && events.emit('error', new Error('The server has ended.')));
    connection.listen();
    await connection.sendRequest(lsp.InitializeRequest.type, { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification(lsp.InitializedNotification.type, {});
    return server;
  }

  /** Puts this text in the document, waits as a typist would for its analysis, and times a save. */
  async save(uri: string, text: string): Promise<number> {
    const { connection } = this;
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    await (version === 1
      ? connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
          textDocument: { uri, languageId: 'hdmas', version, text },
        })
      : connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    const analysed = await this.until(uri, version, () => true);
    if (analysed.checks.every(({ result }) => result)) throw new Error(`${uri} has nothing to verify`);

    const start = performance.now();
    await connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, { textDocument: { uri } });
    const { checks } = await this.until(uri, version, (state) => state.checks.every(({ result }) => result));
    if (checks.some(({ result }) => result?.status !== 'pass')) throw new Error(`${uri} does not pass`);
    return performance.now() - start;
  }

  stop(): void {
    this.connection.dispose();
    this.process.kill();
  }

  private async until(uri: string, version: number, test: (state: VerificationState) => boolean): Promise<VerificationState> {
    for (; ; await once(this.events, 'state')) {
      const { state } = this;
      if (state?.uri === uri && state.version === version && state.phase !== 'analysing' && test(state)) return state;
    }
  }
}
