/** The Testing view and its gutter icons. They mirror the server's state, whatever started the checks. */
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { commands } from '#server/protocol';
import { statesOf } from './states.js';
import { TestFile } from './test-file.js';

export function registerTesting(context: vscode.ExtensionContext, client: LanguageClient): void {
  const controller = vscode.tests.createTestController('hdmas', 'HDMAS');
  const files = new Map<string, TestFile>();

  controller.createRunProfile(
    'Check',
    vscode.TestRunProfileKind.Run,
    async (request) => {
      await Promise.all(
        [...files].map(async ([uri, file]) => {
          const names = file.accept(request);
          if (names.length > 0) await vscode.commands.executeCommand(commands.check, uri, ...names);
          file.release(request);
        }),
      );
    },
    true,
  );

  context.subscriptions.push(
    controller,
    statesOf(client).onDidChange((state) => {
      if (state.phase === 'closed') {
        files.get(state.uri)?.dispose();
        files.delete(state.uri);
        return;
      }
      const file = files.get(state.uri) ?? new TestFile(controller, vscode.Uri.parse(state.uri));
      files.set(state.uri, file);
      file.update(state);
    }),
  );
}
