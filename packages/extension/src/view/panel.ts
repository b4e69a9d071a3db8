import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { declarationOf } from '#report/states';
import { commands, type VerificationState } from '#server/protocol';
import type { Range } from '#types';
import type { Documents } from '../documents.js';
import { statesOf } from '../states.js';
import { fileName, tabOf } from '../tabs.js';
import { messageOf, type Model } from './backend.js';
import { currentState, settledState } from './documents.js';
import { exportCsv, exportReport } from './export.js';
import { Memo } from './latest.js';
import type { Intent, Scene, SourceTarget } from './messages.js';
import { pageOf } from './page.js';
import { Presenter } from './presenter.js';
import { serverBackend } from './server-backend.js';

export const VIEW_TYPE = 'hdmas.model';

/** The members of a large family report one by one, and each report would redraw its plot. */
const BATCH_MS = 100;

/** A model view: ties a presenter to a webview, the editor and the server. */
export class ModelPanel {
  readonly presenter: Presenter;
  private readonly pinChanged = new vscode.EventEmitter<void>();
  readonly onDidChangePin = this.pinChanged.event;
  private located = new Memo<Promise<Model | null>>();
  private revision?: number;
  private batch?: ReturnType<typeof setTimeout>;

  constructor(
    context: vscode.ExtensionContext,
    private readonly client: BaseLanguageClient,
    private readonly documents: Documents,
    readonly panel: vscode.WebviewPanel,
    public uri: vscode.Uri,
    public pinned: boolean,
  ) {
    const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
    const { webview } = panel;
    // Also for a restored view, since an update of the extension moves its folder.
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'packages/extension/media/file.svg');
    this.presenter = new Presenter({
      state: () => currentState(client, this.uri),
      backend: (revision, values) => serverBackend(client, this.uri.toString(), revision, values),
      run: (names) => reporting(vscode.commands.executeCommand(commands.check, this.uri.toString(), ...names)),
      show: (changes) => void webview.postMessage(changes),
    });
    const listeners = [
      this.pinChanged,
      webview.onDidReceiveMessage((intent: Intent) => reporting(this.handle(intent))),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.shows(document.uri) && this.presenter.update()),
      statesOf(client).onDidChange((state) => this.shows(state.uri) && this.follow(state)),
    ];
    panel.onDidDispose(() => {
      clearTimeout(this.batch);
      vscode.Disposable.from(...listeners, this.presenter).dispose();
    });
    webview.html = pageOf(webview, dist);
    this.announce();
  }

  shows(uri: vscode.Uri | string): boolean {
    return uri.toString() === this.uri.toString();
  }

  /** Goes to another model. The presenter shows it at its next update, so that a check can be chosen first. */
  turnTo(uri: vscode.Uri): void {
    if (this.shows(uri)) return;
    this.uri = uri;
    this.presenter.startAfresh();
    this.announce();
  }

  /** Stays on the model, which has another name now. */
  rename(uri: vscode.Uri): void {
    this.uri = uri;
    this.announce();
    this.presenter.renamed();
  }

  private announce(): void {
    this.panel.title = `Model: ${fileName(this.uri)}`;
    void this.panel.webview.postMessage({ subject: { uri: this.uri.toString(), pinned: this.pinned } } satisfies Partial<Scene>);
  }

  /** News that puts results out of date is never held back. */
  private follow({ phase, revision }: VerificationState): void {
    const same = phase === 'ready' && revision === this.revision;
    this.revision = revision;
    if (phase === 'closed') this.located = new Memo();
    if (!same) return this.presenter.update();
    this.batch ??= setTimeout(() => {
      this.batch = undefined;
      this.presenter.update();
    }, BATCH_MS);
  }

  private async handle(intent: Intent): Promise<unknown> {
    switch (intent.kind) {
      case 'loaded':
        this.announce();
        return this.presenter.handle(intent);
      case 'pin':
        this.pinned = intent.on;
        this.announce();
        return this.pinChanged.fire();
      case 'stop':
        return vscode.commands.executeCommand(commands.cancel, this.uri.toString());
      case 'source':
        return this.showSource(intent.target, intent.focus);
      case 'export-csv':
        return exportCsv(this.client, this.uri, intent.family);
      case 'export-report':
        return exportReport(this.client, this.documents, this.uri);
      case 'copy':
        await vscode.env.clipboard.writeText(intent.text);
        return vscode.window.setStatusBarMessage('Copied as LaTeX', 3000);
      default:
        return this.presenter.handle(intent);
    }
  }

  private async showSource(target: SourceTarget, focus: boolean): Promise<void> {
    const range = await this.rangeOf(target);
    const group = tabOf(this.uri)?.group;
    await vscode.window.showTextDocument(this.uri, {
      viewColumn:
        group?.viewColumn ?? (this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One),
      preserveFocus: !focus,
      selection: range && this.client.protocol2CodeConverter.asRange(range),
    });
  }

  /** An edit to a comment keeps the picture and moves the ranges, so they are fetched for the version in the editor. */
  private async rangeOf(target: SourceTarget): Promise<Range | undefined> {
    const drawn = this.presenter.drawnRevision;
    const state = await settledState(this.client, this.uri);
    if (state.phase !== 'ready') return undefined;
    if ('check' in target) return state.checks.find(({ info }) => info.name === target.check)?.info.nameRange;
    const { revision, version } = state;
    const model = await this.located.get([revision, version], () => serverBackend(this.client, state.uri, revision).model());
    // A name means the same in any revision, and a site's number does not.
    if ('site' in target) return revision === drawn ? model?.graph.sites[target.site] : undefined;
    if (!model) return undefined;
    return declarationOf(model.outline, target.state)?.nameRange;
  }
}

export function reporting(work: Thenable<unknown>): void {
  work.then(undefined, (error) => vscode.window.showErrorMessage(messageOf(error)));
}
