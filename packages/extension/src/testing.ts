/** The Testing view and its gutter icons. They mirror the server's state, whatever started the checks. */
import * as vscode from 'vscode';
import { commands, type VerificationState } from '#server/protocol';
import type { Documents } from './documents.js';
import type { Server } from './server.js';
import { statesOf } from './states.js';
import { TestFile } from './test-file.js';
import { WorkspaceModels } from './workspace-models.js';

export function registerTesting(context: vscode.ExtensionContext, server: Server, documents: Documents): void {
  const controller = vscode.tests.createTestController('hdmas', 'HDMAS');
  const states = statesOf(server.client);
  const files = new Map<string, TestFile>();
  const workspace = new WorkspaceModels(documents, list);

  function fileAt(uri: string): TestFile {
    const file = files.get(uri) ?? new TestFile(controller, vscode.Uri.parse(uri));
    files.set(uri, file);
    return file;
  }

  /** The view has the models that the server knows, and the others of the workspace. */
  function list(): void {
    for (const uri of workspace.uris) fileAt(uri);
    for (const [uri, file] of files) {
      if (file.loaded || workspace.uris.has(uri)) continue;
      file.dispose();
      files.delete(uri);
    }
  }

  function follow(state: VerificationState): void {
    if (state.phase !== 'closed') return fileAt(state.uri).update(state);
    files.get(state.uri)?.unload();
    list();
  }

  async function runFile(
    uri: string,
    file: TestFile,
    request: vscode.TestRunRequest,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const readable = file.loaded || (await documents.load(vscode.Uri.parse(uri)).catch(() => false));
    if (!readable) return file.refuse(request, 'the file cannot be opened as a model');
    const state = await states.analysed(uri);
    if (!state || state.phase === 'closed' || token.isCancellationRequested) return;
    if (state.phase === 'invalid') return file.refuse(request, 'it has an error');
    const names = file.accept(request);
    if (names.length > 0) await vscode.commands.executeCommand(commands.check, uri, ...names);
    file.release(request);
  }

  async function run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    if (!(await server.ready())) return;
    await workspace.found;
    const wanted = [...files].filter(([, file]) => file.isWanted(request));
    await Promise.all(wanted.map(([uri, file]) => runFile(uri, file, request, token)));
  }

  controller.createRunProfile('Check', vscode.TestRunProfileKind.Run, run, true);
  controller.refreshHandler = () => workspace.search();
  context.subscriptions.push(controller, workspace, states.onDidChange(follow));
}
