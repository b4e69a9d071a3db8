import type * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { ClientMaker } from './client.js';
import { registerCommands } from './commands.js';
import { registerDocuments } from './documents.js';
import { registerGettingStarted } from './getting-started.js';
import { registerLenses } from './lenses.js';
import { registerMarks } from './marks.js';
import { Server } from './server.js';
import { registerStatusBar } from './status-bar.js';
import { registerTesting } from './testing.js';
import { registerModelView } from './view/index.js';

let client: BaseLanguageClient | undefined;

export async function activateWith(context: vscode.ExtensionContext, make: ClientMaker): Promise<void> {
  const server = new Server(context, make);
  client = server.client;
  const documents = registerDocuments(context, client);
  registerCommands(context, server);
  registerGettingStarted(context, client);
  registerLenses(context, client);
  registerStatusBar(context, server);
  registerTesting(context, server, documents);
  registerMarks(context, client);
  registerModelView(context, client, documents);
  await server.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
