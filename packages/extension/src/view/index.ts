import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { exportReport } from './export.js';
import { ModelPanel, reporting } from './panel.js';

export function registerModelView(context: vscode.ExtensionContext, client: LanguageClient): void {
  const views = new Map<string, ModelPanel>();

  /** A lens passes a string, a title button a URI, and the command palette nothing. */
  function documentOf(given: vscode.Uri | string | undefined): vscode.Uri | undefined {
    if (typeof given === 'string') return vscode.Uri.parse(given);
    const document = vscode.window.activeTextEditor?.document;
    const active = document?.languageId === 'hdmas' ? document.uri : [...views.values()].find(({ panel }) => panel.active)?.uri;
    const uri = given ?? active;
    if (!uri) void vscode.window.showInformationMessage('Open an .hdmas file first.');
    return uri;
  }

  async function showModel(uri: vscode.Uri, check: unknown): Promise<void> {
    await vscode.workspace.openTextDocument(uri);
    let view = views.get(uri.toString());
    if (view) view.panel.reveal();
    else {
      view = new ModelPanel(context, client, uri);
      views.set(uri.toString(), view);
      view.panel.onDidDispose(() => views.delete(uri.toString()));
    }
    // A title button's second argument is its editor group.
    if (typeof check === 'string') view.presenter.open(check);
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('hdmas.showModel', (given?: vscode.Uri | string, check?: unknown) => {
      const uri = documentOf(given);
      if (uri) reporting(showModel(uri, check));
    }),
    vscode.commands.registerCommand('hdmas.exportReport', (given?: vscode.Uri | string) => {
      const uri = documentOf(given);
      if (uri) reporting(exportReport(client, uri));
    }),
    new vscode.Disposable(() => views.forEach(({ panel }) => panel.dispose())),
  );
}
