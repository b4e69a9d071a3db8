/** Turns a `state` declaration into the states of the core's model. */
import { arithmetic, type Condition, type State, type Transition } from '#core';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { rangeOf } from '../syntax/source.js';
import { UntakenActions } from '../warnings/untaken-actions.js';
import { LimitExceeded, tooMany } from './budget.js';
import type { Environment } from './environment.js';
import { forEachCombination } from './family.js';
import { namedActions } from './named-actions.js';
import { Offerings, type Offer } from './offerings.js';
import { asCondition } from './operations.js';
import type { Locator, Successor } from './successors.js';
import { transitionText } from './transitions.js';
import { Fault, SILENT, fault } from './value.js';

/** A transition that is given its target or its fork once the arithmetic is done. */
export interface Unresolved {
  readonly transition: { -readonly [Field in keyof Transition]: Transition[Field] };
  readonly successor: Successor;
}

export interface Built {
  readonly state: State;
  readonly unresolved: readonly Unresolved[];
}

/** One state, while its lines are being read. */
interface Draft {
  readonly labels: number[];
  readonly offers: Offer[];
  readonly transitions: Transition[];
  /** The guards so far, as they were written after `when`. */
  readonly guards: Condition[];
  readonly unresolved: Unresolved[];
  readonly faults: Fault[];
}

type Step = (draft: Draft) => void;

export class StateBuilder {
  readonly offerings: Offerings;
  /** The written transitions, by `Transition.site`. */
  readonly sites: ast.Transition[] = [];
  /** Why a transition has no target. It is an error only if the guard can hold, which the core decides. */
  readonly strays = new Map<Transition, Fault>();
  private readonly guards = new Map<string, Condition>();
  private readonly labelLists = new Map<string, readonly number[]>();
  private readonly untaken: UntakenActions;
  private transitions = 0;

  constructor(
    private readonly environment: Environment,
    private readonly locate: Locator,
    /** Every member will be built. */
    private readonly whole = false,
  ) {
    this.offerings = new Offerings(environment);
    this.untaken = new UntakenActions(environment, this.offerings);
  }

  /** Gives a function that builds one member, with the variables at some values, and reports its faults. */
  compile(node: ast.State, declaration = 0): (name: string, indices: readonly bigint[], values?: readonly bigint[]) => Built {
    const { environment } = this;
    const { evaluator, variables } = environment;
    const named = namedActions(environment, node, this.whole);
    const cells = node.binders.map((binder) => evaluator.cellOf(binder));
    const stepsOf = (kind: ast.StateItem['$type']): Step[] =>
      node.items.filter((item) => lineOf(item).$type === kind).map((item) => this.step(item));
    const [offers, labels, transitions] = [stepsOf('Offer'), stepsOf('Labels'), stepsOf('Transition')];
    return (name, indices, values = variables.start) => {
      variables.current = values;
      environment.budget.nextPiece();
      environment.budget.spend(1 + node.items.length);
      cells.forEach((cell, i) => (cell.value = indices[i]));
      const draft = emptyDraft();
      for (const step of offers) step(draft);
      // After a fault in an `actions` line, no guard is blamed for counting what the line may have meant.
      const offering =
        offers.length === 0 || draft.faults.length > 0 ? this.offerings.everything : this.offerings.of(draft.offers, named);
      if (draft.faults.length === 0) this.untaken.check(offering, offers.length === 0 ? undefined : draft.offers);
      for (const step of labels) step(draft);
      evaluator.offering = offering;
      for (const step of transitions) step(draft);
      evaluator.offering = variables.current = undefined;
      for (const failure of draft.faults) environment.fail(failure, { declaration: node.name, member: name });
      // A copy has no spare capacity, which counts over many states.
      const state = {
        name,
        declaration,
        labels: this.shared(draft.labels),
        available: offering.available,
        transitions: draft.transitions.slice(),
      };
      return { state, unresolved: draft.unresolved };
    };
  }

