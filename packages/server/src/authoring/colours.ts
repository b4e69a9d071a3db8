/** Semantic colours: each name by what it stands for, which a TextMate grammar cannot know. */
import { AstUtils, isReference, type AstNode, type CstNode, type LangiumDocument } from 'langium';
import { AbstractSemanticTokenProvider, type SemanticTokenAcceptor } from 'langium/lsp';
import { isNamed, KINDS } from './kinds.js';
import { nameNodeOf } from './syntax.js';

export class Colours extends AbstractSemanticTokenProvider {
  /** The default yields midway, and a second request would then write into the same fields. */
  protected override computeHighlighting(document: LangiumDocument, accept: SemanticTokenAcceptor): Promise<void> {
    for (const node of AstUtils.streamAst(document.parseResult.value, { range: this.currentRange }))
      this.highlightElement(node, accept);
    return Promise.resolve();
  }

  protected override highlightElement(node: AstNode, accept: SemanticTokenAcceptor): void {
    const paint = (cst: CstNode | undefined, target: AstNode | undefined, modifiers: string[]): void => {
      if (cst === undefined || !isNamed(target)) return;
      const fixed = target.$type === 'Constant' || target.$type === 'Parameter';
      accept({ cst, type: KINDS[target.$type].colour, modifier: fixed ? [...modifiers, 'readonly'] : modifiers });
    };
    if (isNamed(node)) paint(nameNodeOf(node), node, ['declaration']);
    for (const { reference } of AstUtils.streamReferences(node))
      if (isReference(reference)) paint(reference.$refNode, reference.ref, []);
  }
}
