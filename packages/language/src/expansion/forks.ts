/** Gives a transition its successors, where they depend on the round or on the state's variables. */
import {
  Splitter,
  arithmetic,
  forEachLeaf,
  leadingTo,
  type Condition,
  type Context,
  type State,
  type Transition,
  type Unknown,
} from '#core';
import type { Range } from '#types';
import { grouped, quoted } from '#words';
import { LIMITS } from '../limits.js';
import { rangeOf } from '../syntax/source.js';
import { LimitExceeded, tooMany } from './budget.js';
import type { Environment } from './environment.js';
import type { Family } from './family.js';
import type { Unresolved } from './states.js';
import { Fault, fault } from './value.js';
import { rangeInWords } from './variables.js';

/** Work that stops now and then: so that its caller can let a cancellation in, or to have some arithmetic done. */
export type Paced<T> = Generator<undefined | ((context: Context) => Promise<void>), T, undefined>;

interface Site extends Unknown {
  readonly range: () => Range;
  /** What can be said of its range. */
  readonly describe: () => string;
  readonly name: string;
}

export class Forks {
  private readonly splitter: Splitter;
  private leaves = 0;

  /** `numberOf` gives the state for a declared one and some values. It must not keep the list. */
  constructor(
    private readonly environment: Environment,
    assumption: Condition,
    private readonly strays: Map<Transition, Fault>,
    private readonly numberOf: (member: number, values: readonly bigint[]) => number,
  ) {
    this.splitter = new Splitter(assumption, LIMITS.explored);
  }

  *resolve({ transition, successor }: Unresolved, state: State, before: readonly bigint[]): Paced<void> {
    const { use, indices, assignments } = successor;
    const family = this.environment.familyOf(use) as Family;
    const guard = transition.guard === 'otherwise' ? uncovered(state) : transition.guard;
    const sites = sitesOf(successor, family);
    let outcomes = this.splitter.outcomes(guard, sites);
    for (; typeof outcomes === 'function'; outcomes = this.splitter.outcomes(guard, sites)) yield outcomes;

    if (outcomes.kind === 'never') return void (transition.fork = { split: undefined, targets: [] });
    if (outcomes.kind === 'too many') {
      const { name, range } = sites[outcomes.place];
      throw new LimitExceeded(
        `In ${quoted(state.name)}, this transition has more than ${grouped(LIMITS.explored)} successors. Narrow the range of ${quoted(name)}, or update fewer variables at once.`,
        range(),
      );
    }
    if (outcomes.kind === 'stray') {
      const { range, describe } = sites[outcomes.place];
      this.strays.set(
        transition,
        fault('out-of-range', range(), () => `${describe()}, but this can leave that range.`),
      );
      return void (transition.fork = { split: undefined, targets: [], stray: outcomes.when });
    }

    const { split } = outcomes;
    const [targets, values, missing] = [new Array<number>(), [...before], new Set<number>()];
    forEachLeaf(split, (found) => {
      let next = 0;
      const member = family.find(
        indices.map((index) => (typeof index === 'bigint' ? index : found[next++])),
        () => rangeOf(use),
      );
      for (const { slot, value } of assignments) values[slot] = typeof value === 'bigint' ? value : found[next++];
      if (member instanceof Fault && missing.size === 0) this.strays.set(transition, member);
      if (member instanceof Fault) missing.add(targets.length);
      targets.push(member instanceof Fault ? -1 : this.numberOf(member, values));
    });
    if ((this.leaves += targets.length) > LIMITS.transitions) throw new LimitExceeded(tooMany('transitions'), rangeOf(use));
    if (missing.size > 0)
      transition.fork = { split: undefined, targets: [], stray: leadingTo(split, (leaf) => missing.has(leaf)) };
    else if (targets.length === 1) transition.target = targets[0];
    else transition.fork = { split, targets };
  }
}

function uncovered({ transitions }: State): Condition {
  return arithmetic.and(transitions.flatMap(({ guard }) => (guard === 'otherwise' ? [] : [arithmetic.not(guard)])));
}

/** The indices that are not constant, and then the updates. */
function sitesOf({ use, indices, assignments }: Unresolved['successor'], family: Family): Site[] {
  const sites: Site[] = [];
  indices.forEach((test, place) => {
    if (typeof test === 'bigint') return;
    const [least, most] = family.hull.at(place) ?? [1n, 0n];
    const describe = (): string =>
      `${indices.length === 1 ? 'The index' : `Index ${place + 1}`} of ${quoted(family.name)} runs from ${least} to ${most}`;
    sites.push({ test, least, most, range: () => rangeOf(use.indices[place]), describe, name: family.name });
  });
  for (const { layout, slot, value: test, node } of assignments) {
    const { least, most, name } = layout;
    if (typeof test !== 'bigint')
      sites.push({ test, least, most, range: () => rangeOf(node), describe: () => rangeInWords(layout, slot), name });
  }
  return sites;
}
