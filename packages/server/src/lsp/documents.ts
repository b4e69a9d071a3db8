/** Langium's workspace, cut down to open documents that know nothing of each other. */
import {
  DefaultDocumentBuilder,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  DocumentState,
  MultiMap,
  URI,
  type AstNodeDescription,
  type BuildOptions,
  type LangiumCoreServices,
  type LangiumDocument,
  type LocalSymbols,
  type ScopeComputation,
  type TextDocument,
} from 'langium';
import type { DocumentUpdateHandler } from 'langium/lsp';
import { Event, type CancellationToken, type TextDocumentChangeEvent } from 'vscode-languageserver';
import type { ServerServices } from '../added-services.js';
import { pause } from '../pause.js';
import { whenCancelled } from './cancellation.js';

/** Parsing this many characters takes about a tenth of a second, in which the server hears nothing. */
const LONG_TEXT = 100_000;

/** A long text is parsed only after this pause in typing. Otherwise each keystroke would wait for the parse of the last. */
const PAUSE_MS = 500;

/** Whether a document's syntax tree is out of date, and will be for a noticeable time. */
export function awaitsLongParse(document: LangiumDocument, open: TextDocument | undefined): boolean {
  return document.state < DocumentState.Parsed && (open?.getText().length ?? 0) > LONG_TEXT;
}

export class OpenDocuments implements DocumentUpdateHandler {
  /** No file is watched, since only open documents count. */
  readonly onWatchedFilesChange = Event.None;

  constructor(private readonly services: ServerServices) {}

  didChangeContent({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.services.verification.Sessions.update(document);
    void this.rebuild([URI.parse(document.uri)], []);
  }

  async didSaveDocument({ document }: TextDocumentChangeEvent<TextDocument>): Promise<void> {
    const settings = this.services.workspace.ConfigurationProvider;
    await settings.ready;
    if (settings.verifyOnSave) await this.services.verification.Sessions.get(document.uri)?.checkAll();
  }

  async didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): Promise<void> {
    const { Sessions, Publisher } = this.services.verification;
    Sessions.close(document.uri);
    await this.rebuild([], [URI.parse(document.uri)]);
    // Langium has just cleared the document's diagnostics, even if it has been opened again meanwhile.
    const reopened = Sessions.get(document.uri);
    if (reopened) Publisher.republish(reopened);
  }

  private async rebuild(changed: URI[], deleted: URI[]): Promise<void> {
    const { WorkspaceManager, WorkspaceLock, DocumentBuilder } = this.services.workspace;
    await WorkspaceManager.ready;
    await WorkspaceLock.write((token) => DocumentBuilder.update(changed, deleted, token)).catch(console.error);
  }
}

/** Parses and links. Diagnostics come from the pipeline, in a worker. */
export class LinkingBuilder extends DefaultDocumentBuilder {
  override updateBuildOptions: BuildOptions = { validation: false };

  protected override async buildDocuments(
    documents: LangiumDocument[],
    options: BuildOptions,
    token: CancellationToken,
  ): Promise<void> {
    const long = documents.some((document) => awaitsLongParse(document, this.textDocuments?.get(document.uri)));
    if (long) {
      const overtaken = new AbortController();
      whenCancelled(token, () => overtaken.abort());
      await pause(PAUSE_MS, overtaken.signal);
    }
    return super.buildDocuments(documents, options, token);
  }

  protected override shouldRelink(): boolean {
    return false;
  }
}

/** The scope provider reads the tree itself, and no document sees another's names. */
export class NoSymbols implements ScopeComputation {
  collectExportedSymbols(): Promise<AstNodeDescription[]> {
    return Promise.resolve([]);
  }

  collectLocalSymbols(): Promise<LocalSymbols> {
    return Promise.resolve(new MultiMap());
  }
}

export class NoFolders extends DefaultWorkspaceManager {
  override initialize(): void {
    this.folders = [];
  }
}

/** Whatever a client sends is a model, including an untitled document and one with another extension. */
export class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}
