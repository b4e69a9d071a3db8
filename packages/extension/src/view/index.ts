import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Documents } from '../documents.js';
import { completeStep } from '../getting-started.js';
import { exportReport } from './export.js';
import { Follower } from './following.js';
import type { Place } from './messages.js';
import { ModelPanel, reporting, VIEW_TYPE } from './panel.js';

/** At most one view follows the user. Any number can be pinned. */
export function registerModelView(context: vscode.ExtensionContext, client: BaseLanguageClient, documents: Documents): void {
  const views = new Map<ModelPanel, Follower>();
  const find = (test: (view: ModelPanel) => boolean): ModelPanel | undefined => [...views.keys()].find(test);

  /** A lens passes a string, a title button a URI, and the command palette nothing. */
  function documentOf(given: vscode.Uri | string | undefined): vscode.Uri | undefined {
    if (typeof given === 'string') return vscode.Uri.parse(given);
    const document = vscode.window.activeTextEditor?.document;
    const active = document?.languageId === 'hdmas' ? document.uri : find(({ panel }) => panel.active)?.uri;
    const uri = given ?? active;
    if (!uri) void vscode.window.showInformationMessage('Open an .hdmas file first.');
    return uri;
  }

  async function showModel(uri: vscode.Uri, check: unknown): Promise<void> {
    completeStep('viewed');
    await documents.load(uri);
    const unpinned = find(({ pinned }) => !pinned);
    const existing = unpinned?.shows(uri) ? unpinned : (find((view) => view.shows(uri)) ?? unpinned);
    existing?.panel.reveal();
    const view = existing ?? addView(newPanel(), uri, false);
    view.turnTo(uri);
    views.get(view)?.forgetCursor();
    // A title button's second argument is its editor group.
    if (typeof check === 'string') view.presenter.open(check);
    else view.presenter.update();
  }

  /** A view is closed if its file has gone, or has been given a new view meanwhile. */
  async function restore(panel: vscode.WebviewPanel, place: Place | undefined): Promise<void> {
    const document =
      place && (await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri)).then(undefined, () => undefined));
    const unpinned = find(({ pinned }) => !pinned);
    if (!place || !document || (!place.pinned && unpinned?.shows(place.uri))) return void panel.dispose();
    const { presenter } = addView(panel, document.uri, place.pinned === true || unpinned !== undefined);
    if (place.check !== undefined) presenter.open(place.check, place.tab);
  }

  function addView(panel: vscode.WebviewPanel, uri: vscode.Uri, pinned: boolean): ModelPanel {
    const view = new ModelPanel(context, client, documents, panel, uri, pinned);
    const follower = new Follower(client, view);
    views.set(view, follower);
    view.onDidChangePin(() => view.pinned || find((other) => other !== view && !other.pinned)?.panel.dispose());
    panel.onDidDispose(() => {
      follower.dispose();
      views.delete(view);
    });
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
      if (uri) reporting(exportReport(client, documents, uri));
    }),
    new vscode.Disposable(() => [...views.keys()].forEach(({ panel }) => panel.dispose())),
  );
}

/** Views have an editor group to themselves. It is locked, so that a file opens beside them and never on top. */
function newPanel(): vscode.WebviewPanel {
  const { tabGroups } = vscode.window;
  const isView = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE);
  const isOurs = ({ tabs }: vscode.TabGroup): boolean => tabs.every(isView);
  const column = tabGroups.all.find((group) => group.viewColumn > 1 && isOurs(group))?.viewColumn ?? tabGroups.all.length + 1;
  const panel = vscode.window.createWebviewPanel(VIEW_TYPE, 'Model', column, { retainContextWhenHidden: true });
  // The command acts on the active group, which the new one becomes a moment later.
  const lock = (): void => {
    const group = tabGroups.activeTabGroup;
    if (group.tabs.length === 0 || !isOurs(group)) return;
    waiting.dispose();
    void vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  };
  const waiting = vscode.Disposable.from(tabGroups.onDidChangeTabs(lock), tabGroups.onDidChangeTabGroups(lock));
  panel.onDidDispose(() => waiting.dispose());
  return panel;
}
