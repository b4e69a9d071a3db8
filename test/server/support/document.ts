import assert from 'node:assert/strict';
import { UriUtils } from 'langium';
import * as lsp from 'vscode-languageserver-protocol/node.js';
import type { Status, VerificationState } from '#server/protocol';
import type { Client } from './client.js';

/** A document that is open in a `Client`. */
export class Document {
  version = 1;
  /** What was said about this URI before it was opened does not count. */
  private readonly firstState: number;

  constructor(
    readonly client: Client,
    readonly uri: string,
    public text: string,
  ) {
    this.firstState = client.states.length;
    this.notify(lsp.DidOpenTextDocumentNotification.method, { textDocument: { uri, languageId: 'hdmas', version: 1, text } });
  }

  /** Every state that the server has sent for it. */
  get states() {
    return this.client.states.slice(this.firstState).filter(({ uri }) => this.is(uri));
  }

  get state(): VerificationState {
    return this.states.at(-1) ?? assert.fail('The server has sent no state.');
  }

  get statuses(): Record<string, Status> {
    return Object.fromEntries(this.state.checks.map(({ info, status }) => [info.name, status]));
  }

  /** As last published. */
  get diagnostics() {
    return this.client.published.findLast(({ uri }) => this.is(uri))?.diagnostics ?? [];
  }

  get codes() {
    return this.diagnostics.map(({ code }) => code);
  }

  /** Waits until the latest state is about the current text and meets the condition. */
  until(condition: (state: VerificationState) => boolean) {
    return this.client.until(() => {
      const state = this.states.at(-1);
      return state?.version === this.version && condition(state) && state;
    });
  }

  /** Waits for the analysis of the current text, and gives its diagnostics. */
  async analysed() {
    await this.until(({ phase }) => phase !== 'analysing');
    return this.diagnostics;
  }

  /** Waits until each check has a result. */
  verified() {
    return this.until(({ phase, checks }) => phase !== 'analysing' && checks.every(({ result }) => result !== undefined));
  }

  setText(text: string) {
    this.text = text;
    this.notify(lsp.DidChangeTextDocumentNotification.method, {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  replace(old: string, replacement: string) {
    assert.ok(this.text.includes(old), `The document does not contain ${old}`);
    this.setText(this.text.replace(old, () => replacement));
  }

  save() {
    this.notify(lsp.DidSaveTextDocumentNotification.method, { textDocument: { uri: this.uri } });
  }

  async close() {
    this.notify(lsp.DidCloseTextDocumentNotification.method, { textDocument: { uri: this.uri } });
    await this.until(({ phase }) => phase === 'closed');
  }

  /** Where `needle` first occurs. A `|` in it marks the place; otherwise it is the start. */
  positionOf(needle: string): lsp.Position {
    const start = this.text.indexOf(needle.replace('|', ''));
    assert.ok(start >= 0, `The document does not contain ${needle}`);
    const lines = this.text.slice(0, start + Math.max(0, needle.indexOf('|'))).split('\n');
    return { line: lines.length - 1, character: lines[lines.length - 1].length };
  }

  /** Sends a request about this document, such as `textDocument/hover`. */
  request<R>(method: string, params: object = {}): Promise<R> {
    return this.client.connection.sendRequest(method, { textDocument: { uri: this.uri }, ...params });
  }

  /** Sends one of the server's own requests, for the latest revision. */
  ask<P, R>(type: lsp.RequestType<P, R, void>, params: Partial<P> = {}, token = lsp.CancellationToken.None): Promise<R> {
    return this.client.connection.sendRequest(type.method, { uri: this.uri, revision: this.state.revision, ...params }, token);
  }

  execute<R = VerificationState>(command: string, ...args: unknown[]): Promise<R> {
    return this.client.connection.sendRequest(lsp.ExecuteCommandRequest.method, { command, arguments: [this.uri, ...args] });
  }

  /** The commands of the lenses on the line where `needle` is, or of all lenses. */
  async lenses(needle?: string): Promise<lsp.Command[]> {
    const line = needle === undefined ? undefined : this.positionOf(needle).line;
    const lenses = await this.request<lsp.CodeLens[]>(lsp.CodeLensRequest.method);
    return lenses.filter((lens) => line === undefined || lens.range.start.line === line).flatMap((lens) => lens.command ?? []);
  }

  async titles(needle?: string) {
    return (await this.lenses(needle)).map((lens) => lens.title);
  }

  /** Runs a lens as any client would. */
  async click(needle: string, title: RegExp) {
    const lens =
      (await this.lenses(needle)).find((candidate) => title.test(candidate.title)) ?? assert.fail(`No lens matches ${title}`);
    return this.client.connection.sendRequest(lsp.ExecuteCommandRequest.type, {
      command: lens.command,
      arguments: lens.arguments,
    });
  }

  /** LSP lets a server spell a URI in its own way. */
  private is(uri: string) {
    return uri === this.uri || uri === UriUtils.normalize(this.uri);
  }

  private notify(method: string, params: object) {
    void this.client.connection.sendNotification(method, params);
  }
}
