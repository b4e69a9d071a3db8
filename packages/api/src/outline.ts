/** The expanded model as plain data: its names, and its graph. */
import type { Checker, Model } from '#core';
import type { Expansion } from '#language';
import type { GraphState, ModelGraph, ModelOutline } from '#types';
import { Names } from './names.js';

export function outlineOf(
  { states, initial, actions, types, propositions, parameters }: Model,
  { declarations }: Expansion,
): ModelOutline {
  return {
    states: states.map(({ name }) => name),
    initial: states[initial].name,
    actions: [...actions],
    types: [...types],
    propositions: [...propositions],
    parameters: [...parameters],
    declarations: [...declarations],
  };
}

export function graphOf(
  { model: { source, edges } }: Checker,
  { declarations, sites, effects, variables }: Expansion,
): ModelGraph {
  const names = new Names(source, variables);
  const states = declarations.flatMap(({ first, count }, declaration) =>
    source.states.slice(first, first + count).map(({ name, labels, available }, member): GraphState => ({
      name,
      declaration,
      ...(variables.layouts.length > 0 && { valuation: names.valuation(first + member) }),
      labels: labels.map((label) => source.propositions[label]),
      actions: [...new Set(available.flat())].sort((a, b) => a - b).map((action) => source.actions[action]),
      edges: edges[first + member].map(({ target, text, site }) => ({
        target,
        guard: text,
        site,
        ...(effects[site] && { effect: effects[site] }),
      })),
    })),
  );
  return { initial: source.initial, states, sites: [...sites] };
}
