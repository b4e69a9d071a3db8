/** From a parsed file to the core's model and checks, with every diagnostic that needs no solver. */
import { Undecided, type Check, type Model, type Transition } from '#core';
import type { Diagnostic, Range } from '#types';
import { analyse } from './analysis/analyse.js';
import { explainMisreadings } from './analysis/misreadings.js';
import { ExpansionBudget, Cancelled, LimitExceeded } from './expansion/budget.js';
import { CheckBuilder, namesOfChecks } from './expansion/checks.js';
import { isSettable } from './expansion/constants.js';
import { Environment } from './expansion/environment.js';
import { forecastChecks } from './expansion/forecast.js';
import type { Paced } from './expansion/forks.js';
import { OpenParameters } from './expansion/parameters.js';
import { placedAssumptions, placedConditions } from './expansion/side-conditions.js';
import { stateSpaceOf } from './expansion/state-space.js';
import { effectText } from './expansion/transitions.js';
import { Fault, fault } from './expansion/value.js';
import type { Layout } from './expansion/variables.js';
import type * as ast from './generated/ast.js';
import { LIMITS } from './limits.js';
import type { ParsedFile } from './parse.js';
import { IMPLICIT_STATE, hasImplicitState, nameSpacesOf } from './scope.js';
import type { CheckConditions, PlacedCondition } from './side-conditions.js';
import { FILE_START, firstWordOf, nameRangeOf, rangeOf } from './syntax/source.js';
import { checkComments } from './warnings/comments.js';
import type { PropositionUse } from './warnings/unlabelled.js';

export interface ExpandOptions {
  /** New values for constants and parameters. A name that is not `settable` is ignored. */
  set?: ReadonlyMap<string, bigint>;
  signal?: { readonly aborted: boolean };
}

export interface Expansion {
  /** In order of position. */
  diagnostics: Diagnostic[];
  /** Undefined if there is an error outside the checks, or if the signal aborted the work. */
  model: Model | undefined;
  /** Those that can be run, in order. */
  checks: ExpandedCheck[];
  /** The names of the `check` declarations that an error withholds, in whole or in part. */
  withheld: string[];
  /** With the `set` values in place. Whether they can hold is for the solver to say. */
  assumptions: PlacedCondition[];
  declarations: StateDeclaration[];
  /** The state variables, and the declared states by `State.valuation.member`. Both are empty if there are no variables. */
  variables: { layouts: readonly Layout[]; members: readonly string[] };
  /** The written transitions, by `Transition.site`. */
  sites: Range[];
  /** By site: the target and updates of a transition that computes its successor. */
  effects: (string | undefined)[];
  /** The names that `set` may give a value. */
  settable: string[];
  /** For `describeFindings`: why each transition without a target has none. */
  strays: ReadonlyMap<Transition, Fault>;
  /** For `describeFindings` too. */
  propositionUses: PropositionUse[];
}

export interface ExpandedCheck {
  check: Check;
  /** The place of its declaration among the file's `check` declarations, from 0. */
  declaration: number;
  family?: { name: string; indices: { name: string; value: bigint }[] };
  conditions?: CheckConditions;
  range: Range;
  nameRange: Range;
}

/** The members of a `state` declaration are `count` consecutive states, from `first`. */
export interface StateDeclaration {
  name: string;
  family: boolean;
  first: number;
  count: number;
  range: Range;
  nameRange: Range;
}

/** The result holds nothing of the syntax tree. It is for a file whose targets need no arithmetic: else use `expandInSteps`. */
export function expand(parsed: ParsedFile, options: ExpandOptions = {}): Expansion {
  const work = expandInSteps(parsed, options);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    if (value !== undefined) throw new Error('The states of this file cannot be found without arithmetic.');
  }
}

export function* expandInSteps(parsed: ParsedFile, { set, signal }: ExpandOptions = {}): Paced<Expansion> {
  yield;
  const analysis = analyse(parsed);
  yield;
  const environment = new Environment(analysis, new ExpansionBudget(LIMITS.steps, signal), set);
  const named = [...nameSpacesOf(analysis.file).Value.values()].filter(
    (node) => node.$type === 'Constant' || node.$type === 'Parameter',
  );
  const settable = named.filter(isSettable).map(({ name }) => name);
  let result: Omit<Expansion, 'diagnostics' | 'settable' | 'propositionUses'> = {
    model: undefined,
    checks: [],
    withheld: [...namesOfChecks(analysis.file).values()],
    assumptions: [],
    declarations: [],
    variables: { layouts: [], members: [] },
    sites: [],
    effects: [],
    strays: new Map(),
  };
  try {
    for (const node of named) environment.constants.tableOf(node);
    const parameters = new OpenParameters(environment);
    const built = { ...(yield* expandModel(environment, parameters)), assumptions: placedAssumptions(parameters) };
    const runnable = yield* expandChecks(environment, parameters);
    if (!analysis.modelFails && !environment.modelFails && !signal?.aborted) result = { ...built, ...runnable };
  } catch (error) {
    if (error instanceof Undecided) {
      const message = `The successors of some state could not be found: ${error.message.replace(/\.$/, '')}.`;
      environment.report.add({ code: 'undecided', message, range: FILE_START });
    } else if (!(error instanceof Cancelled)) reportLimit(environment, error);
  }
  const { report } = analysis;
  for (const diagnostic of environment.report.diagnostics) report.add(diagnostic);
  // Work that an error cut short may not have come to the use that would clear a range or a quotient.
  if (result.model !== undefined) {
    environment.roundings.report(report);
    environment.emptyRanges.report(report, result.checks.length + result.withheld.length > 0);
  }
  explainMisreadings(analysis, report);
  checkComments(parsed, report);
  return { diagnostics: report.diagnostics, settable, propositionUses: environment.propositionUses.all, ...result };
}

