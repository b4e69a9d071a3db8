import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { createClient } from './client.js';
import { registerGettingStarted } from './getting-started.js';
import { registerLenses } from './lenses.js';
import { registerMarks } from './marks.js';
import { registerStatusBar } from './status-bar.js';
import { registerTesting } from './testing.js';
import { registerModelView } from './view/index.js';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = createClient(context);
  registerGettingStarted(context);
  registerLenses(context, client);
  registerStatusBar(context, client);
  registerTesting(context, client);
  registerMarks(context, client);
  registerModelView(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
