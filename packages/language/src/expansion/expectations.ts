/** What a check expects, for the current member of its family. */
import { piecewise, type Expectation, type Piecewise } from '#core';
import type * as ast from '../generated/ast.js';
import { rangeOf } from '../syntax/source.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { asCondition } from './operations.js';
import { Fault, fault, isNumeric, sound } from './value.js';

const EXPECTABLE = {
  formula:
    'A formula is true or false, so it can expect a condition, or a set of states such as `{}`. For a number, use `min` or `max`.',
  min: 'A `min` check can expect a number, `none`, or the set of states that have an answer.',
  max: 'A `max` check can expect a number, `none`, `unbounded`, or the set of states that have an answer.',
};

export function compileExpectation(environment: Environment, node: ast.Expectation, query: ast.Query): Thunk<Expectation> {
  if (node.$type === 'ExpectedStates') {
    const members = environment.members(node.states);
    return () => {
      const states = members();
      if (states instanceof Fault) return states;
      environment.budget.keep(states.length >> 4);
      const listed = new Set(states);
      const valued = environment.explored?.flatMap(({ valuation }, state) =>
        listed.has(valuation?.member ?? -1) ? [state] : [],
      );
      return { kind: 'states', states: valued ?? [...listed].sort((a, b) => a - b) };
    };
  }
  if (query.$type === 'Optimum') {
    const code = compileAmount(environment, node, query.operator);
    return () => {
      const amount = code();
      return amount instanceof Fault ? amount : { kind: 'amount', amount };
    };
  }
  const code = hasWord(node) ? () => 0n : environment.evaluator.compile(node);
  return () => {
    const value = code();
    if (value instanceof Fault) return value;
    return isNumeric(value) ? fault('type', rangeOf(node), EXPECTABLE.formula) : { kind: 'truth', condition: asCondition(value) };
  };
}

function compileAmount(environment: Environment, node: ast.Expression, kind: 'min' | 'max'): Thunk<Piecewise> {
  const misfit = (): Fault => fault('type', rangeOf(node), EXPECTABLE[kind]);
  if (environment.analysis.rejected.has(node) || !hasWord(node)) {
    const code = environment.evaluator.compile(node);
    return () => {
      const value = code();
      return value instanceof Fault ? value : isNumeric(value) ? piecewise.everywhere(value) : misfit();
    };
  }
  if (node.$type === 'Group') return compileAmount(environment, node.inner, kind);
  if (node.$type !== 'Conditional') {
    const { word } = node as ast.ExpectedWord;
    return () => (kind === 'max' || word === 'none' ? piecewise.everywhere(word) : misfit());
  }
  const condition = environment.evaluator.condition(node.condition);
  const [whenTrue, whenFalse] = [node.whenTrue, node.whenFalse].map((branch) => compileAmount(environment, branch, kind));
  return () => {
    const test = condition();
    if (typeof test === 'boolean') return test ? whenTrue() : whenFalse();
    if (test instanceof Fault) return test;
    const branches = sound([whenTrue(), whenFalse()]);
    return branches instanceof Fault ? branches : piecewise.byCases(test, branches[0], branches[1]);
  };
}

/** It is `none` or `unbounded`, or has one of them as a branch. */
function hasWord(node: ast.Expression): boolean {
  if (node.$type === 'Conditional') return hasWord(node.whenTrue) || hasWord(node.whenFalse);
  return node.$type === 'Group' ? hasWord(node.inner) : node.$type === 'ExpectedWord';
}
