import { DocumentState } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import type { Connection } from 'vscode-languageserver';
import { addRequestHandlers } from './lsp/requests.js';
import { createServerServices } from './services.js';

/** Serves LSP until the client leaves. */
export function startServer(connection: Connection): void {
  const services = createServerServices(connection);
  addRequestHandlers(connection, services.verification.Sessions);
  startLanguageServer(services, {
    // Documents are never validated on this thread, and Langium would wait for that.
    CodeActionProvider: DocumentState.IndexedReferences,
    // Lenses do their own waiting.
    CodeLensProvider: DocumentState.Changed,
    CompletionProvider: DocumentState.Parsed,
    HoverProvider: DocumentState.Parsed,
    SignatureHelp: DocumentState.Parsed,
  });
}
