/** The extension in a browser, where the server is a web worker. */
import * as vscode from 'vscode';
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { servedFrom, startWorker } from '#platform/browser';
import { type Feature, isWanted } from './client.js';
import { activateWith } from './features.js';

export { deactivate } from './features.js';

/** The library's own client keeps one worker for good, so it could not restart the server. */
class Client extends BaseLanguageClient {
  private worker?: Worker;

  override registerFeature(feature: Feature): void {
    if (isWanted(feature)) super.registerFeature(feature);
  }

  protected override async createMessageTransports(): Promise<MessageTransports> {
    this.worker?.terminate();
    this.worker = startWorker('server');
    return { reader: new BrowserMessageReader(this.worker), writer: new BrowserMessageWriter(this.worker) };
  }
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  servedFrom(vscode.Uri.joinPath(context.extensionUri, 'dist').toString(true));
  return activateWith(context, (options) => new Client('hdmas', 'HDMAS', options));
}
