/** Where a transition leads: its target's indices and its updates, any of which may depend on the round. */
import type { Range } from '#types';
import { quoted, shortened } from '#words';
import type * as ast from '../generated/ast.js';
import { rangeOf } from '../syntax/source.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { forEachCombination, memberName, type Family } from './family.js';
import { Fault, SILENT, fault, sound, type Logical, type Numeric } from './value.js';
import { rangeInWords, type Layout } from './variables.js';

export interface Assignment {
  readonly layout: Layout;
  readonly slot: number;
  /** A constant condition is 0 or 1. */
  readonly value: Numeric | Exclude<Logical, boolean>;
  readonly node: ast.Update;
}

export interface Successor {
  readonly use: ast.StateUse;
  readonly indices: readonly Numeric[];
  readonly assignments: readonly Assignment[];
}

/** Finds the state that a transition leads to, or says what that will depend on. */
export type Locator = (transition: Pick<ast.Transition, 'target' | 'updates'>) => Thunk<number | Successor>;

export function compileSuccessor(environment: Environment, { target: use, updates }: Parameters<Locator>[0]): Thunk<Successor> {
  const indices = use.indices.map(({ from }) => environment.evaluator.number(from));
  const codes = updates.map((update) => compileUpdate(environment, update));
  return () => {
    const given = sound(indices.map((index) => index()));
    const assignments: Assignment[] = [];
    const failures = sound([given instanceof Fault ? given : 0, ...codes.map((code) => code(assignments) ?? 0)]);
    return failures instanceof Fault ? failures : (repeated(assignments) ?? { use, indices: given as Numeric[], assignments });
  };
}

/** The locator of a whole model. Without variables, a target with constant indices is known at once. */
export function locatorOf(environment: Environment): Locator {
  return (transition) => {
    const family: Family | undefined = environment.familyOf(transition.target);
    if (family === undefined) return () => SILENT;
    const successor = compileSuccessor(environment, transition);
    if (environment.variables.declared.length > 0) return successor;
    if (transition.target.indices.length + transition.updates.length === 0) return () => family.first;
    const range = (): Range => rangeOf(transition.target);
    return () => {
      const found = successor();
      return found instanceof Fault || !found.indices.every((index) => typeof index === 'bigint')
        ? found
        : family.find(found.indices, range);
    };
  };
}

/** The indices and the ranges of an update, in the order in which they were written. */
export function slotsOf({ binders, indices }: ast.Update): (ast.Binder | ast.Index)[] {
  return [...binders, ...indices].sort((a, b) => (a.$cstNode?.offset ?? 0) - (b.$cstNode?.offset ?? 0));
}

function compileUpdate(environment: Environment, node: ast.Update): (into: Assignment[]) => Fault | undefined {
  const { evaluator, budget, variables, analysis } = environment;
  const layout = analysis.rejected.has(node) ? undefined : variables.layoutOf(node.target.ref);
  if (layout === undefined) return () => SILENT;
  // An index may read any of the binders, so those come first.
  const looped = [...node.binders, ...node.indices];
  const [dimensions, places] = [evaluator.dimensions(looped), slotsOf(node).map((slot) => looped.indexOf(slot))];
  const code = layout.isCondition ? evaluator.condition(node.value) : evaluator.number(node.value);
  const range = (): Range => rangeOf(node);
  return (into) => {
    let failure: Fault | undefined;
    const assign = (values: readonly bigint[]): boolean => {
      const [slot, result] = [
        layout.family.find(
          places.map((place) => values[place]),
          range,
        ),
        code(),
      ];
      const value = typeof result === 'boolean' ? BigInt(result) : result;
      if (slot instanceof Fault || value instanceof Fault) failure = slot instanceof Fault ? slot : (value as Fault);
      else if (typeof value !== 'bigint' || (layout.least <= value && value <= layout.most))
        into.push({ layout, slot, value, node });
      else
        failure = fault(
          'out-of-range',
          range(),
          () => `${rangeInWords(layout, slot)}, but this makes it ${shortened(String(value))}.`,
        );
      return failure === undefined;
    };
    return forEachCombination(dimensions, budget, assign) ?? failure;
  };
}

function repeated(assignments: readonly Assignment[]): Fault | undefined {
  if (assignments.length < 2) return undefined;
  const seen = new Map<number, Assignment>();
  for (const assignment of assignments) {
    const { layout, slot, node } = assignment;
    const first = seen.get(slot);
    seen.set(slot, assignment);
    if (first === undefined) continue;
    const message = `${quoted(memberName(layout.name, layout.family.indicesOf(slot)))} is updated twice. All updates happen at once, so write one, with \`? :\` if need be.`;
    return fault('duplicate-name', rangeOf(node), message, {
      related: [{ message: 'The other update.', range: rangeOf(first.node) }],
    });
  }
  return undefined;
}
