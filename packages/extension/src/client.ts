import {
  type BaseLanguageClient,
  type ErrorHandler,
  ExecuteCommandRequest,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import type { InitializationOptions } from '#server/protocol';
import { MODELS } from './tabs.js';

const EXPLAIN = 'hdmas.showModel';

/** Makes the client of the desktop or of the web, which differ in how they start the server. */
export type ClientMaker = (options: LanguageClientOptions) => BaseLanguageClient;

export function createClient(make: ClientMaker, errorHandler: ErrorHandler): BaseLanguageClient {
  const initializationOptions: InitializationOptions = { explainCommand: EXPLAIN };
  // A hover may link to the view, and to no other command.
  const markdown = { isTrusted: { enabledCommands: [EXPLAIN] } };
  return make({ documentSelector: MODELS, initializationOptions, errorHandler, markdown, middleware: {} });
}

export type Feature = Parameters<BaseLanguageClient['registerFeature']>[0];

/** The library would register the server's commands only while it runs. They are the extension's, so that they outlive it. */
export function isWanted(feature: Feature): boolean {
  return !('registrationType' in feature) || feature.registrationType.method !== ExecuteCommandRequest.method;
}
