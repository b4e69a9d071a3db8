/** Keeps the language server running, and tells the user when it has not been. */
import * as vscode from 'vscode';
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  ErrorCodes,
  type BaseLanguageClient,
  ResponseError,
  State,
} from 'vscode-languageclient';
import { type ClientMaker, createClient } from './client.js';

export const RESTART = 'hdmas.restartServer';

/** A server that ends this often in this time would only end again. */
const GIVE_UP = { endings: 5, minutes: 3 };

export class Server {
  readonly client: BaseLanguageClient;
  /** Whether it has ended, and only the user will start it again. */
  stopped = false;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private endings: number[] = [];
  private restarting?: Promise<void>;

  constructor(context: vscode.ExtensionContext, make: ClientMaker) {
    this.client = createClient(make, {
      // A write to a server that has ended fails, and `closed` follows.
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => this.ended(),
    });
    context.subscriptions.push(
      this.changed,
      vscode.commands.registerCommand(RESTART, () => this.restart()),
    );
  }

  async start(): Promise<void> {
    this.setStopped(false);
    await this.client.start().catch(() => this.setStopped(this.client.state === State.Stopped));
  }

  /** Waits for a server that is starting, and starts one that has stopped, since the user wants something of it. */
  async ready(): Promise<boolean> {
    await (this.stopped ? this.restart() : (this.restarting ?? this.start()));
    return this.client.isRunning();
  }

  private restart(): Promise<void> {
    this.endings = [];
    this.restarting ??= (async () => {
      if (this.client.state === State.Starting) await this.start();
      // One that does not answer is killed.
      if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
      await this.start();
      this.restarting = undefined;
    })();
    return this.restarting;
  }

  private ended(): CloseHandlerResult {
    // They would stay until the next server speaks of each file, and some are verdicts.
    this.client.diagnostics?.clear();
    const now = Date.now();
    this.endings = [...this.endings.filter((time) => now - time < GIVE_UP.minutes * 60_000), now];
    if (this.endings.length < GIVE_UP.endings) {
      const message =
        'The HDMAS server stopped unexpectedly and is being restarted. Run the checks again to get their verdicts back.';
      void vscode.window.showWarningMessage(message, 'Show Log').then((choice) => this.follow(choice));
      return { action: CloseAction.Restart, handled: true };
    }
    this.setStopped(true);
    const message = `The HDMAS server stopped ${GIVE_UP.endings} times in ${GIVE_UP.minutes} minutes. Nothing is checked until you restart it.`;
    void vscode.window.showErrorMessage(message, 'Restart Server', 'Show Log').then((choice) => this.follow(choice));
    return { action: CloseAction.DoNotRestart, handled: true };
  }

  private follow(choice: 'Restart Server' | 'Show Log' | undefined): void {
    if (choice === 'Restart Server') void this.restart();
    if (choice === 'Show Log') this.client.outputChannel.show(true);
  }

  private setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.changed.fire();
  }
}

/** Whether a request failed because the server went away. */
export function isInterruption(error: unknown): boolean {
  const codes: number[] = [ErrorCodes.PendingResponseRejected, ErrorCodes.ConnectionInactive, ErrorCodes.MessageWriteError];
  return error instanceof ResponseError && codes.includes(error.code);
}
