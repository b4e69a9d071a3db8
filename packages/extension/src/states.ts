import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { StateNotification, type VerificationState } from '#server/protocol';

const stores = new WeakMap<BaseLanguageClient, States>();

/** A client keeps only one handler for each notification, so everything that shows results listens through this. */
export function statesOf(client: BaseLanguageClient): States {
  const states = stores.get(client) ?? new States(client);
  stores.set(client, states);
  return states;
}

/** The verification state of each open document. */
export class States {
  private readonly byUri = new Map<string, VerificationState>();
  private readonly changed = new vscode.EventEmitter<VerificationState>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly client: BaseLanguageClient) {
    client.onNotification(StateNotification, (state) => this.set(state));
    // What a server said ends with it.
    client.onDidChangeState(() => {
      if (client.isRunning()) return;
      for (const state of [...this.byUri.values()])
        this.set({ ...state, phase: 'closed', checks: [], withheld: [], overrides: {} });
    });
  }

  get(uri: vscode.Uri | string): VerificationState | undefined {
    return this.byUri.get(uri.toString());
  }

  /** Waits until the server has analysed a document that it is being told of, or has stopped. */
  analysed(uri: string): Promise<VerificationState | undefined> {
    return new Promise((resolve) => {
      const look = (state: VerificationState | undefined): void => {
        const stopped = !this.client.isRunning();
        if (!stopped && (state?.uri !== uri || state.phase === 'analysing')) return;
        listeners.dispose();
        resolve(stopped ? undefined : state);
      };
      const listeners = vscode.Disposable.from(
        this.onDidChange(look),
        this.client.onDidChangeState(() => look(undefined)),
      );
      look(this.get(uri));
    });
  }

  private set(state: VerificationState): void {
    if (state.phase === 'closed') this.byUri.delete(state.uri);
    else this.byUri.set(state.uri, state);
    this.changed.fire(state);
  }
}
