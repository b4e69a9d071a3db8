/** The written transitions, and what each instance of one is called. */
import { AstUtils, type AstNode } from 'langium';
import * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';

export interface WrittenTransition {
  readonly state: ast.State;
  readonly node: ast.Transition;
  /** Those of the `for` prefixes around it. */
  readonly binders: readonly ast.Binder[];
}

/** In a file without errors, by `Transition.site`. */
export function transitionsOf(file: ast.SourceFile): WrittenTransition[] {
  const within = (state: ast.State, item: ast.StateItem, binders: readonly ast.Binder[]): WrittenTransition[] => {
    if (item.$type === 'Repetition') return within(state, item.item, [...binders, ...item.binders]);
    return item.$type === 'Transition' ? [{ state, node: item, binders }] : [];
  };
  return file.declarations.flatMap((state) =>
    state.$type === 'State' ? state.items.flatMap((item) => within(state, item, [])) : [],
  );
}

/** Gives `Transition.text` for some values of the binders. */
export function transitionText(node: ast.Transition, binders: readonly ast.Binder[]): (values: readonly unknown[]) => string {
  const written = node.guard === undefined ? 'otherwise' : `${node.otherwise ? 'otherwise when ' : ''}${textOf(node.guard)}`;
  return (values) =>
    binders.length === 0 ? written : `${written} (${binders.map(({ name }, i) => `${name} = ${values[i]}`).join(', ')})`;
}

/** The target and the updates as written, if the guard alone may not say where the transition leads. */
export function effectText({ target, updates }: ast.Transition): string | undefined {
  if (updates.length > 0) return `-> ${textOf(target)} with ${updates.map((update) => textOf(update)).join(', ')}`;
  const counts = (definitions: Set<ast.Definition>, part: AstNode): boolean =>
    AstUtils.streamAst(part)
      .filter(ast.isValueUse)
      .some(({ target: { ref } }) =>
        ast.isDefinition(ref) ? !definitions.has(ref) && counts(definitions.add(ref), ref.body) : ast.isAction(ref),
      );
  return target.indices.length > 0 && counts(new Set(), target) ? `-> ${textOf(target)}` : undefined;
}
