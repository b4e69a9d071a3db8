import { DocumentState } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { addRequestHandlers } from './lsp/requests.js';
import { createServerServices } from './services.js';

/** Serves LSP on the transport that `process.argv` names, such as `--stdio`, until the client leaves. */
export function startServer(): void {
  const connection = createConnection(ProposedFeatures.all);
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
