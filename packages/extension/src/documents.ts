/**
 * Decides which models the server knows: those in a tab, and those that the Testing view has run. VS Code's own idea of an
 * open document is neither, as it keeps one that an extension has touched for some minutes, even after a rename.
 */
import * as vscode from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type BaseLanguageClient,
} from 'vscode-languageclient';
import { documentsInTabs, isModel, pathWithin, tabOf } from './tabs.js';

/** Open for VS Code, and closed for the server. */
const withdrawn = new WeakSet<vscode.TextDocument>();

export function isWithdrawn(document: vscode.TextDocument): boolean {
  return withdrawn.has(document);
}

export function registerDocuments(context: vscode.ExtensionContext, client: BaseLanguageClient): Documents {
  const documents = new Documents(client);
  context.subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(() => documents.followTabs()),
    vscode.window.tabGroups.onDidChangeTabGroups(() => documents.followTabs()),
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => documents.dropWithin(oldUri))),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => documents.dropWithin(uri))),
  );
  return documents;
}

export class Documents {
  /** The models that were loaded without a tab, and stay for the sake of their results. */
  private readonly kept = new Set<string>();
  /** Those of them that VS Code has closed since: open for the server alone. */
  private readonly orphans = new Set<string>();
  private loading: Promise<unknown> = Promise.resolve();
  private inTabs = documentsInTabs();

  constructor(private readonly client: BaseLanguageClient) {
    const { middleware } = client;
    middleware.didOpen = async (document, next) => {
      if (withdrawn.has(document)) return;
      const uri = document.uri.toString();
      if (!this.orphans.delete(uri)) return next(document);
      const change = { textDocument: { uri, version: document.version }, contentChanges: [{ text: document.getText() }] };
      return client.sendNotification(DidChangeTextDocumentNotification.type, change);
    };
    middleware.didClose = async (document, next) => {
      const uri = document.uri.toString();
      if (document.isClosed && this.kept.has(uri)) return void this.orphans.add(uri);
      if (!withdrawn.has(document)) return next(document);
    };
    client.onDidChangeState(() => {
      for (const uri of this.orphans) this.kept.delete(uri);
      this.orphans.clear();
    });
  }

  /** Makes a model known to the server, with or without a tab. Returns false if the file is not taken for a model. */
  async load(uri: vscode.Uri): Promise<boolean> {
    // One at a time: of many that are opened at once, VS Code closes some before it has handed them over.
    const opening = this.loading.then(() => vscode.workspace.openTextDocument(uri));
    this.loading = opening.catch(() => undefined);
    const document = await opening;
    if (!isModel(document)) return false;
    if (!tabOf(uri)) this.kept.add(uri.toString());
    this.restore(document);
    return true;
  }

  followTabs(): void {
    const before = this.inTabs;
    this.inTabs = documentsInTabs();
    for (const uri of this.inTabs) {
      this.kept.delete(uri);
      const document = modelAt(uri);
      if (document) this.restore(document);
    }
    for (const uri of before) if (!this.inTabs.has(uri)) this.dropWithin(vscode.Uri.parse(uri));
  }

  /** A file has changed on disk. VS Code passes that on only for the documents that it has open. */
  changed(uri: vscode.Uri): void {
    if (this.orphans.has(uri.toString())) this.dropWithin(uri);
  }

  /** Closes the models at or below a path that no tab shows. */
  dropWithin(path: vscode.Uri): void {
    const goes = (uri: vscode.Uri | string): boolean => pathWithin(path, uri) !== undefined && !tabOf(uri);
    for (const uri of [...this.kept].filter(goes)) {
      this.kept.delete(uri);
      if (this.orphans.delete(uri))
        quietly(this.client.sendNotification(DidCloseTextDocumentNotification.type, { textDocument: { uri } }));
    }
    for (const document of vscode.workspace.textDocuments.filter((each) => isModel(each) && goes(each.uri))) {
      quietly(this.client.getFeature(DidCloseTextDocumentNotification.method).getProvider(document)?.send(document));
      withdrawn.add(document);
    }
  }

  private restore(document: vscode.TextDocument): void {
    if (!withdrawn.delete(document)) return;
    quietly(this.client.getFeature(DidOpenTextDocumentNotification.method).getProvider(document)?.send(document));
  }
}

function modelAt(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => isModel(document) && document.uri.toString() === uri);
}

/** A notification fails only if the server has gone, and the next one learns everything afresh. */
function quietly(sending: Promise<void> | undefined): void {
  sending?.catch(() => undefined);
}
