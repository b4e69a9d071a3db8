/** Answers for the editor about one node, at a small cost and without expanding the model. */
import { arithmetic, bindingFaults, normalQuery, printFormula, type Query, type State } from '#core';
import type { AstNode } from 'langium';
import { analyse } from './analysis/analyse.js';
import { type Analysis, declarationOf } from './analysis/analysis.js';
import { ExpansionBudget, LimitExceeded } from './expansion/budget.js';
import { CheckBuilder } from './expansion/checks.js';
import { Environment } from './expansion/environment.js';
import { forEachCombination, memberName } from './expansion/family.js';
import { OpenParameters } from './expansion/parameters.js';
import { StateBuilder } from './expansion/states.js';
import { compileSuccessor, type Assignment, type Locator } from './expansion/successors.js';
import { Fault, SILENT } from './expansion/value.js';
import { stateName } from './expansion/variables.js';
import * as ast from './generated/ast.js';
import { LIMITS } from './limits.js';
import type { ParsedFile } from './parse.js';
import { localsAt } from './scope.js';

/** Each answer is undefined if what it needs has an error, or takes too long. */
export interface Preview {
  /** Such as `3` or `[2, 3, 4]`. */
  value(node: ast.Constant | ast.Parameter): string | undefined;
  /** For the first member of a family. In a subformula, the variables of outer quantifiers stay free. */
  query(node: ast.Check | ast.Query): Query | undefined;
  /**
   * The same with constants and a family's indices by name, so that it is right for every member and every setting. It has
   * no `normal` form if it breaks a rule on variables, or if the members of its family have different ones.
   */
  written(node: ast.Query): { query: Query; normal: Query | undefined } | undefined;
  /** With the variables as they start. A declaration's first member, or the member that a use names when its own indices have their first values. */
  state(node: ast.State | ast.StateUse): StatePreview | undefined;
  /** What is left for an `otherwise`, in the first member of its state's family. */
  otherwise(node: ast.Transition): { state: string; condition: string } | undefined;
}

export interface StatePreview {
  name: string;
  /** How many states its declaration has. */
  members: number;
  labels: string[];
  /** Those that some agent may take. */
  actions: string[];
  /** With the constants folded in. Those that fold to `false` are left out. */
  transitions: { guard: string; target: string }[];
}

const analyses = new WeakMap<ast.SourceFile, Analysis>();

export function preview(parsed: ParsedFile, set?: ReadonlyMap<string, bigint>): Preview {
  const ask =
    <N extends AstNode, T>(answer: (environment: Environment, node: N) => T | undefined) =>
    (node: N): T | undefined => {
      let analysis = analyses.get(parsed.parseResult.value);
      if (analysis === undefined) analyses.set(parsed.parseResult.value, (analysis = analyse(parsed)));
      try {
        return analysis.isUsable(declarationOf(node))
          ? answer(new Environment(analysis, new ExpansionBudget(LIMITS.previewSteps), set), node)
          : undefined;
      } catch (error) {
        if (error instanceof LimitExceeded) return undefined;
        throw error;
      }
    };
  return { value: ask(valueOf), query: ask(queryOf), written: ask(writtenOf), state: ask(stateOf), otherwise: ask(otherwiseOf) };
}

function valueOf(environment: Environment, node: ast.Constant | ast.Parameter): string | undefined {
  const values = environment.constants.tableOf(node)?.values.values();
  const write = (entry: ast.Entry): string =>
    entry.$type === 'Table' ? `[${entry.entries.map(write).join(', ')}]` : String(values?.next().value);
  return values && (node.value === undefined ? values.next().value?.toString() : write(node.value));
}

function queryOf(environment: Environment, node: ast.Check | ast.Query): Query | undefined {
  const query = node.$type === 'Check' ? node.query : node;
  if (!firstValues(environment, bindersAround(query))) return undefined;
  const result = new CheckBuilder(environment, new OpenParameters(environment), 'preview').formulas.compile(query)();
  return result instanceof Fault ? undefined : result;
}

function writtenOf(environment: Environment, node: ast.Query): ReturnType<Preview['written']> {
  const binders = bindersAround(node);
  const code = new CheckBuilder(environment, new OpenParameters(environment), 'as written').formulas.compile(node);
  const query = firstValues(environment, binders) ? code() : SILENT;
  if (query instanceof Fault) return undefined;
  const normal = normalFormOf(query);
  let agreed = normal !== undefined;
  forEachCombination(environment.evaluator.dimensions(binders), environment.budget, () => {
    const member = code();
    const own = member instanceof Fault ? normal : normalFormOf(member);
    return (agreed &&= own !== undefined && printFormula(own) === printFormula(normal ?? query));
  });
  return { query, normal: agreed ? normal : undefined };
}

