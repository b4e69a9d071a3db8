/** The services that the server adds to Langium's. */
import type { LangiumSharedServices } from 'langium/lsp';
import { Publisher } from './lsp/publisher.js';
import { Settings } from './settings.js';
import { Sessions } from './verification/sessions.js';

export interface AddedServices {
  workspace: { ConfigurationProvider: Settings };
  verification: { Sessions: Sessions; Publisher: Publisher };
}

export type ServerServices = LangiumSharedServices & AddedServices;
