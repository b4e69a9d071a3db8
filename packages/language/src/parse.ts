import { DocumentState, URI, type LangiumCoreServices, type LangiumDocument } from 'langium';
import type { SourceFile } from './generated/ast.js';
import { createCoreServices } from './module.js';

/** A document of the language server is one too. After a syntax error, any part of its tree may be missing. */
export type ParsedFile = LangiumDocument<SourceFile>;

/** Preparing to recover from errors is a third of the time that it takes to build a parser, and most files have none. */
const services: { strict?: LangiumCoreServices; recovering?: LangiumCoreServices } = {};

/** A longer text with an error would lose more by being read twice. */
const SHORT = 20_000;

/** Never fails: `expand` reports the errors. A byte-order mark is dropped, and ranges refer to the text without it. */
export function parse(text: string): ParsedFile {
  if (services.recovering === undefined && text.length <= SHORT) {
    const file = parseWith((services.strict ??= createCoreServices({ recoveryEnabled: false })), text);
    if (file.parseResult.parserErrors.length === 0) return file;
  }
  return parseWith((services.recovering ??= createCoreServices()), text);
}

function parseWith({ shared, parser }: LangiumCoreServices, text: string): ParsedFile {
  const factory = shared.workspace.LangiumDocumentFactory;
  const document = factory.fromString<SourceFile>(text.replace(/^\uFEFF/, ''), URI.parse('memory:/model.hdmas'));
  // The scope provider needs no index, so each reference links itself when it is first followed.
  document.state = DocumentState.ComputedScopes;
  // The parser holds on to its last input.
  parser.LangiumParser.parse('');
  return document;
}