/** Undefined if the rules on variables leave it without one. */
export function normalFormOf(query: Query): Query | undefined {
  return bindingFaults(query).every(({ kind }) => kind === 'vacuous' || kind === 'negative') ? normalQuery(query) : undefined;
}

function stateOf(environment: Environment, node: ast.State | ast.StateUse): StatePreview | undefined {
  const { analysis, evaluator } = environment;
  const declaration = node.$type === 'State' ? node : node.target.ref;
  if (declaration === undefined || !analysis.isUsable(declaration) || analysis.rejected.has(node)) return undefined;
  const named =
    node.$type === 'StateUse' &&
    firstValues(environment, bindersAround(node)) &&
    evaluator.integers(node.indices.map(({ from }) => from))();
  const member = memberOf(environment, declaration, named instanceof Fault || !named ? undefined : named);
  if (member === undefined) return undefined;
  const { state, members, targets } = member;
  const [actions, propositions] = [environment.catalogue('Action').names, environment.catalogue('Proposition').names];
  return {
    name: state.name,
    members,
    labels: state.labels.map((label) => propositions[label]),
    actions: [...new Set(state.available.flat())].sort((a, b) => a - b).map((action) => actions[action]),
    transitions: state.transitions.map(({ guard, target }) => ({
      guard: guard === 'otherwise' ? guard : arithmetic.printCondition(guard, { actions }),
      target: target === undefined ? '?' : targets[target],
    })),
  };
}

function otherwiseOf(environment: Environment, node: ast.Transition): { state: string; condition: string } | undefined {
  const state = memberOf(environment, declarationOf(node) as ast.State, undefined)?.state;
  if (state === undefined) return undefined;
  const rest = arithmetic.and(state.transitions.flatMap(({ guard }) => (guard === 'otherwise' ? [] : [arithmetic.not(guard)])));
  return { state: state.name, condition: arithmetic.printCondition(rest, { actions: environment.catalogue('Action').names }) };
}

/** The member with the `wanted` indices, or else the first. Its transitions' targets are places in `targets`. */
function memberOf(
  environment: Environment,
  node: ast.State,
  wanted: readonly bigint[] | undefined,
): { state: State; members: number; targets: string[] } | undefined {
  let members = 0;
  let indices: readonly bigint[] | undefined;
  const failure = forEachCombination(environment.evaluator.dimensions(node.binders), environment.budget, (values) => {
    if (members++ === 0 || wanted?.every((value, i) => value === values[i])) indices = [...values];
  });
  if (failure !== undefined || indices === undefined) return undefined;
  const targets: string[] = [];
  const { layouts, start } = environment.variables;
  const name = memberName(node.name, indices);
  const { state } = new StateBuilder(environment, namingLocator(environment, targets)).compile(node)(
    layouts.length > 0 ? stateName(name, layouts, start) : name,
    indices,
  );
  return environment.modelFails ? undefined : { state, members, targets };
}

/** Numbers the targets by their place in `names`, so that no family has to be expanded. */
function namingLocator(environment: Environment, names: string[]): Locator {
  const text = (value: Assignment['value'], isCondition = false): string => {
    const options = { actions: environment.catalogue('Action').names };
    if (typeof value === 'bigint') return String(isCondition ? value === 1n : value);
    return 'summands' in value ? arithmetic.printTerm(value, options) : arithmetic.printCondition(value, options);
  };
  return (transition) => {
    const successor = compileSuccessor(environment, transition);
    return () => {
      const found = transition.target.target.ref === undefined ? SILENT : successor();
      if (found instanceof Fault) return found;
      const indices = found.indices.length > 0 ? `[${found.indices.map((index) => text(index)).join()}]` : '';
      const updates = found.assignments.map(
        ({ layout: { name, family, isCondition }, slot, value }) =>
          `${memberName(name, family.indicesOf(slot))} = ${text(value, isCondition)}`,
      );
      return names.push(`${found.use.target.$refText}${indices}${updates.length > 0 ? ` with ${updates.join(', ')}` : ''}`) - 1;
    };
  };
}

function bindersAround(node: AstNode): ast.Binder[] {
  return localsAt(node).filter(ast.isBinder).reverse();
}

/** Gives each binder the first value of its range, however long or empty that is. */
function firstValues({ evaluator }: Environment, binders: readonly ast.Binder[]): boolean {
  return binders.every((binder) => !((evaluator.cellOf(binder).value = evaluator.integer(binder.from)()) instanceof Fault));
}
