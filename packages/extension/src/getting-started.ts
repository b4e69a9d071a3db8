import * as vscode from 'vscode';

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
  const examples = await Promise.all(
    names.sort().map(async (name) => {
      const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)));
      return { label: name.replace(/\.hdmas$/, ''), detail: firstSentence(content), content };
    }),
  );
  const chosen = await vscode.window.showQuickPick(examples, { placeHolder: 'Start from an example', matchOnDetail: true });
  if (!chosen) return;
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'hdmas', content: chosen.content }));
}

function firstSentence(model: string): string {
  const comment = /^(\/\/.*\r?\n)+/.exec(model)?.[0] ?? '';
  return comment
    .replace(/\s*\/\/\s*/g, ' ')
    .trim()
    .split(/(?<=[.?])\s/)[0];
}
