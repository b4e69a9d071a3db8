/** The actions that a `state` declaration offers in any member, whatever its `if`s say. Where one is withheld, it counts 0. */
import { AstUtils } from 'langium';
import * as ast from '../generated/ast.js';
import type { Environment } from './environment.js';
import { forEachCombination } from './family.js';
import { Fault } from './value.js';

/** Undefined if every member is offered the same. Unless `exactly`, an index that varies stands for its action's whole family. */
export function namedActions(environment: Environment, state: ast.State, exactly: boolean): ReadonlySet<number> | undefined {
  const { evaluator, budget, variables, analysis } = environment;
  const named = new Set<number>();
  let differs = false;
  const visit = (item: ast.StateItem, binders: readonly ast.Binder[]): void => {
    if (analysis.rejected.has(item)) return;
    if (item.$type === 'Repetition') return visit(item.item, [...binders, ...item.binders]);
    if (item.$type !== 'Offer') return;
    for (const use of item.actions) {
      const read = [use, ...binders].flatMap((node) =>
        AstUtils.streamAst(node)
          .filter(ast.isValueUse)
          .map(({ target }) => target.ref)
          .toArray(),
      );
      const [byVariable, byIndex] = [
        read.some((target) => variables.isReadBy(target)),
        read.some((target) => target?.$container === state),
      ];
      differs ||= byVariable || byIndex || item.condition !== undefined;
      if (byVariable || (byIndex && !exactly)) {
        environment.familyOf(use)?.forEach((_, action) => void named.add(action));
        continue;
      }
      const members = environment.members([use]);
      forEachCombination(evaluator.dimensions([...(byIndex ? state.binders : []), ...binders]), budget, () => {
        budget.nextPiece();
        const found = members();
        if (!(found instanceof Fault)) for (const action of found) named.add(action);
      });
    }
  };
  for (const item of state.items) visit(item, []);
  return differs ? named : undefined;
}
