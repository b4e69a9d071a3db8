export { decode, type Decoded } from './decode.js';
export * as ast from './generated/ast.js';
export { HdmasGeneratedModule, HdmasGeneratedSharedModule, HdmasLanguageMetaData } from './generated/module.js';
export { LIMITS } from './limits.js';
export { HdmasModule, createCoreServices } from './module.js';
export { parse, type ParsedFile } from './parse.js';
export { globalsOf, localsAt, nameSpacesOf, spaceOf, type Global, type Local, type NameSpaces } from './scope.js';
export { RESERVED_WORDS } from './syntax/tokens.js';
export type { Code, Diagnostic, FixData, Range } from './diagnostic.js';
