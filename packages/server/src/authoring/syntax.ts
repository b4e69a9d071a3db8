/** Small questions about a syntax tree, any part of which may be missing after a syntax error. */
import type { IToken } from 'chevrotain';
import { AstUtils, CstUtils, GrammarUtils, type AstNode, type CstNode, type LangiumDocument } from 'langium';
import type { LangiumServices } from 'langium/lsp';
import type { Position } from 'vscode-languageserver';
import { ast, type HdmasLexingReport, type ParsedFile } from '#language';
import type { CheckInfo } from '#types';
import type { Analysis } from '../authoring-context.js';

/** A document's text changes at once, and its tree when the builder gets to it. This waits until the two agree. */
export function settled(services: LangiumServices, document: LangiumDocument): Promise<ParsedFile> {
  return services.shared.workspace.WorkspaceLock.read(() => document as ParsedFile);
}

/** Like `settled`, for what needs no index of references: a reference links itself when it is followed. */
export function currentTree(services: LangiumServices, document: LangiumDocument): Promise<ParsedFile> {
  const parsed = document.parseResult.value.$cstNode?.root.fullText;
  const current = parsed !== undefined && parsed === services.shared.workspace.TextDocuments.get(document.uri)?.getText();
  return current ? Promise.resolve(document as ParsedFile) : settled(services, document);
}

export function parses({ parseResult }: ParsedFile): boolean {
  const { limit, openComment } = parseResult.lexerReport as HdmasLexingReport;
  return (
    parseResult.lexerErrors.length + parseResult.parserErrors.length === 0 && limit === undefined && openComment === undefined
  );
}

export function leafAt(file: ParsedFile, position: Position): CstNode | undefined {
  const root = file.parseResult.value.$cstNode;
  return root && CstUtils.findLeafNodeAtOffset(root, file.textDocument.offsetAt(position));
}

/** The innermost node of some type around a position. */
export function nodeAt<T extends AstNode>(file: ParsedFile, position: Position, is: (node: AstNode) => node is T): T | undefined {
  return AstUtils.getContainerOfType(leafAt(file, position)?.astNode, is);
}

export function cstOf(node: AstNode): CstNode {
  if (node.$cstNode === undefined) throw new Error(`A parsed ${node.$type} has no text.`);
  return node.$cstNode;
}

export function tokensOf(file: ParsedFile): IToken[] {
  return (file.parseResult.lexerReport as HdmasLexingReport).tokens;
}

export function nameNodeOf(node: AstNode): CstNode | undefined {
  return GrammarUtils.findNodeForProperty(node.$cstNode, 'name');
}

/** The names that an expression uses, in order. */
export function usesIn(node: AstNode): ast.ValueUse[] {
  return AstUtils.streamAst(node).filter(ast.isValueUse).toArray();
}

/** A node's text with other text in place of some of the names in it. */
export function textWith(node: AstNode, replacement: (use: ast.ValueUse) => string | undefined): string {
  const { text, offset } = cstOf(node);
  return usesIn(node).reduceRight((result, use) => {
    const [name, put] = [use.target.$refNode, replacement(use)];
    return name === undefined || put === undefined
      ? result
      : result.slice(0, name.offset - offset) + put + result.slice(name.end - offset);
  }, text);
}

/** Such as `day[d, w]` for a family. */
export function ownMember({ name, binders }: ast.State): string {
  return binders.length === 0 ? name : `${name}[${binders.map((binder) => binder.name).join(', ')}]`;
}

export function checksOf(file: ParsedFile): ast.Check[] {
  return file.parseResult.value.declarations.filter(ast.isCheck);
}

/** The checks that one declaration stands for, if they can be run. */
export function membersOf(file: ParsedFile, check: ast.Check, analysis: Analysis | undefined): CheckInfo[] {
  const place = checksOf(file).indexOf(check);
  return analysis?.checks.filter(({ declaration }) => declaration === place) ?? [];
}