  /** `binders` are those of the `for` prefixes around the item. */
  private step(item: ast.StateItem, binders: readonly ast.Binder[] = []): Step {
    const { analysis, evaluator, budget } = this.environment;
    if (analysis.rejected.has(item)) return (draft) => void draft.faults.push(SILENT);
    switch (item.$type) {
      case 'Labels':
        return this.conditionalList(item, item.labels, (draft, labels) => labels.forEach((label) => draft.labels.push(label)));
      case 'Offer': {
        const by = this.environment.members(item.types);
        return this.conditionalList(item, item.actions, (draft, actions) => {
          const types = item.types.length === 0 ? undefined : by();
          if (types instanceof Fault) draft.faults.push(types);
          else draft.offers.push({ actions, types, line: item });
        });
      }
      case 'Transition':
        return this.transition(item, binders);
      case 'Repetition': {
        const dimensions = evaluator.dimensions(item.binders);
        const inner = this.step(item.item, [...binders, ...item.binders]);
        return (draft) => {
          const round = (into: Draft): boolean => {
            const known = into.faults.length;
            inner(into);
            return into.faults.length === known;
          };
          const failure = forEachCombination(
            dimensions,
            budget,
            () => round(draft),
            () => round(emptyDraft()),
          );
          if (failure !== undefined) draft.faults.push(failure);
        };
      }
    }
  }

  private conditionalList(
    line: ast.Labels | ast.Offer,
    uses: readonly (ast.ActionUse | ast.PropositionUse)[],
    keep: (draft: Draft, members: readonly number[]) => void,
  ): Step {
    const members = this.environment.members(uses);
    const condition = line.condition && this.environment.evaluator.condition(line.condition);
    return (draft) => {
      const test = condition?.() ?? true;
      if (test === false) return;
      const found =
        test === true
          ? members()
          : test instanceof Fault
            ? test
            : fault(
                'type',
                rangeOf(line.condition ?? line),
                'An `if` condition must be constant, so it cannot use a quantified variable or an open parameter.',
              );
      if (found instanceof Fault) draft.faults.push(found);
      else keep(draft, found);
    };
  }

  private transition(node: ast.Transition, binders: readonly ast.Binder[]): Step {
    const site = this.sites.push(node) - 1;
    const textAt = transitionText(node, binders);
    const cells = binders.map((binder) => this.environment.evaluator.cellOf(binder));
    const condition = node.guard && this.environment.evaluator.condition(node.guard);
    const locate = this.locate(node);
    return (draft) => {
      const value = condition?.();
      if (value === false || value === arithmetic.FALSE) return;
      if (value instanceof Fault) return void draft.faults.push(value);
      const guard = value === undefined ? 'otherwise' : this.guardOf(asCondition(value), node.otherwise, draft.guards);
      if (guard === arithmetic.FALSE) return;
      if (++this.transitions > LIMITS.transitions) throw new LimitExceeded(tooMany('transitions'));
      const target = locate();
      const text = textAt(cells.map((cell) => cell.value));
      const transition: Transition = { guard, target: typeof target === 'number' ? target : undefined, text, site };
      draft.transitions.push(transition);
      if (typeof target === 'number') return;
      if (!(target instanceof Fault)) return void draft.unresolved.push({ transition, successor: target });
      if (target.causes.length > 0 && target.causes.every(({ code }) => code === 'out-of-range')) {
        this.environment.budget.keep(STRAY_SIZE);
        this.strays.set(transition, target);
      } else {
        draft.faults.push(target);
      }
    };
  }

  /** After `otherwise`, a guard gives way to the earlier ones. */
  private guardOf(written: Condition, givesWay: boolean, earlier: Condition[]): Condition {
    if (givesWay) this.environment.budget.build(earlier.reduce((size, guard) => size + guard.size, written.size));
    const guard = givesWay ? arithmetic.and([written, ...earlier.map(arithmetic.not)]) : written;
    earlier.push(written);
    return this.interned(guard);
  }

  private interned(guard: Condition): Condition {
    const known = this.guards.get(guard.key);
    if (known !== undefined) return known;
    this.environment.budget.keep(guard.size);
    this.guards.set(guard.key, guard);
    return guard;
  }

  private shared(labels: readonly number[]): readonly number[] {
    const key = labels.join();
    let list = this.labelLists.get(key);
    if (list === undefined) {
      this.environment.budget.keep(labels.length);
      this.labelLists.set(key, (list = [...new Set(labels)].sort((a, b) => a - b)));
    }
    return list;
  }
}

function emptyDraft(): Draft {
  return { labels: [], offers: [], transitions: [], guards: [], unresolved: [], faults: [] };
}

/** The memory that a stray target's fault takes, in nodes of a guard. */
const STRAY_SIZE = 4;

/** The line that an item repeats. */
function lineOf(item: ast.StateItem): ast.StateItem {
  return item.$type === 'Repetition' ? lineOf(item.item) : item;
}
