import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Range } from '#api/types';
import { commands, type VerificationState } from '#server/protocol';
import { statesOf } from '../states.js';
import { messageOf, type Model } from './backend.js';
import { currentState, fileName, settledState } from './documents.js';
import { exportCsv, exportReport } from './export.js';
import { Memo } from './latest.js';
import type { Intent, SourceTarget } from './messages.js';
import { pageOf } from './page.js';
import { Presenter } from './presenter.js';
import { serverBackend } from './server-backend.js';

export const VIEW_TYPE = 'hdmas.model';

/** The members of a large family report one by one, and each report would redraw its plot. */
const BATCH_MS = 100;

/** The model view of one document: ties a presenter to a webview, the editor and the server. */
export class ModelPanel {
  readonly panel: vscode.WebviewPanel;
  readonly presenter: Presenter;
  private readonly located = new Memo<Promise<Model | null>>();
  private revision?: number;
  private batch?: NodeJS.Timeout;

  constructor(
    context: vscode.ExtensionContext,
    private readonly client: LanguageClient,
    readonly uri: vscode.Uri,
    restored?: vscode.WebviewPanel,
  ) {
    const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
    const options = { enableScripts: true, localResourceRoots: [dist], retainContextWhenHidden: true };
    this.panel =
      restored ?? vscode.window.createWebviewPanel(VIEW_TYPE, `Model: ${fileName(uri)}`, vscode.ViewColumn.Beside, options);
    // An update of the extension moves its folder.
    if (restored) restored.webview.options = options;
    this.panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'packages/extension/media/file.svg');
    const { webview } = this.panel;
    this.presenter = new Presenter({
      state: () => currentState(client, uri),
      backend: (revision) => serverBackend(client, uri.toString(), revision),
      run: (names) => reporting(vscode.commands.executeCommand(commands.check, uri.toString(), ...names)),
      show: (changes) => void webview.postMessage(changes),
    });
    const concerns = (other: vscode.Uri | string): boolean => other.toString() === uri.toString();
    const listeners = [
      webview.onDidReceiveMessage((intent: Intent) => reporting(this.handle(intent))),
      vscode.workspace.onDidChangeTextDocument(({ document }) => concerns(document.uri) && this.presenter.update()),
      statesOf(client).onDidChange((state) => concerns(state.uri) && this.follow(state)),
    ];
    this.panel.onDidDispose(() => {
      clearTimeout(this.batch);
      vscode.Disposable.from(...listeners, this.presenter).dispose();
    });
    webview.html = pageOf(webview, dist, uri);
  }

  /** News that puts results out of date is never held back. */
  private follow({ phase, revision }: VerificationState): void {
    const same = phase === 'ready' && revision === this.revision;
    this.revision = revision;
    if (!same) return this.presenter.update();
    this.batch ??= setTimeout(() => {
      this.batch = undefined;
      this.presenter.update();
    }, BATCH_MS);
  }

  private async handle(intent: Intent): Promise<unknown> {
    switch (intent.kind) {
      case 'stop':
        return vscode.commands.executeCommand(commands.cancel, this.uri.toString());
      case 'source':
        return this.showSource(intent.target, intent.focus);
      case 'export-csv':
        return exportCsv(this.client, this.uri, intent.family);
      case 'export-report':
        return exportReport(this.client, this.uri);
      case 'copy':
        await vscode.env.clipboard.writeText(intent.text);
        return vscode.window.setStatusBarMessage('Copied as LaTeX', 3000);
      default:
        return this.presenter.handle(intent);
    }
  }

  private async showSource(target: SourceTarget, focus: boolean): Promise<void> {
    const range = await this.rangeOf(target);
    const group = vscode.window.tabGroups.all.find(({ tabs }) =>
      tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === this.uri.toString()),
    );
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
    // A collapsed family is named `queue[…]`, and its members `queue[3]`.
    return model?.outline.declarations.find(({ name }) => name === target.state.split('[')[0])?.nameRange;
  }
}

export function reporting(work: Thenable<unknown>): void {
  work.then(undefined, (error) => vscode.window.showErrorMessage(messageOf(error)));
}
