import { CstUtils, type AstNode, type LangiumDocument } from 'langium';
import { DefaultFoldingRangeProvider, type FoldingRangeAcceptor } from 'langium/lsp';
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { ast } from '#language';

/** Declarations, a state's long items, block comments, and runs of whole-line comments. */
export class Folding extends DefaultFoldingRangeProvider {
  protected override shouldProcessContent(node: AstNode): boolean {
    return ast.isSourceFile(node) || ast.isState(node);
  }

  protected override collectCommentFolding(document: LangiumDocument, root: AstNode, accept: FoldingRangeAcceptor): void {
    super.collectCommentFolding(document, root, accept);
    if (root.$cstNode === undefined) return;
    const runs: FoldingRange[] = [];
    for (const {
      tokenType,
      range: { start, end },
    } of CstUtils.flattenCst(root.$cstNode)) {
      if (tokenType.name !== 'SL_COMMENT') continue;
      if (document.textDocument.getText({ start: { line: start.line, character: 0 }, end: start }).trim() !== '') continue;
      const run = runs.at(-1);
      if (run?.endLine === start.line - 1) run.endLine = end.line;
      else runs.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
    }
    runs.filter(({ startLine, endLine }) => endLine > startLine).forEach((run) => accept(run));
  }
}
