import type * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, type ErrorHandler, type Executable } from 'vscode-languageclient/node';
import type { InitializationOptions } from '#server/protocol';
import { MODELS } from './tabs.js';

const EXPLAIN = 'hdmas.showModel';

/** The library would register the server's commands only while it runs. They are the extension's, so that they outlive it. */
class Client extends LanguageClient {
  override registerFeature(feature: Parameters<LanguageClient['registerFeature']>[0]): void {
    if ('registrationType' in feature && feature.registrationType.method === ExecuteCommandRequest.method) return;
    super.registerFeature(feature);
  }
}

/** Runs `hdmas lsp --stdio` from the extension's own files, on the Node that comes with VS Code. */
export function createClient(context: vscode.ExtensionContext, errorHandler: ErrorHandler): LanguageClient {
  const server: Executable = {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  const initializationOptions: InitializationOptions = { explainCommand: EXPLAIN };
  // A hover may link to the view, and to no other command.
  const markdown = { isTrusted: { enabledCommands: [EXPLAIN] } };
  return new Client('hdmas', 'HDMAS', server, {
    documentSelector: MODELS,
    initializationOptions,
    errorHandler,
    markdown,
    middleware: {},
  });
}
