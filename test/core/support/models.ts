/** Random models and formulas. A model has `source` for the product, and plain functions for the enumeration. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Engine, bindingFaults, plainObjective, printFormula } from '#core';
import { all, any, comparison, linear, negation } from './guards.js';
import { context, count, not, prop } from './setting.js';

const WIDTH = 2;

/** No count above 2 matters to these, so no side gains from more than 4 agents of a type. */
export const SATURATION = 4;
export const saturating = fc
  .array(
    fc.array(fc.tuple(fc.constantFrom([1], [0, 1]), fc.constantFrom('>=', '<'), fc.constantFrom(1, 2)), {
      minLength: 1,
      maxLength: 2,
    }),
    { minLength: 1, maxLength: 2 },
  )
  .map((cubes) =>
    any(cubes.map((cube) => all(cube.map(([counter, relation, n]) => comparison(linear(counter), relation, linear([], n)))))),
  );

/** Each state tries its cases in order. For the product that order is spelt out, since guards have no priority. */
export function models(guards, { types = 1, size = 3 } = {}) {
  const target = fc.nat(size - 1);
  const available = types === 1 ? fc.constant([[0, 1]]) : fc.constantFrom([[0], [1]], [[0, 1], [1]], [[0], [0, 1]], [[0, 1], []]);
  const state = fc.record({
    labels: fc.subarray([0, 1]),
    available,
    cases: fc.array(fc.record({ guard: guards, target }), { minLength: 1, maxLength: 2 }),
    otherwise: target,
  });
  return fc.tuple(fc.array(state, { minLength: size, maxLength: size }), fc.boolean()).map(([states, spellOut]) => {
    const source = {
      actions: ['x0', 'x1'],
      types: types === 1 ? [] : ['a', 'b'],
      propositions: ['p', 'q'],
      parameters: [],
      initial: 0,
      states: states.map(({ labels, available, cases, otherwise }, number) => {
        const after = (place) => cases.slice(0, place).map(({ guard }) => negation(guard));
        const guards = [
          ...cases.map(({ guard }, place) => all([...after(place), guard]).condition),
          spellOut ? all(after(cases.length)).condition : 'otherwise',
        ];
        const transitions = guards.map((guard, site) => ({
          guard,
          target: cases[site]?.target ?? otherwise,
          text: `case ${site}`,
          site,
        }));
        return { name: `s${number}`, labels, available, transitions };
      }),
    };
    return { width: WIDTH, states, source, [fc.toStringMethod]: () => fc.stringify(states) };
  });
}

/** Unless asked for, enumeration is off, as it would answer every question about these small teams. */
export async function checkerOf({ source }, enumerates = false) {
  const { checker, findings } = await new Engine({ enumerates }).open(source, context());
  assert.deepEqual(findings.faults, []);
  return checker;
}

export const asBooleans = (set) => Array.from(set, (member) => member === 1);

export const shown = (formula) => ({ ...formula, [fc.toStringMethod]: () => printFormula(formula) });

/** Formulas whose counts are numbers up to `most`, or drawn from the variables listed for each side. */
export function formulas({ types = 1, most = 3, ours = [], theirs = [], quantifiers = [], depth = 2 } = {}) {
  const team = (variables) => {
    const one = fc.oneof(fc.nat(most), ...variables.map((variable) => fc.constant(variable))).map(count);
    return types === 1
      ? fc.tuple(one)
      : fc.tuple(one, one).map((counts) => counts.map((each, type) => ({ ...each, type: 'ab'[type] })));
  };
  const quantified = (inner) =>
    quantifiers.length === 0
      ? inner
      : fc.tuple(fc.array(binders(quantifiers), { maxLength: 1 }), inner).map(([prefix, body]) => under(prefix, body));
  const literal = fc.constantFrom(prop('p', 0), prop('q', 1), not(prop('p', 0)), not(prop('q', 1)));
  let formula = literal;
  for (let level = 0; level < depth; level++) {
    const operand = fc.oneof(formula, literal);
    const strategic = fc
      .tuple(team(ours), team(theirs), fc.constantFrom('X', 'G', 'F', 'U'), operand, operand)
      .map(([us, them, temporal, first, second]) => ({
        kind: 'strategic',
        ours: us,
        theirs: them,
        temporal,
        objective: plainObjective(temporal),
        operands: temporal === 'U' ? [first, second] : [first],
      }));
    const joined = fc.record({
      kind: fc.constantFrom('and', 'or', 'implies', 'iff'),
      operands: fc.tuple(quantified(strategic), operand),
    });
    formula = quantified(fc.oneof({ arbitrary: strategic, weight: 3 }, quantified(strategic).map(not), joined));
  }
  return formula;
}

const binders = (variables) => fc.record({ kind: fc.constantFrom('exists', 'forall'), variable: fc.constantFrom(...variables) });
const under = (prefix, body) => prefix.reduceRight((inner, binder) => ({ ...binder, body: inner }), body);

/** Closes formulas with a quantifier for each variable, in any order, and keeps those that the language accepts. */
export function closed(open, variables) {
  const prefix = fc.tuple(
    fc.shuffledSubarray(variables, { minLength: variables.length }),
    fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
  );
  return fc
    .tuple(prefix, open)
    .map(([[order, kinds], body]) =>
      under(
        order.map((variable, i) => ({ kind: kinds[i] ? 'exists' : 'forall', variable })),
        body,
      ),
    )
    .filter(isAccepted)
    .map(shown);
}

export const isAccepted = (query) => bindingFaults(query).every(({ kind }) => kind === 'vacuous' || kind === 'negative');
