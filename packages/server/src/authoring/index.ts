/** What helps to write a model. Definition, references and highlights are Langium's own, and follow from `References`. */
import type { Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import type { AuthoringContext } from '../authoring-context.js';
import { CodeActions } from './actions/index.js';
import { Colours } from './colours.js';
import { Completion } from './completion/index.js';
import { Signatures } from './completion/signatures.js';
import { Folding } from './folding.js';
import { Formatting } from './formatting.js';
import { Hovers } from './hover/index.js';
import { Outline } from './outline.js';
import { References } from './references.js';
import { Rename } from './rename.js';

export function authoringModule(context: AuthoringContext): Module<LangiumServices, PartialLangiumServices> {
  return {
    references: { References: (services) => new References(services) },
    lsp: {
      CodeActionProvider: (services) => new CodeActions(services, context),
      CompletionProvider: (services) => new Completion(services),
      DocumentSymbolProvider: () => new Outline(),
      FoldingRangeProvider: (services) => new Folding(services),
      Formatter: (services) => new Formatting(services),
      HoverProvider: (services) => new Hovers(services, context),
      RenameProvider: (services) => new Rename(services),
      SemanticTokenProvider: (services) => new Colours(services),
      SignatureHelp: (services) => new Signatures(services),
    },
  };
}
