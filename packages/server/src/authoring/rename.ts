/** Rename, refused whenever the file would mean something else afterwards. */
import { AstUtils, CstUtils, type LangiumDocument } from 'langium';
import { DefaultRenameProvider, type LangiumServices } from 'langium/lsp';
import { LSPErrorCodes, ResponseError, type RenameParams, type WorkspaceEdit } from 'vscode-languageserver';
import {
  ast,
  isFormulaVariable,
  isOpen,
  localsAt,
  nameSpacesOf,
  spaceOf,
  tokens,
  type Global,
  type Local,
  type ParsedFile,
} from '#language';
import { isNamed, KINDS } from './kinds.js';
import { bindersOf } from './references.js';
import { cstOf, parses, settled, usesIn } from './syntax.js';

export class Rename extends DefaultRenameProvider {
  constructor(private readonly services: LangiumServices) {
    super(services);
  }

  override async rename(document: LangiumDocument, params: RenameParams): Promise<WorkspaceEdit | undefined> {
    const file = await settled(this.services, document);
    const offset = file.textDocument.offsetAt(params.position);
    const leaf = CstUtils.findDeclarationNodeAtOffset(file.parseResult.value.$cstNode, offset, this.grammarConfig.nameRegexp);
    const target = leaf && this.references.findDeclarations(leaf).at(0);
    if (!isNamed(target)) return undefined;
    const name = params.newName.trim().normalize('NFC');
    const refusal = parses(file)
      ? (this.misspelling(target, name) ??
        clash(file, target, name) ??
        capture(file, target, name) ??
        rebinding(file, target, name))
      : 'Mend the syntax error first: it may hide some uses of this name.';
    if (refusal !== undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, refusal);
    return super.rename(document, { ...params, newName: name });
  }

  private misspelling(target: Global | Local, name: string): string | undefined {
    if (tokens.RESERVED_WORDS.has(name)) return `'${name}' is a reserved word.`;
    if (tokens.TEMPORAL.has(name) && spaceOf(target.$type) === 'Claim') {
      return `'${name}' is a temporal operator, so it cannot name a ${KINDS[target.$type].noun}.`;
    }
    const token = this.services.parser.Lexer.tokenize(name).tokens.at(0);
    if (token?.image === name && (tokens.NAME.has(tokens.kindOf(token)) || tokens.SOFT_KEYWORDS.has(name))) return undefined;
    return `'${name}' is not a name. A name has letters, digits and _, and does not start with a digit.`;
  }
}

function clash(file: ParsedFile, target: Global | Local, name: string): string | undefined {
  const other = isLocal(target)
    ? AstUtils.streamContents(target.$container)
        .filter(isLocal)
        .find((sibling) => sibling.name === name)
    : nameSpacesOf(file.parseResult.value)[spaceOf(target.$type)].get(name);
  return other === undefined || other === target ? undefined : `'${name}' already names ${describe(other)}.`;
}

/** Looks each affected use up as it would be afterwards. */
function capture(file: ParsedFile, target: Global | Local, name: string): string | undefined {
  const renamed = new Set([target, ...bindersOf(target)]);
  for (const use of usesIn(file.parseResult.value)) {
    const meant = use.target.ref;
    if (meant === undefined || (!renamed.has(meant) && meant.name !== name)) continue;
    if (tokens.TEMPORAL.has(name) && renamed.has(meant) && AstUtils.hasContainerOfType(use, ast.isConditionFormula))
      return `On line ${cstOf(use).range.start.line + 1}, '${name}' would be a temporal operator.`;
    const found = localsAt(use).find((local) => renamed.has(local) || local.name === name);
    if (found !== undefined && found !== meant) {
      return `On line ${cstOf(use).range.start.line + 1}, '${name}' would mean ${describe(found)} instead of ${describe(meant)}.`;
    }
  }
  return undefined;
}

/** Two things go by name alone: a quantifier binds the open parameter of its name, and a bare name prefers a proposition. */
function rebinding(file: ParsedFile, target: Global | Local, name: string): string | undefined {
  const root = file.parseResult.value;
  const spaces = nameSpacesOf(root);
  const namesake = spaces.Value.get(name);
  if (name === target.name) return undefined;
  if (isFormulaVariable(target) && isOpen(namesake)) return `The quantifier would then bind ${describe(namesake)}.`;
  for (const node of AstUtils.streamAst(root)) {
    if (isOpen(target) && isFormulaVariable(node) && node.name === name) return `It would then be bound by ${describe(node)}.`;
    if (!ast.isClaimUse(node) || !ast.isDefinition(node.target.ref)) continue;
    const rival =
      node.target.ref === target ? (spaces.Claim.get(name) ?? localsAt(node).find((local) => local.name === name)) : undefined;
    const hides =
      node.target.$refText === name && (spaceOf(target.$type) === 'Claim' || localsAt(node).includes(target as Local));
    if (rival !== undefined || hides || (node.target.ref === target && tokens.TEMPORAL.has(name)))
      return `On line ${cstOf(node).range.start.line + 1}, '${name}' would no longer mean ${describe(node.target.ref)}.`;
  }
  return undefined;
}

function isLocal(node: unknown): node is Local {
  return ast.isBinder(node) || ast.isVariable(node);
}

function describe(node: Global | Local): string {
  return `the ${KINDS[node.$type].noun} of line ${cstOf(node).range.start.line + 1}`;
}