function* expandModel(
  environment: Environment,
  parameters: OpenParameters,
): Paced<Pick<Expansion, 'model' | 'declarations' | 'variables' | 'sites' | 'effects' | 'strays'>> {
  const actions = environment.catalogue('Action').names;
  const propositions = environment.catalogue('Proposition').names;
  const { builder, states, initial } = yield* stateSpaceOf(environment, parameters.assumption);
  let first = 0;
  const declarations = [...environment.catalogue('State').families].map(([node, { name }], place): StateDeclaration => {
    const from = first;
    while (states[first]?.declaration === place) first++;
    const family = (node as ast.State).binders.length > 0 || first - from > 1;
    return { name, family, first: from, count: first - from, range: rangeOf(node), nameRange: nameRangeOf(node) };
  });
  const sites = builder.sites.map(rangeOf);
  if (hasImplicitState(environment.analysis.file)) {
    const transitions = [{ guard: 'otherwise', target: 0, text: 'otherwise', site: sites.push(FILE_START) - 1 } as const];
    const valuation = environment.variables.declared.length > 0 && {
      valuation: { member: 0, values: environment.variables.start },
    };
    states.push({
      name: IMPLICIT_STATE,
      ...valuation,
      labels: [],
      available: builder.offerings.everything.available,
      transitions,
    });
    declarations.push({ name: IMPLICIT_STATE, family: false, first: 0, count: 1, range: FILE_START, nameRange: FILE_START });
  }
  if (states.length === 0 && !environment.modelFails && !environment.analysis.modelFails)
    environment.fail(noStates(declarations));
  const { layouts } = environment.variables;
  const types = builder.offerings.types.map(({ name }) => name);
  return {
    model: { actions, types, propositions, parameters: parameters.names, states, initial, assumption: parameters.assumption },
    declarations,
    variables: { layouts, members: layouts.length === 0 ? [] : [...environment.catalogue('State').names, IMPLICIT_STATE] },
    sites,
    effects: builder.sites.map(effectText),
    strays: builder.strays,
  };
}

function noStates(declarations: readonly StateDeclaration[]): Fault {
  if (declarations.length > 0)
    return fault('out-of-range', declarations[0].nameRange, 'The model has no states, because every family has an empty range.');
  return fault(
    'syntax',
    FILE_START,
    'The file declares no state and no check. A model needs at least one state, such as `state s { otherwise -> s }`.',
  );
}

function* expandChecks(environment: Environment, parameters: OpenParameters): Paced<Pick<Expansion, 'checks' | 'withheld'>> {
  const builder = new CheckBuilder(environment, parameters, 'verifying');
  const checks: ExpandedCheck[] = [];
  const withheld: string[] = [];
  for (const [declaration, [node, name]] of [...builder.names].entries()) {
    const known = checks.length;
    let count: number | undefined;
    try {
      const family = builder.familyOf(node);
      const place = { declaration, range: rangeOf(node), nameRange: nameRangeOf(node) };
      forecastChecks(environment, node, family?.count ?? 0);
      for (let member = family?.first ?? 0; family?.has(member); member++) {
        if (environment.budget.isPauseDue()) yield;
        const values = family.indicesOf(member);
        const built = builder.member(node, member, values);
        if (built === undefined) continue;
        const conditions = placedConditions(built, builder.formulas, parameters);
        const indices = node.binders.map((binder, i) => ({ name: binder.name, value: values[i] }));
        checks.push({
          check: built.check,
          ...place,
          ...(conditions && { conditions }),
          ...(indices.length > 0 && { family: { name, indices } }),
        });
      }
      count = family?.count;
    } catch (error) {
      reportLimit(environment, error);
    }
    if (checks.length - known !== count || environment.analysis.faultyChecks.has(node)) withheld.push(name);
  }
  if (checks.length + withheld.length === 0 && !environment.analysis.modelFails && !environment.modelFails) {
    const [first] = builder.names.keys();
    const message =
      first === undefined
        ? 'The file has no checks, so nothing is verified. Add one, such as `check <<1, 0>> G safe`.'
        : 'Every check family has an empty range, so nothing is verified.';
    const range = first === undefined ? firstWordOf(environment.analysis.file) : nameRangeOf(first);
    environment.report.add({ severity: 'warning', code: 'no-checks', message, range });
  }
  return { checks, withheld };
}

function reportLimit({ report }: Environment, error: unknown): void {
  if (!(error instanceof LimitExceeded)) throw error;
  report.add({ code: 'limit', message: error.message, range: error.range ?? FILE_START });
}
