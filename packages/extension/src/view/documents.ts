import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { VerificationState } from '#server/protocol';
import { isWithdrawn } from '../documents.js';
import { statesOf } from '../states.js';

/** The server's state of a document. Undefined from a keystroke until the server has heard of it. */
export function currentState(client: BaseLanguageClient, uri: vscode.Uri): VerificationState | undefined {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  if (document?.languageId !== 'hdmas' || !client.isRunning() || isWithdrawn(document)) {
    return { uri: uri.toString(), version: 0, revision: -1, phase: 'closed', checks: [], withheld: [], overrides: {} };
  }
  const state = statesOf(client).get(uri);
  return state?.version === document.version ? state : undefined;
}

/** Waits until the server has analysed the text as it is now. */
export function settledState(client: BaseLanguageClient, uri: vscode.Uri): Promise<VerificationState> {
  return new Promise((resolve) => {
    const listener = statesOf(client).onDidChange(look);
    look();

    function look(): void {
      const state = currentState(client, uri);
      if (!state || state.phase === 'analysing') return;
      listener.dispose();
      resolve(state);
    }
  });
}
