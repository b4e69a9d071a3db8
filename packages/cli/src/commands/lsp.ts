import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { startServer } from '#server';

/** The LSP library takes its transport from `process.argv`, and throws if none is named there. */
export function lsp(): void {
  if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument))) process.argv.push('--stdio');
  startServer(createConnection(ProposedFeatures.all));
}
