/** The states of a model: every declared one, or with variables those that transitions lead to from the initial one. */
import type { Condition, State } from '#core';
import { grouped, quoted } from '#words';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { nameRangeOf } from '../syntax/source.js';
import { LimitExceeded } from './budget.js';
import type { Environment } from './environment.js';
import type { Family } from './family.js';
import { forecastStates } from './forecast.js';
import { Forks, type Paced } from './forks.js';
import { StateBuilder } from './states.js';
import { locatorOf } from './successors.js';
import { Fault } from './value.js';
import { stateName } from './variables.js';

export interface StateSpace {
  readonly builder: StateBuilder;
  /** In order of declaration, and then of their variables' values. */
  readonly states: State[];
  readonly initial: number;
}

type Valuation = NonNullable<State['valuation']>;

export function* stateSpaceOf(environment: Environment, assumption: Condition): Paced<StateSpace> {
  const { names, families } = environment.catalogue('State');
  const { declared, layouts, start } = environment.variables;
  const explores = declared.length > 0;
  yield;
  if (!explores) forecastStates(environment);
  const builder = new StateBuilder(environment, locatorOf(environment), true);
  const declarations = [...(families as ReadonlyMap<ast.State, Family>)].map(([node, family], place) => ({
    node,
    family,
    build: environment.expanding(node, () => builder.compile(node, place)),
  }));
  const owners = declarations.flatMap((declaration) => new Array<typeof declaration>(declaration.family.count).fill(declaration));

  const found: Valuation[] = [];
  const numbers = new Map<string, number>();
  const discover = (member: number, values: readonly bigint[]): number => {
    const key = `${member},${values.join()}`;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    if (found.length >= LIMITS.explored) throw tooManyStates(environment, found);
    numbers.set(key, found.length);
    return found.push({ member, values: [...values] }) - 1;
  };
  const forks = new Forks(environment, assumption, builder.strays, explores ? discover : (member) => member);
  const initial = initialMember(environment);
  // After an error in a variable, no state has a meaning.
  if (explores && names.length > 0 && layouts.length === declared.length) discover(initial, start);

  const states: State[] = [];
  while (states.length < (explores ? found : names).length) {
    const valuation = found.at(states.length);
    const { member, values } = valuation ?? { member: states.length, values: start };
    const { node, family, build } = owners[member];
    const name = valuation ? stateName(names[member], layouts, values) : names[member];
    const { state, unresolved } = environment.expanding(node, () => build(name, family.indicesOf(member), values));
    for (const each of unresolved) yield* forks.resolve(each, state, values);
    states.push(valuation ? { ...state, valuation } : state);
    if (environment.budget.isPauseDue()) yield;
  }
  if (!explores) return { builder, states, initial };
  const sorted = inOrder(states);
  environment.explored = sorted;
  return { builder, states: sorted, initial: Math.max(0, sorted.indexOf(states[0])) };
}

function initialMember(environment: Environment): number {
  const node = environment.analysis.intact.find((declaration) => declaration.$type === 'Initial');
  const found = node && environment.expanding(node, () => environment.members([node.state])());
  return found instanceof Fault ? (environment.fail(found) ?? 0) : (found?.at(0) ?? 0);
}

/** The order does not depend on the search, so that an edit moves few states. Targets are numbered again in place. */
function inOrder(states: readonly State[]): State[] {
  const valuations = states.map(({ valuation }) => valuation as Valuation);
  const order = [...states.keys()].sort((i, j) => {
    const [a, b] = [valuations[i], valuations[j]];
    if (a.member !== b.member) return a.member - b.member;
    const slot = a.values.findIndex((value, place) => value !== b.values[place]);
    return a.values[slot] < b.values[slot] ? -1 : 1;
  });
  const places = new Int32Array(states.length);
  order.forEach((state, place) => (places[state] = place));
  for (const { transitions } of states) {
    for (const transition of transitions) {
      const { target, fork } = transition;
      if (target !== undefined) Object.assign(transition, { target: places[target] });
      if (fork !== undefined) Object.assign(fork, { targets: fork.targets.map((each) => places[each]) });
    }
  }
  return order.map((state) => states[state]);
}

/** It blames the variable that has taken the most values. */
function tooManyStates({ variables }: Environment, found: readonly Valuation[]): LimitExceeded {
  const counts = variables.layouts.map(
    ({ family: { first, count } }) => new Set(found.map(({ values }) => values.slice(first, first + count).join())).size,
  );
  const most = Math.max(...counts);
  const node = variables.declared[counts.indexOf(most)];
  const message =
    `The model has more than ${grouped(LIMITS.explored)} reachable states. ${quoted(node.name)} grows the most, with ${grouped(most)} values so far. ` +
    `Narrow its range, cap it with \`min\`, or reset it where it no longer matters.`;
  return new LimitExceeded(message, nameRangeOf(node));
}
