/** A quantifier that names an open parameter binds it, so the two are one name: to go to, to find and to rename. */
import {
  AstUtils,
  DefaultReferences,
  stream,
  type AstNode,
  type CstNode,
  type FindReferencesOptions,
  type ReferenceDescription,
  type Stream,
} from 'langium';
import { isOpen, parameterBoundBy } from '#language';

export class References extends DefaultReferences {
  override findDeclarations(leaf: CstNode): AstNode[] {
    return super.findDeclarations(leaf).map((node) => parameterBoundBy(node) ?? node);
  }

  override findReferences(target: AstNode, options: FindReferencesOptions): Stream<ReferenceDescription> {
    const binders = bindersOf(target).map((variable) => super.findReferences(variable, { ...options, includeDeclaration: true }));
    return stream(super.findReferences(target, options), ...binders);
  }
}

/** The variables that bind an open parameter. */
export function bindersOf(target: AstNode): AstNode[] {
  return isOpen(target)
    ? AstUtils.streamAst(AstUtils.findRootNode(target))
        .filter((node) => parameterBoundBy(node) === target)
        .toArray()
    : [];
}
