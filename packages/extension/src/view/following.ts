/** Keeps a view on its model through a change of name and, unless it is pinned, on what the user is working on. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { checksAtCursor } from '../selection.js';
import { statesOf } from '../states.js';
import { isModel, pathWithin, tabOf } from '../tabs.js';
import { currentState } from './documents.js';
import type { ModelPanel } from './panel.js';

export class Follower {
  /** The editor whose cursor has moved since the view last went to it. A cursor at rest leaves the choice to the view. */
  private moved?: vscode.TextEditor;
  /** The document that has just been given the model's very text. VS Code has no other sign of Save As. */
  private copy?: vscode.Uri;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly view: ModelPanel,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor((editor) => this.followEditor(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
      // An untitled document becomes a model when its language is chosen.
      vscode.workspace.onDidOpenTextDocument(() => this.followEditor(vscode.window.activeTextEditor)),
      statesOf(client).onDidChange(({ uri }) => view.shows(uri) && this.goToCursor()),
      vscode.workspace.onDidRenameFiles(({ files }) => this.followRename(files)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteCopy(document)),
      vscode.workspace.onDidSaveTextDocument((document) => this.noteCopy(document)),
      vscode.window.tabGroups.onDidChangeTabs(
        () => this.copy && !tabOf(view.uri) && tabOf(this.copy) && this.takeCopy(this.copy),
      ),
    );
  }

  /** The user has named a check, which counts for more than where the cursor was. */
  forgetCursor(): void {
    this.moved = undefined;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private followEditor(editor: vscode.TextEditor | undefined): void {
    if (!editor || this.view.pinned || !isModel(editor.document)) return;
    const { uri } = editor.document;
    if (this.view.shows(uri)) return;
    if (uri.toString() === this.copy?.toString()) return this.takeCopy(uri);
    this.copy = undefined;
    this.view.turnTo(uri);
    this.followCursor(editor);
    this.view.presenter.update();
  }

  private followCursor(editor: vscode.TextEditor): void {
    if (this.view.pinned || editor !== vscode.window.activeTextEditor || !this.view.shows(editor.document.uri)) return;
    this.moved = editor;
    this.goToCursor();
  }

  /** Waits for the analysis of the text as it is, which says where the checks are. */
  private goToCursor(): void {
    const state = currentState(this.client, this.view.uri);
    if (!this.moved || state?.phase !== 'ready') return;
    const [check] = this.view.shows(this.moved.document.uri) && !this.view.pinned ? checksAtCursor(this.moved, state) : [];
    this.moved = undefined;
    if (check) this.view.presenter.follow(check);
  }

  private followRename(files: vscode.FileRenameEvent['files']): void {
    for (const { oldUri, newUri } of files) {
      const rest = pathWithin(oldUri, this.view.uri);
      if (rest !== undefined) return this.view.rename(newUri.with({ path: newUri.path + rest }));
    }
  }

  private noteCopy(document: vscode.TextDocument): void {
    if (this.view.shows(document.uri) || document.isUntitled || !isModel(document)) return;
    const model = vscode.workspace.textDocuments.find(({ uri }) => this.view.shows(uri));
    if (model?.lineCount === document.lineCount && model.getText() === document.getText()) this.copy = document.uri;
  }

  private takeCopy(uri: vscode.Uri): void {
    this.copy = undefined;
    this.view.rename(uri);
  }
}
