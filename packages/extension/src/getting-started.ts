import * as vscode from 'vscode';
import { examplesToOffer } from './examples.js';

export function registerGettingStarted(context: vscode.ExtensionContext): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'examples');
  context.subscriptions.push(
    vscode.commands.registerCommand('hdmas.newFromExample', () => newFromExample(folder)),
    vscode.commands.registerCommand('hdmas.openWalkthrough', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
  );
}

/** The copy is untitled, so the user chooses where it goes and the example stays as it is. */
async function newFromExample(folder: vscode.Uri): Promise<void> {
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name).filter((name) => name.endsWith('.hdmas'));
  const read = async (name: string): Promise<[string, string]> => [
    name.replace(/\.hdmas$/, ''),
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name))),
  ];
  const examples = examplesToOffer(new Map(await Promise.all(names.map(read))));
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
