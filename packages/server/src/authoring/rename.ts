/** Rename, refused whenever the file would mean something else afterwards. */
import { AstUtils, CstUtils, type LangiumDocument } from 'langium';
import { DefaultRenameProvider, type LangiumServices } from 'langium/lsp';
import { LSPErrorCodes, ResponseError, type RenameParams, type WorkspaceEdit } from 'vscode-languageserver';
import { ast, localsAt, nameSpacesOf, spaceOf, tokens, type Global, type Local, type ParsedFile } from '#language';
import { isNamed, KINDS } from './kinds.js';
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
      ? (this.misspelling(target, name) ?? clash(file, target, name) ?? capture(file, target, name))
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
    if (token?.image === name && tokens.NAME.has(tokens.kindOf(token))) return undefined;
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
  for (const use of usesIn(file.parseResult.value)) {
    const meant = use.target.ref;
    if (meant === undefined || (meant !== target && meant.name !== name)) continue;
    const found = localsAt(use).find((local) => local === target || local.name === name);
    if (found !== undefined && found !== meant) {
      return `On line ${cstOf(use).range.start.line + 1}, '${name}' would mean ${describe(found)} instead of ${describe(meant)}.`;
    }
  }
  return undefined;
}

function isLocal(node: unknown): node is Local {
  return ast.isBinder(node) || ast.isVariable(node);
}

function describe(node: Global | Local): string {
  return `the ${KINDS[node.$type].noun} of line ${cstOf(node).range.start.line + 1}`;
}
