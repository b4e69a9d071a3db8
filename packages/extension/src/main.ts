/** The extension on the desktop. It runs `hdmas lsp --stdio` from its own files, on the Node that comes with VS Code. */
import type * as vscode from 'vscode';
import { type Executable, LanguageClient } from 'vscode-languageclient/node';
import { type Feature, isWanted } from './client.js';
import { activateWith } from './features.js';

export { deactivate } from './features.js';

class Client extends LanguageClient {
  override registerFeature(feature: Feature): void {
    if (isWanted(feature)) super.registerFeature(feature);
  }
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const server: Executable = {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  return activateWith(context, (options) => new Client('hdmas', 'HDMAS', server, options));
}
