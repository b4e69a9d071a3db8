import { DocumentState, URI, type LangiumCoreServices, type LangiumDocument } from 'langium';
import type { SourceFile } from './generated/ast.js';
import { createCoreServices } from './module.js';

/** A document of the language server is one too. After a syntax error, any part of its tree may be missing. */
export type ParsedFile = LangiumDocument<SourceFile>;

let services: LangiumCoreServices | undefined;

/** Never fails: `expand` reports the errors. A byte-order mark is dropped, and ranges refer to the text without it. */
export function parse(text: string): ParsedFile {
  const factory = (services ??= createCoreServices()).shared.workspace.LangiumDocumentFactory;
  const document = factory.fromString<SourceFile>(text.replace(/^\uFEFF/, ''), URI.parse('memory:/model.hdmas'));
  // The scope provider needs no index, so each reference links itself when it is first followed.
  document.state = DocumentState.ComputedScopes;
  return document;
}
