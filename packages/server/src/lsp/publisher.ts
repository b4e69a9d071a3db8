import type { LanguageServer } from 'langium/lsp';
import {
  CodeLensRefreshRequest,
  type ClientCapabilities,
  type Connection,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import { StateNotification, type InitializationOptions, type VerificationState } from '../protocol.js';
import { Settings } from '../settings.js';
import type { Session } from '../verification/session.js';
import { Sessions } from '../verification/sessions.js';
import { toLsp, verdictDiagnostics } from './diagnostics.js';

/** Results that arrive within this time are sent together, since each notification holds all of a document's checks. */
const BATCH_MS = 100;

/** What the client has been told about one document. */
interface Shown {
  batch?: ReturnType<typeof setTimeout>;
  verdicts?: string;
  analysed?: object;
  progress?: Promise<WorkDoneProgressServerReporter | undefined>;
}

/** Tells the client of each change: the state, diagnostics, progress and lenses, all from one snapshot. */
export class Publisher {
  /** What the client asked for when it started the server. */
  options: InitializationOptions = {};
  private capabilities: ClientCapabilities = {};
  private readonly shown = new WeakMap<Session, Shown>();

  constructor(
    private readonly connection: Connection,
    server: LanguageServer,
    settings: Settings,
    sessions: Sessions,
  ) {
    server.onInitialize(({ capabilities, initializationOptions }) => {
      this.capabilities = capabilities;
      this.options = initializationOptions ?? {};
    });
    settings.onConfigurationSectionUpdate(() => this.refreshLenses());
    sessions.onChange(({ session, urgent }) => {
      if (urgent) this.publish(session);
      else this.shownOf(session).batch ??= setTimeout(() => this.publish(session), BATCH_MS);
    });
  }

  republish(session: Session): void {
    this.shownOf(session).analysed = undefined;
    this.publish(session);
  }

  refreshLenses(): void {
    if (!this.capabilities.workspace?.codeLens?.refreshSupport) return;
    this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  }

  private publish(session: Session): void {
    const shown = this.shownOf(session);
    clearTimeout(shown.batch);
    shown.batch = undefined;
    const state = session.state();
    this.publishDiagnostics(session, state, shown);
    void this.connection.sendNotification(StateNotification, state);
    this.publishProgress(session, shown);
    this.refreshLenses();
  }

  private publishDiagnostics(session: Session, state: VerificationState, shown: Shown): void {
    const { uri, version } = state;
    if (state.phase === 'closed') return void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    const analysed = session.analyser.latest;
    const verdicts = verdictDiagnostics(state);
    const messages = JSON.stringify(verdicts.map((verdict) => verdict.message));
    // An editor moves squiggles with the text, so an edit alone is no reason to send them again.
    if (!analysed || (analysed === shown.analysed && messages === shown.verdicts)) return;
    shown.analysed = analysed;
    shown.verdicts = messages;
    const move = session.rangeMover();
    const diagnostics = [
      ...analysed.analysis.diagnostics.map((diagnostic) => toLsp(uri, diagnostic, move)),
      ...verdicts.map((verdict) => toLsp(uri, verdict)),
    ];
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private publishProgress(session: Session, shown: Shown): void {
    const progress = session.progress;
    if (!progress) {
      void shown.progress?.then((reporter) => reporter?.done());
      shown.progress = undefined;
      return;
    }
    const { done, total, current } = progress;
    const message = current === undefined ? 'analysing the model' : `${current} (${done + 1} of ${total})`;
    shown.progress ??= this.beginProgress(session);
    void shown.progress.then((reporter) => reporter?.report(total > 0 ? Math.floor((100 * done) / total) : 0, message));
  }

  private async beginProgress(session: Session): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.token.onCancellationRequested(() => session.cancel());
    reporter?.begin('Checking', 0, undefined, true);
    return reporter;
  }

  private shownOf(session: Session): Shown {
    const shown = this.shown.get(session) ?? {};
    this.shown.set(session, shown);
    return shown;
  }
}
