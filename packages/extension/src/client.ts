import type * as vscode from 'vscode';
import { LanguageClient, type Executable } from 'vscode-languageclient/node';
import type { InitializationOptions } from '#server/protocol';
import { executeCommand } from './commands.js';

/** Runs `hdmas lsp --stdio` from the extension's own files, on the Node that comes with VS Code. */
export function createClient(context: vscode.ExtensionContext): LanguageClient {
  const server: Executable = {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  const initializationOptions: InitializationOptions = { explainCommand: 'hdmas.showModel' };
  const client: LanguageClient = new LanguageClient('hdmas', 'HDMAS', server, {
    // Not every scheme: the old side of a diff would bring a second set of problems and tests.
    documentSelector: ['file', 'untitled', 'vscode-vfs'].map((scheme) => ({ language: 'hdmas', scheme })),
    initializationOptions,
    middleware: { executeCommand: (command, args) => executeCommand(client, command, args) },
  });
  return client;
}
