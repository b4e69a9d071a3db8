import * as vscode from 'vscode';
import { ExecuteCommandRequest, type BaseLanguageClient } from 'vscode-languageclient';
import { commands, declaredName, type CheckState } from '#server/protocol';
import { checksAtCursor } from './selection.js';
import { isInterruption, type Server } from './server.js';
import { statesOf } from './states.js';

export function registerCommands(context: vscode.ExtensionContext, server: Server): void {
  const run = async (command: string, args: unknown[]): Promise<unknown> => {
    if (!(await server.ready())) return undefined;
    return executeCommand(server.client, command, args).catch((error: unknown) => {
      // The user has been told why the server has gone.
      if (!isInterruption(error)) throw error;
    });
  };
  for (const command of Object.values(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(command, (...args: unknown[]) => run(command, args)));
  }
}

/** Runs one of the server's commands, and first asks for what a menu or the palette leaves out. */
async function executeCommand(client: BaseLanguageClient, command: string, [target, ...rest]: unknown[]): Promise<unknown> {
  const uri = documentOf(target);
  // A menu passes a `Uri`, and after it things of its own.
  const args = typeof target === 'string' ? rest : [];
  const send = (...all: unknown[]): Promise<unknown> =>
    client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [uri, ...all] });

  if (command === commands.check && args.length === 0) {
    const check = await chooseCheck(client, uri);
    return check && send(declaredName(check.info));
  }
  if (command === commands.latex) {
    const name = args[0] ?? (await chooseCheck(client, uri, { member: true }))?.info.name;
    if (name === undefined) return undefined;
    await vscode.env.clipboard.writeText(String(await send(name)));
    return void vscode.window.setStatusBarMessage(`Copied ${String(name)} as LaTeX`, 4000);
  }
  if (command === commands.certify)
    return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Certifying' }, () => send(...args));
  if (command === commands.tryValue && args.length === 1) {
    const value = await askForValue(client, uri, String(args[0]));
    return value && send(args[0], value);
  }
  return send(...args);
}

function documentOf(target: unknown): string {
  if (typeof target === 'string' || target instanceof vscode.Uri) return target.toString();
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const editor = editors.find((candidate) => candidate?.document.languageId === 'hdmas');
  if (!editor) throw new Error('Open an .hdmas file first.');
  return editor.document.uri.toString();
}

/** The check at the cursor, or else the user's choice. With `member`, a family is not precise enough. */
async function chooseCheck(client: BaseLanguageClient, uri: string, { member = false } = {}): Promise<CheckState | undefined> {
  const state = statesOf(client).get(uri);
  if (!state?.checks.length)
    throw new Error(state?.phase === 'invalid' ? 'The model has an error.' : 'There is no check to choose.');
  const editor = vscode.window.activeTextEditor;
  const here = editor?.document.uri.toString() === uri ? checksAtCursor(editor, state) : [];
  if (here.length === 1 || (here.length > 1 && !member)) return here[0];
  const candidates = here.length > 0 ? here : state.checks;
  const items = candidates.map((check) => ({ label: check.info.name, description: check.info.formula, check }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Choose a check' }))?.check;
}

function askForValue(client: BaseLanguageClient, uri: string, name: string): Thenable<string | undefined> {
  const overrides = new Map(Object.entries(statesOf(client).get(uri)?.overrides ?? {}));
  return vscode.window.showInputBox({
    title: `Try another value for ${name}`,
    prompt: 'The checks run with this value. The file does not change.',
    value: overrides.get(name),
    validateInput: (text) => (/^\s*\d+\s*$/.test(text) ? undefined : 'Enter a number of agents: 0, 1, 2, …'),
  });
}
