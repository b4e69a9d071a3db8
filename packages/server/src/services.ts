/** Wires Langium's services, the language's and the server's own. */
import { EmptyFileSystem, inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type LangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';
import { HdmasGeneratedModule, HdmasGeneratedSharedModule, HdmasModule } from '#language';
import type { AddedServices, ServerServices } from './added-services.js';
import { authoringModule } from './authoring/index.js';
import { honourCapabilities } from './lsp/capabilities.js';
import { Commands } from './lsp/commands.js';
import { LinkingBuilder, NoFolders, NoSymbols, OneLanguage, OpenDocuments } from './lsp/documents.js';
import { LensActions } from './lsp/lens-actions.js';
import { Lenses } from './lsp/lenses.js';
import { enforceLifecycle } from './lsp/lifecycle.js';
import { Publisher } from './lsp/publisher.js';
import { WorkspaceSymbols } from './lsp/workspace-symbols.js';
import { Settings } from './settings.js';
import { fingerprint } from './verification/fingerprint.js';
import { authoringContext, Sessions } from './verification/sessions.js';

export function createServerServices(connection: Connection): ServerServices {
  enforceLifecycle(connection);
  honourCapabilities(connection);
  const shared: ServerServices = inject(
    createDefaultSharedModule({ connection, ...EmptyFileSystem }),
    HdmasGeneratedSharedModule,
    serverModule(connection),
  );
  const context = authoringContext(
    () => shared.verification.Sessions,
    () => shared.verification.Publisher.options.explainCommand,
  );
  const language = inject(
    createDefaultModule({ shared }),
    HdmasGeneratedModule,
    HdmasModule,
    { lsp: { CodeLensProvider: () => new Lenses(shared) }, references: { ScopeComputation: () => new NoSymbols() } },
    authoringModule(context),
    { lsp: { CodeActionProvider: (services: LangiumServices) => new LensActions(services, context, shared) } },
  );
  shared.ServiceRegistry.register(language);
  return shared;
}

function serverModule(connection: Connection): Module<ServerServices, PartialLangiumSharedServices & AddedServices> {
  return {
    ServiceRegistry: (services) => new OneLanguage(services),
    workspace: {
      ConfigurationProvider: (services) => new Settings(services),
      DocumentBuilder: (services) => new LinkingBuilder(services),
      WorkspaceManager: (services) => new NoFolders(services),
    },
    lsp: {
      DocumentUpdateHandler: (services) => new OpenDocuments(services),
      ExecuteCommandHandler: (services) => new Commands(connection, services),
      WorkspaceSymbolProvider: (services) => new WorkspaceSymbols(services),
    },
    verification: {
      Publisher: ({ lsp, workspace, verification }) =>
        new Publisher(connection, lsp.LanguageServer, workspace.ConfigurationProvider, verification.Sessions),
      Sessions: (services) =>
        new Sessions({
          fingerprint: (text) => fingerprint(services.ServiceRegistry.all[0].parser.Lexer, text),
          timeout: () => services.workspace.ConfigurationProvider.timeout,
          warn: (message) =>
            void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
        }),
    },
  };
}
