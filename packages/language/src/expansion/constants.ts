/** The values of constants, tables and parameters. */
import type { AstNode } from 'langium';
import { grouped, plural, quoted, shortened } from '#words';
import type { Analysis, Unit } from '../analysis/analysis.js';
import { dependenciesFirst } from '../analysis/cycles.js';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { rangeOf } from '../syntax/source.js';
import { ExpansionBudget } from './budget.js';
import { Evaluator } from './evaluator.js';
import { Family, type Dimension } from './family.js';
import { Fault, SILENT, fault, sound } from './value.js';

type Named = ast.Constant | ast.Parameter;

/** A plain constant is a table with no indices. */
export interface ConstantTable {
  readonly family: Family;
  readonly values: readonly bigint[];
}

/** What it takes to evaluate a declaration. */
export interface DeclarationContext {
  readonly analysis: Analysis;
  readonly budget: ExpansionBudget;
  readonly evaluator: Evaluator;
  expanding<T>(node: AstNode, work: () => T): T;
  fail(failure: Fault): undefined;
}

export class Constants {
  private readonly tables = new Map<Named, ConstantTable | undefined>();
  private readonly visited = new Set<Unit>();
  private readonly set: ReadonlyMap<string, bigint>;

  constructor(
    private readonly context: DeclarationContext,
    set: ReadonlyMap<string, bigint>,
  ) {
    this.set = new Map([...set].map(([name, value]) => [name.normalize('NFC'), value]));
  }

  read(node: Named, indices: readonly bigint[], use: ast.ValueUse): bigint | Fault {
    const table = this.tableOf(node);
    const place = table?.family.find(indices, () => rangeOf(use)) ?? SILENT;
    if (table === undefined || place instanceof Fault) return place instanceof Fault ? place : SILENT;
    return table.values[place];
  }

  /** Undefined if it has an error. An open parameter has no values, unless it is set. */
  tableOf(node: Named): ConstantTable | undefined {
    if (!this.tables.has(node)) {
      // What it rests on comes first, so that a long chain of constants does not recurse.
      for (const needed of [...dependenciesFirst(node, this.context.analysis.dependencies, this.visited), node]) {
        if ((needed.$type !== 'Constant' && needed.$type !== 'Parameter') || this.tables.has(needed)) continue;
        const table = this.context.analysis.isUsable(needed)
          ? this.context.expanding(needed, () => this.evaluate(needed))
          : SILENT;
        this.tables.set(needed, table instanceof Fault ? this.context.fail(table) : table);
      }
    }
    return this.tables.get(node);
  }

  private evaluate(node: Named): ConstantTable | Fault {
    const { evaluator, budget } = this.context;
    const dimensions = evaluator.dimensions(node.$type === 'Constant' ? node.indices : []);
    const family = Family.of(node.name, dimensions, 0, { most: LIMITS.range, what: 'entries' }, budget);
    if (family instanceof Fault) return family;
    const given = isSettable(node) ? this.set.get(node.name) : undefined;
    const written = (): (bigint | Fault)[] =>
      node.value === undefined ? [] : this.entries(node, node.value, dimensions, (entry) => evaluator.integer(entry)());
    const values = sound(given === undefined ? written() : [budget.integer(given)]);
    if (values instanceof Fault) return values;
    if (node.$type === 'Parameter' && values[0] < 0n) {
      const how = given === undefined ? 'is' : 'is set to';
      return fault(
        'out-of-range',
        rangeOf(node.value ?? node),
        `A parameter is a natural number, but ${quoted(node.name)} ${how} ${shortened(String(values[0]))}.`,
      );
    }
    return { family, values };
  }

  /** The values of a table, or of a single entry, in order. */
  entries(
    node: Named | ast.StateVariable,
    entry: ast.Entry,
    dimensions: readonly Dimension[],
    valueOf: (entry: ast.Expression) => bigint | Fault,
  ): (bigint | Fault)[] {
    const name = quoted(node.name);
    if (dimensions.length === 0) {
      if (entry.$type !== 'Table') return [valueOf(entry)];
      const advice =
        entry === node.value
          ? ` To make it a table, write ${quoted(`${node.$type === 'StateVariable' ? 'var' : 'const'} ${node.name}[1..${entry.entries.length}]`)}.`
          : '';
      return [fault('type', rangeOf(entry), `${name} needs a number here, not a list.${advice}`)];
    }
    if (entry.$type !== 'Table')
      return [fault('type', rangeOf(entry), `${name} is a table, so it needs a list here, such as \`[1, 2, 3]\`.`)];
    const [from, to] = [dimensions[0].from(), dimensions[0].to()];
    if (from instanceof Fault || to instanceof Fault) return [from, to];
    const needed = to < from ? 0n : to - from + 1n;
    if (needed !== BigInt(entry.entries.length)) {
      const range = quoted(`${from}..${to}`);
      return [
        fault(
          'out-of-range',
          rangeOf(entry),
          `This list has ${plural(entry.entries.length, 'entry', 'entries')}, ` +
            `but the range ${range} of ${name} needs ${grouped(needed)}.`,
        ),
      ];
    }
    return entry.entries.flatMap((inner) => this.entries(node, inner, dimensions.slice(1), valueOf));
  }
}

/** Whether `--set` may give it another value. */
export function isSettable(node: Named): boolean {
  return node.$type === 'Parameter' || node.indices.length === 0;
}
