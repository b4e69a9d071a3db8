/** State variables: where each keeps its value in a state, what it starts at, and how it is read and shown. */
import type { AstNode } from 'langium';
import { quoted, shortened } from '#words';
import type { Unit } from '../analysis/analysis.js';
import { dependenciesFirst } from '../analysis/cycles.js';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { globalsOf } from '../scope.js';
import { rangeOf, spanning } from '../syntax/source.js';
import { Constants, type DeclarationContext } from './constants.js';
import { Family, memberName } from './family.js';
import { Fault, SILENT, fault, sound } from './value.js';

/** A condition is kept as 0 or 1. A table's entries have consecutive slots, numbered as its family's members. */
export interface Layout {
  readonly name: string;
  readonly family: Family;
  readonly isCondition: boolean;
  readonly least: bigint;
  readonly most: bigint;
}

/** Each variable with its value as a state's name has it, such as `[3,3,2]`. */
export function valueTexts(layouts: readonly Layout[], values: readonly bigint[]): [name: string, value: string][] {
  return layouts.map(({ name, family, isCondition }) => [
    name,
    family.nested((slot) => String(isCondition ? values[slot] === 1n : values[slot])),
  ]);
}

export function stateName(declared: string, layouts: readonly Layout[], values: readonly bigint[]): string {
  return `${declared}{${valueTexts(layouts, values)
    .map(([name, value]) => `${name}=${value}`)
    .join()}}`;
}

export function rangeInWords({ name, family, least, most }: Layout, slot: number): string {
  return `${quoted(memberName(name, family.indicesOf(slot)))} runs from ${shortened(String(least))} to ${shortened(String(most))}`;
}

export class StateVariables {
  /** Those of the state in hand, by slot. Undefined outside a state. */
  current: readonly bigint[] | undefined;
  readonly declared: readonly ast.StateVariable[];
  private table: { layouts: Map<ast.StateVariable, Layout>; start: bigint[] } | undefined;
  private readonly readers = new Map<AstNode, boolean>();

  constructor(
    private readonly context: DeclarationContext,
    private readonly constants: Constants,
  ) {
    this.declared = globalsOf(context.analysis.file).filter((node) => node.$type === 'StateVariable');
  }

  /** In order of declaration, without those that have an error. */
  get layouts(): Layout[] {
    return [...this.laidOut().layouts.values()];
  }

  get start(): readonly bigint[] {
    return this.laidOut().start;
  }

  layoutOf(node: ast.StateVariable | undefined): Layout | undefined {
    return node && this.laidOut().layouts.get(node);
  }

  /** Whether a name stands for a variable, or for a definition that reads one. */
  isReadBy(target: AstNode | undefined): boolean {
    if (this.declared.length === 0 || target?.$type !== 'Definition') return target?.$type === 'StateVariable';
    if (!this.readers.has(target)) {
      const needed = dependenciesFirst(target as Unit, this.context.analysis.dependencies, new Set());
      this.readers.set(
        target,
        needed.some(({ $type }) => $type === 'StateVariable'),
      );
    }
    return this.readers.get(target) as boolean;
  }

  read(node: ast.StateVariable, indices: readonly bigint[], use: AstNode): bigint | boolean | Fault {
    if (this.current === undefined) {
      const message = `${quoted(node.name)} has a value only at a state, so only a state's lines and a formula's conditions can use it.`;
      return fault('type', rangeOf(use), message, { contextual: true });
    }
    const layout = this.layoutOf(node);
    const slot = layout?.family.find(indices, () => rangeOf(use)) ?? SILENT;
    return slot instanceof Fault ? slot : layout?.isCondition ? this.current[slot] === 1n : this.current[slot];
  }

  /** Does some work with these values. */
  at<T>(values: readonly bigint[] | undefined, work: () => T): T {
    const before = this.current;
    this.current = values;
    try {
      return work();
    } finally {
      this.current = before;
    }
  }

  private laidOut(): NonNullable<StateVariables['table']> {
    if (this.table !== undefined) return this.table;
    const { context } = this;
    const { layouts, start } = (this.table = { layouts: new Map<ast.StateVariable, Layout>(), start: new Array<bigint>() });
    for (const node of this.declared.filter((each) => context.analysis.isUsable(each))) {
      const found = context.expanding(node, () => this.layOut(node, start.length));
      if (found instanceof Fault) context.fail(found);
      else {
        layouts.set(node, found.layout);
        for (const value of found.values) start.push(value);
      }
    }
    return this.table;
  }

  private layOut(node: ast.StateVariable, first: number): { layout: Layout; values: readonly bigint[] } | Fault {
    const { evaluator, budget } = this.context;
    const dimensions = evaluator.dimensions(node.indices);
    const family = Family.of(node.name, dimensions, first, { most: LIMITS.slots, what: 'variables' }, budget);
    const bounds = node.from && node.to ? evaluator.integers([node.from, node.to])() : [0n, 1n];
    if (family instanceof Fault || bounds instanceof Fault) return family instanceof Fault ? family : (bounds as Fault);
    const layout: Layout = { name: node.name, family, isCondition: node.from === undefined, least: bounds[0], most: bounds[1] };
    const entry = (expression: ast.Expression): bigint | Fault => {
      const value = layout.isCondition ? evaluator.condition(expression)() : evaluator.integer(expression)();
      if (typeof value === 'boolean' || typeof value === 'bigint') return BigInt(value);
      return value instanceof Fault ? value : fault('type', rangeOf(expression), "A variable's start must be constant.");
    };
    const values = sound(
      node.value.$type === 'Table'
        ? this.constants.entries(node, node.value, dimensions, entry)
        : new Array<bigint | Fault>(family.count).fill(entry(node.value)),
    );
    if (values instanceof Fault) return values;
    const outside = values.findIndex((value) => value < layout.least || value > layout.most);
    if (outside < 0) return { layout, values };
    const message = `${rangeInWords(layout, first + outside)}, so it cannot start at ${shortened(String(values[outside]))}.`;
    return fault('out-of-range', spanning(rangeOf(node.value), rangeOf(node.to ?? node.value)), message);
  }
}
