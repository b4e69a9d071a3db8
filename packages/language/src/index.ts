export { decode, type Decoded } from './decode.js';
export { format, respacingsOf } from './format/index.js';
export * as ast from './generated/ast.js';
export { HdmasGeneratedModule, HdmasGeneratedSharedModule, HdmasLanguageMetaData } from './generated/module.js';
export { LIMITS } from './limits.js';
export { HdmasModule, createCoreServices } from './module.js';
export { parse, type ParsedFile } from './parse.js';
export {
  globalsOf,
  isFormulaVariable,
  isOpen,
  localsAt,
  nameSpacesOf,
  parameterBoundBy,
  spaceOf,
  type Global,
  type Local,
  type NameSpaces,
} from './scope.js';
export { RESERVED_WORDS } from './syntax/tokens.js';
export type { DiagnosticCode } from './diagnostic.js';
export * as tokens from './syntax/tokens.js';
export {
  expand,
  expandInSteps,
  type ExpandOptions,
  type ExpandedCheck,
  type Expansion,
  type StateDeclaration,
} from './expand.js';
export { valueTexts } from './expansion/variables.js';
export { describeFindings } from './findings.js';
export { describeAssumptions, withoutValues } from './side-conditions.js';
export { normalFormOf, preview, type Preview, type StatePreview } from './preview.js';
export { SmtModel } from './smt/written-model.js';
export { GuardReader } from './guard-reader.js';
export type { HdmasLexingReport } from './syntax/lexer.js';
export { chainOf, plain, type Chain } from './syntax/operators.js';
export { comparePositions, textOf } from './syntax/source.js';
export { readingOf } from './plain-english.js';
