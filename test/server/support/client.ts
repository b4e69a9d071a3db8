import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import * as lsp from 'vscode-languageserver-protocol/node.js';
import { StateNotification, type VerificationState } from '#server/protocol';
import { Document } from './document.js';

export const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

export interface ClientOptions {
  /** The `hdmas` section of the settings. */
  settings?: object;
  capabilities?: lsp.ClientCapabilities;
  initializationOptions?: object;
  rootUri?: string;
  env?: Record<string, string>;
}

const symbolKind = { valueSet: Object.values(lsp.SymbolKind) };

const capable: lsp.ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: { configuration: true, codeLens: { refreshSupport: true }, symbol: { symbolKind } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: { snippetSupport: true },
      completionItemKind: { valueSet: Object.values(lsp.CompletionItemKind) },
    },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } },
      isPreferredSupport: true,
    },
    codeLens: {},
    rename: { prepareSupport: true },
  },
};

/** An LSP client that talks to the built `hdmas lsp --stdio`, and keeps all that the server says. */
export class Client {
  readonly process;
  readonly connection;
  capabilities: lsp.ServerCapabilities = {};
  readonly published: lsp.PublishDiagnosticsParams[] = [];
  readonly states: VerificationState[] = [];
  readonly messages: string[] = [];
  readonly progress: { token: lsp.ProgressToken; kind: string; message?: string }[] = [];
  refreshes = 0;
  /** Answers the server's offers. */
  choose = (choices: string[]): string | undefined => choices[0];
  private readonly events = new EventEmitter().setMaxListeners(0);
  private opened = 0;
  private errors = '';

  static async start(options: ClientOptions = {}) {
    const client = new Client(options);
    const { capabilities = capable, initializationOptions, rootUri = null } = options;
    const params = { processId: null, rootUri, capabilities, initializationOptions };
    client.capabilities = (await client.connection.sendRequest(lsp.InitializeRequest.type, params)).capabilities;
    await client.connection.sendNotification(lsp.InitializedNotification.type, {});
    return client;
  }

  /** Starts the server without initializing it. */
  constructor({ settings = {}, env }: ClientOptions = {}) {
    this.process = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env: { ...process.env, ...env } });
    this.process.stderr.on('data', (chunk) => (this.errors += chunk));
    this.process.stdin.on('error', () => undefined);
    this.process.on('exit', () => {
      this.connection.dispose();
      this.events.emit('news');
    });
    const connection = (this.connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin));
    const keep = <T>(list: T[], item: T) => {
      list.push(item);
      this.events.emit('news');
    };
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => keep(this.published, params));
    connection.onNotification(StateNotification, (state) => keep(this.states, state));
    connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => keep(this.messages, message));
    connection.onNotification(lsp.LogMessageNotification.type, ({ message }) => void (this.errors += `${message}\n`));
    connection.onUnhandledProgress(({ token, value }) => keep(this.progress, { token, ...value }));
    connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) => items.map(() => settings));
    connection.onRequest(lsp.WorkDoneProgressCreateRequest.type, () => undefined);
    connection.onRequest(lsp.CodeLensRefreshRequest.type, () => void this.refreshes++);
    connection.onRequest(lsp.ShowMessageRequest.type, ({ actions = [] }) => {
      const title = this.choose(actions.map((action) => action.title));
      return title === undefined ? null : { title };
    });
    connection.listen();
  }

  /** What the server has logged or written to standard error. */
  get log() {
    return this.errors;
  }

  /** Opens a document, and waits until it has been analysed. */
  async open(text: string, uri?: string) {
    const document = this.openAtOnce(text, uri);
    await document.analysed();
    return document;
  }

  openAtOnce(text: string, uri = `file:///models/model-${++this.opened}.hdmas`) {
    return new Document(this, uri, text);
  }

  configure(settings: object) {
    return this.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: { hdmas: settings } });
  }

  /** Waits until `find` gives something, looking again each time that the server speaks. */
  async until<T>(find: () => T | undefined | false): Promise<T> {
    for (;;) {
      const found = find();
      if (found) return found;
      if (this.exited) throw new Error(`The server has ended.\n${this.errors}`);
      await once(this.events, 'news');
    }
  }

  async stop() {
    if (this.exited) return;
    const exit = once(this.process, 'exit');
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await this.connection.sendNotification(lsp.ExitNotification.type);
    await exit;
  }

  private get exited() {
    return this.process.exitCode !== null || this.process.signalCode !== null;
  }
}

/** One server for the tests of a `describe`. */
export function useClient(options?: ClientOptions): () => Client {
  let client: Client;
  before(async () => void (client = await Client.start(options)));
  after(() => client.stop());
  return () => client;
}
