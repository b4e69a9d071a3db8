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
  // Documents are never validated on this thread, and Langium would wait for that. Lenses do their own waiting.
  startLanguageServer(services, { CodeActionProvider: DocumentState.IndexedReferences, CodeLensProvider: DocumentState.Changed });
}
