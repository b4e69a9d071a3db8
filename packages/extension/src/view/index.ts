import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { exportReport } from './export.js';
import type { Place } from './messages.js';
import { ModelPanel, reporting, VIEW_TYPE } from './panel.js';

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
    views.get(uri.toString())?.panel.reveal();
    const view = views.get(uri.toString()) ?? addView(uri);
    // A title button's second argument is its editor group.
    if (typeof check === 'string') view.presenter.open(check);
  }

  /** A view is closed if its file has gone, or has been given a new view meanwhile. */
  async function restore(panel: vscode.WebviewPanel, place: Place | undefined): Promise<void> {
    const document =
      place && (await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri)).then(undefined, () => undefined));
    if (!place || !document || views.has(place.uri)) return void panel.dispose();
    const { presenter } = addView(document.uri, panel);
    if (place.check !== undefined) presenter.open(place.check, place.tab);
  }

  function addView(uri: vscode.Uri, restored?: vscode.WebviewPanel): ModelPanel {
    const view = new ModelPanel(context, client, uri, restored);
    views.set(uri.toString(), view);
    view.panel.onDidDispose(() => views.delete(uri.toString()));
    return view;
  }

  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel: restore }),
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
