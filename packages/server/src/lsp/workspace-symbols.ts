import type { LangiumSharedServices, WorkspaceSymbolProvider } from 'langium/lsp';
import type { WorkspaceSymbol, WorkspaceSymbolParams } from 'vscode-languageserver';
import { Outline } from '../authoring/outline.js';

/** The declarations of the open documents, since the server reads no others. */
export class WorkspaceSymbols implements WorkspaceSymbolProvider {
  constructor(private readonly services: LangiumSharedServices) {}

  getSymbols({ query }: WorkspaceSymbolParams): Promise<WorkspaceSymbol[]> {
    const { LangiumDocuments, WorkspaceLock } = this.services.workspace;
    return WorkspaceLock.read(() =>
      LangiumDocuments.all.toArray().flatMap((document) =>
        new Outline()
          .getSymbols(document)
          .filter(({ name }) => this.services.lsp.FuzzyMatcher.match(query, name))
          .map(({ name, kind, selectionRange }) => ({
            name,
            kind,
            location: { uri: document.textDocument.uri, range: selectionRange },
          })),
      ),
    );
  }
}
