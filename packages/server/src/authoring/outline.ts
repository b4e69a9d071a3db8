import type { LangiumDocument } from 'langium';
import type { DocumentSymbolProvider } from 'langium/lsp';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { ast, globalsOf, textOf, type Global, type ParsedFile } from '#language';
import { shortened } from '#words';
import { KINDS } from './kinds.js';
import { checksOf, cstOf, nameNodeOf } from './syntax.js';

const LONGEST_DETAIL = 80;

/** Every declaration, with a state's transitions under it. Bound variables are left out. */
export class Outline implements DocumentSymbolProvider {
  getSymbols(document: LangiumDocument): DocumentSymbol[] {
    const file = document as ParsedFile;
    const numbers = new Map<Global, string>(checksOf(file).map((check, place) => [check, `#${place + 1}`]));
    return globalsOf(file.parseResult.value).flatMap((node) => {
      const name = node.name || numbers.get(node);
      if (name === undefined) return [];
      const { range } = cstOf(node);
      const selectionRange = nameNodeOf(node)?.range ?? { start: range.start, end: range.start };
      const children = ast.isState(node) ? node.items.flatMap(transitionSymbols) : undefined;
      return { name, kind: KINDS[node.$type].symbol, detail: brief(detailOf(node)), range, selectionRange, children };
    });
  }
}

function transitionSymbols(item: ast.StateItem): DocumentSymbol[] {
  let inner = item;
  while (ast.isRepetition(inner)) inner = inner.item;
  if (!ast.isTransition(inner) || !inner.target?.$cstNode) return [];
  const detail =
    inner.guard === undefined ? 'otherwise' : brief(`${inner.otherwise ? 'otherwise ' : ''}when ${textOf(inner.guard)}`);
  const { range } = cstOf(item);
  return [
    { name: brief(`-> ${textOf(inner.target)}`), detail, kind: SymbolKind.Operator, range, selectionRange: cstOf(inner).range },
  ];
}

function detailOf(node: Global): string {
  if (ast.isCheck(node)) return node.query ? textOf(node.query) : '';
  if (ast.isConstant(node) || ast.isParameter(node))
    return node.value ? `= ${textOf(node.value)}` : ast.isParameter(node) ? 'open parameter' : '';
  const indices = 'binders' in node ? node.binders : 'indices' in node ? node.indices : [];
  return KINDS[node.$type].noun + (indices.length > 0 ? ` [${indices.map(textOf).join(', ')}]` : '');
}

function brief(line: string): string {
  return shortened(line, LONGEST_DETAIL);
}
