/** Keeps VS Code from showing a lens that the server has replaced. */
import * as vscode from 'vscode';
import { CodeLensRequest, type BaseLanguageClient, type ProvideCodeLensesSignature } from 'vscode-languageclient';
import type { VerificationState } from '#server/protocol';
import { statesOf } from './states.js';
import { isModel } from './tabs.js';

/** VS Code usually asks for lenses a quarter of a second after it is told to. */
const REMINDER_MS = 600;

export function registerLenses(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  const lenses = new FreshLenses(client);
  client.middleware.provideCodeLenses = (document, token, next) => lenses.provide(document, token, next);
  context.subscriptions.push(
    statesOf(client).onDidChange((state) => lenses.follow(state)),
    vscode.window.onDidChangeVisibleTextEditors(() => lenses.remindAll()),
    vscode.window.onDidChangeActiveTextEditor(() => lenses.remindAll()),
  );
}

class FreshLenses {
  /** The revision of each document that has results. */
  private readonly decided = new Map<string, number>();
  /** The documents whose lenses may hold a withdrawn verdict. Closed ones count, since VS Code caches their lenses. */
  private readonly withdrawn = new Set<string>();
  private readonly reminders = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly client: BaseLanguageClient) {}

  follow({ uri, revision, phase, checks }: VerificationState): void {
    const overtaken = phase === 'closed' || this.decided.get(uri) !== revision;
    if (overtaken && this.decided.delete(uri)) this.withdrawn.add(uri);
    if (phase === 'closed') return;
    if (checks.some(({ result }) => result)) this.decided.set(uri, revision);
    this.remind(uri);
  }

  /** A split or a change of focus can cost any editor its refresh. */
  remindAll(): void {
    for (const { document } of vscode.window.visibleTextEditors) if (isModel(document)) this.remind(document.uri.toString());
  }

  async provide(
    document: vscode.TextDocument,
    token: vscode.CancellationToken,
    next: ProvideCodeLensesSignature,
  ): Promise<vscode.CodeLens[] | null | undefined> {
    const [uri, version] = [document.uri.toString(), document.version];
    // Each editor asks for itself, so of several, one may have asked and another not.
    if (editorsOf(uri).length < 2) this.forgetReminder(uri);
    const due = this.withdrawn.has(uri);
    const lenses = await next(document, token);
    if (due && lenses && !token.isCancellationRequested) setTimeout(() => void this.repaint(document, version));
    return lenses;
  }

  /**
   * VS Code rewrites only the lenses in view, and the others after they have scrolled in with their old words. But when
   * the set of providers changes, it makes all of them anew from the last answer.
   */
  private async repaint(document: vscode.TextDocument, version: number): Promise<void> {
    // A round trip to the window, after which it has that answer.
    await vscode.commands.getCommands();
    const uri = document.uri.toString();
    if (document.version !== version || !this.withdrawn.delete(uri)) return;
    vscode.languages.registerCodeLensProvider('hdmas', { provideCodeLenses: () => [] }).dispose();
    this.remind(uri);
  }

  /** VS Code drops a refresh if the text loses the focus first, and would keep the old lenses until the focus returns. */
  private remind(uri: string): void {
    this.forgetReminder(uri);
    this.reminders.set(
      uri,
      setTimeout(() => {
        this.reminders.delete(uri);
        const [editor] = editorsOf(uri);
        if (editor)
          this.client.getFeature(CodeLensRequest.method).getProvider(editor.document)?.onDidChangeCodeLensEmitter.fire();
      }, REMINDER_MS),
    );
  }

  private forgetReminder(uri: string): void {
    clearTimeout(this.reminders.get(uri));
    this.reminders.delete(uri);
  }
}

function editorsOf(uri: string): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri);
}
