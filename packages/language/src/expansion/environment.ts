/** What the file's names stand for. Each is worked out when it is first needed, so that the editor can ask for one. */
import type { AstNode } from 'langium';
import { arithmetic, type State, type Term } from '#core';
import { quoted } from '#words';
import type { Analysis } from '../analysis/analysis.js';
import { Report } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { IMPLICIT_STATE, globalsOf, namesImplicitState } from '../scope.js';
import { nameRangeOf, rangeOf } from '../syntax/source.js';
import { EmptyRanges } from '../warnings/empty-ranges.js';
import { Roundings } from '../warnings/rounding.js';
import { PropositionUses } from '../warnings/unlabelled.js';
import { LimitExceeded, type ExpansionBudget } from './budget.js';
import { Constants, type DeclarationContext } from './constants.js';
import { Evaluator, type Thunk } from './evaluator.js';
import { Family, forEachCombination, memberName } from './family.js';
import type { Meanings } from './meanings.js';
import { Fault, SILENT, fault, sound } from './value.js';
import { StateVariables } from './variables.js';

type Numbered = ast.Action | ast.Proposition | ast.State | ast.AgentType;
type Use = ast.ActionUse | ast.PropositionUse | ast.StateUse | ast.TypeUse;

/** All the members of one kind, numbered in order of declaration. A declaration with an error has no family. */
export interface Catalogue {
  readonly names: readonly string[];
  readonly families: ReadonlyMap<Numbered, Family>;
}

const CATALOGUE_LIMITS = {
  Action: { most: LIMITS.names, what: 'actions' },
  Proposition: { most: LIMITS.names, what: 'propositions' },
  AgentType: { most: LIMITS.slots, what: 'agent types' },
  State: { most: LIMITS.states, what: 'states' },
};

export class Environment implements Meanings, DeclarationContext {
  readonly report = new Report();
  readonly roundings = new Roundings();
  readonly emptyRanges = new EmptyRanges();
  readonly propositionUses = new PropositionUses();
  readonly evaluator: Evaluator;
  readonly constants: Constants;
  readonly variables: StateVariables;
  /** In a model with variables, its states once they are known. */
  explored: readonly State[] | undefined;
  /** Evaluation has met an error outside the checks. */
  modelFails = false;
  private readonly catalogues = new Map<Numbered['$type'], Catalogue>();
  private readonly counters: Term[] = [];

  constructor(
    readonly analysis: Analysis,
    readonly budget: ExpansionBudget,
    private readonly set: ReadonlyMap<string, bigint> = new Map(),
  ) {
    this.evaluator = new Evaluator(this);
    this.constants = new Constants(this, set);
    this.variables = new StateVariables(this, this.constants);
  }

  /** Another for the same file and values, whose findings and costs count for nothing here. */
  scratch(): Environment {
    return new Environment(this.analysis, this.budget.fresh(), this.set);
  }

  catalogue(kind: Numbered['$type']): Catalogue {
    let catalogue = this.catalogues.get(kind);
    if (catalogue === undefined) this.catalogues.set(kind, (catalogue = this.number(kind)));
    return catalogue;
  }

  private number(kind: Numbered['$type']): Catalogue {
    const names: string[] = [];
    const families = new Map<Numbered, Family>();
    for (const node of globalsOf(this.analysis.file)) {
      if (node.$type !== kind || !this.analysis.isUsable(node)) continue;
      this.expanding(node, () => {
        const dimensions = this.evaluator.dimensions('binders' in node ? node.binders : node.indices);
        const family = Family.of(node.name, dimensions, names.length, CATALOGUE_LIMITS[kind], this.budget);
        if (family instanceof Fault) return this.fail(family);
        families.set(node, family);
        family.forEach((indices) => {
          const name = memberName(node.name, indices);
          this.budget.keep(name.length >> 6);
          names.push(name);
        });
      });
    }
    return { names, families };
  }

  /** Does the work for one declaration, in which everything is constant until a state says what it offers. */
  expanding<T>(node: AstNode, work: () => T): T {
    const { offering } = this.evaluator;
    this.evaluator.offering = undefined;
    this.budget.nextPiece();
    try {
      return this.variables.at(undefined, work);
    } catch (error) {
      throw error instanceof LimitExceeded && error.range === undefined
        ? new LimitExceeded(error.message, nameRangeOf(node))
        : error;
    } finally {
      this.evaluator.offering = offering;
    }
  }

  /** The number of agents taking an action. */
  counter(action: ast.Action, indices: readonly bigint[], use: ast.ValueUse): Term | Fault {
    const { offering } = this.evaluator;
    if (offering === undefined) {
      const message = `${quoted(action.name)} is the number of agents taking an action, which only a transition can use.`;
      return fault('type', rangeOf(use), message, { contextual: true });
    }
    const { families, names } = this.catalogue('Action');
    const id = families.get(action)?.find(indices, () => rangeOf(use)) ?? SILENT;
    if (id instanceof Fault) return id;
    if (offering.taken.has(id)) return (this.counters[id] ??= arithmetic.variable(arithmetic.counter(id)));
    if (offering.offered.has(id) || offering.named.has(id)) return arithmetic.ZERO;
    const describe = (state: string): string =>
      `This guard counts ${quoted(names[id])}, which ${quoted(state)} does not offer. ` +
      `Add it to the state's \`actions\`, or leave it out of the guard.`;
    return fault('unavailable-action', rangeOf(use), describe, {
      contextual: true,
      data: (state) => ({ kind: 'unavailable-action', action: names[id], state }),
    });
  }

  /** Undefined after an error. */
  familyOf(use: Use): Family | undefined {
    if (namesImplicitState(use)) return Family.single(IMPLICIT_STATE);
    const target = this.analysis.rejected.has(use) ? undefined : use.target.ref;
    return target && this.catalogue(target.$type).families.get(target);
  }

  /** The numbers of the members that a list names, in its order. */
  members(uses: readonly Use[]): Thunk<readonly number[]> {
    const entries = uses.map((use) => {
      return { family: this.familyOf(use), dimensions: this.evaluator.dimensions(use.indices), range: () => rangeOf(use) };
    });
    return () => {
      const found: (number | Fault)[] = [];
      this.budget.spend(entries.length);
      for (const { family, dimensions, range } of entries) {
        const failure =
          family === undefined
            ? SILENT
            : forEachCombination(dimensions, this.budget, (indices) => {
                found.push(family.find(indices, range));
                return typeof found[found.length - 1] === 'number';
              });
        if (failure !== undefined) found.push(failure);
      }
      return sound(found);
    };
  }

  /** Reports a fault of the model. */
  fail(failure: Fault, where?: Where): undefined {
    this.modelFails = true;
    this.tell(failure, where);
    return undefined;
  }

  tell({ causes }: Fault, where: Where = { declaration: '', member: '' }): void {
    for (const { code, range, describe, related, data } of causes) {
      if (!this.report.wants(code, range)) continue;
      const inFamily = where.member !== where.declaration && code !== 'unavailable-action';
      const message = describe(where.member) + (inFamily ? ` This happens in ${quoted(where.member)}.` : '');
      this.report.add({ code, message, range, ...(related && { related }), ...(data && { data: data(where.declaration) }) });
    }
  }
}

/** The state or check in which a fault showed. The two names differ in a family. */
export interface Where {
  readonly declaration: string;
  readonly member: string;
}
