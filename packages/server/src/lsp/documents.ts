/** Langium's workspace, cut down to open documents that know nothing of each other. */
import { DefaultDocumentBuilder, DefaultServiceRegistry, DefaultWorkspaceManager, URI } from 'langium';
import type { BuildOptions, LangiumCoreServices, TextDocument } from 'langium';
import type { DocumentUpdateHandler } from 'langium/lsp';
import { Event, type TextDocumentChangeEvent } from 'vscode-languageserver';
import type { ServerServices } from '../services.js';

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
    await WorkspaceLock.write(token => DocumentBuilder.update(changed, deleted, token)).catch(console.error);
  }
}

/** Parses and links. Diagnostics come from the pipeline, in a worker. */
export class LinkingBuilder extends DefaultDocumentBuilder {
  override updateBuildOptions: BuildOptions = { validation: false };

  protected override shouldRelink(): boolean {
    return false;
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
