import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { examplesToOffer } from './examples.js';
import { statesOf } from './states.js';

export function registerGettingStarted(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  // One file, since a browser cannot list a folder.
  const gallery = vscode.Uri.joinPath(context.extensionUri, 'dist/examples.json');
  context.subscriptions.push(
    statesOf(client).onDidChange(({ checks, overrides }) => {
      if (checks.some(({ result }) => result)) completeStep('checked');
      if (Object.keys(overrides).length > 0) completeStep('tried');
    }),
    vscode.commands.registerCommand('hdmas.newFromExample', () => newFromExample(gallery)),
    vscode.commands.registerCommand('hdmas.openWalkthrough', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
  );
}

const completed = new Set<string>();

/** Ticks a step of the walkthrough. VS Code itself sees neither a save nor a command that a lens runs. */
export function completeStep(step: 'checked' | 'viewed' | 'tried'): void {
  if (completed.has(step)) return;
  completed.add(step);
  void vscode.commands.executeCommand('setContext', `hdmas.${step}`, true);
}

/** The copy is untitled, so the user chooses where it goes and the example stays as it is. */
async function newFromExample(gallery: vscode.Uri): Promise<void> {
  const examples = examplesToOffer(new Map(JSON.parse(new TextDecoder().decode(await vscode.workspace.fs.readFile(gallery)))));
  const options = {
    placeHolder: 'Start from an example. The easiest come first.',
    matchOnDescription: true,
    matchOnDetail: true,
  };
  const chosen = await vscode.window.showQuickPick(examples, options);
  if (!chosen) return;
  // The walkthrough must stay in sight. To an extension, its tab is one without an input.
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  const column = activeTab && activeTab.input === undefined ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'hdmas', content: chosen.content }),
    column,
  );
}
