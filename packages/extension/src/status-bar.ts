import * as vscode from 'vscode';
import { commands, describeOverrides, summariseFile, type Summary, type VerificationState } from '#server/protocol';
import { RESTART, type Server } from './server.js';
import { statesOf } from './states.js';
import { fileName } from './tabs.js';

const icons: Record<Summary['status'], string> = {
  passed: 'pass',
  failed: 'error',
  undecided: 'question',
  error: 'warning',
  running: 'loading~spin',
  outdated: 'history',
  unchecked: 'play',
};

/** Shows the active document's checks in a few words. A click runs them, or cancels them if they are running. */
export function registerStatusBar(context: vscode.ExtensionContext, server: Server): void {
  const states = statesOf(server.client);
  const item = vscode.window.createStatusBarItem('hdmas.status', vscode.StatusBarAlignment.Left);
  item.name = 'HDMAS checks';
  const update = (): void => {
    // There is no active editor while the model view has the focus.
    const editors = vscode.window.activeTextEditor ? [vscode.window.activeTextEditor] : vscode.window.visibleTextEditors;
    const [state] = editors.flatMap((editor) => states.get(editor.document.uri) ?? []);
    if (server.stopped) showStopped(item);
    else if (state) show(item, state);
    else item.hide();
  };
  context.subscriptions.push(
    item,
    states.onDidChange(update),
    server.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}

function showStopped(item: vscode.StatusBarItem): void {
  item.text = '$(debug-disconnect) HDMAS: the server has stopped';
  item.accessibilityInformation = { label: 'HDMAS: the server has stopped' };
  item.tooltip = 'Restart the server';
  item.command = RESTART;
  item.backgroundColor = new vscode.ThemeColor('statusBarItem.errorBackground');
  item.show();
}

function show(item: vscode.StatusBarItem, state: VerificationState): void {
  const { status, text } = summariseFile(state);
  const tried = describeOverrides(state.overrides);
  const words = tried ? `${text} (trying ${tried})` : text;
  const title = status === 'running' ? 'Cancel the checks' : 'Check all';
  const file = fileName(vscode.Uri.parse(state.uri));
  const colour = status === 'failed' ? 'error' : status === 'undecided' || tried ? 'warning' : undefined;
  item.text = `$(${icons[status]}) HDMAS: ${words}`;
  item.accessibilityInformation = { label: `HDMAS, ${file}: ${words}` };
  item.tooltip = `${title} in ${file}`;
  item.command = { title, command: status === 'running' ? commands.cancel : commands.checkAll, arguments: [state.uri] };
  item.backgroundColor = colour && new vscode.ThemeColor(`statusBarItem.${colour}Background`);
  item.show();
}
