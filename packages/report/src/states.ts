/** A state's declaration and its variables, from the model's own record of them and never from its name. */
import type { ModelOutline, Valuation } from '#types';
import type { Child, Dom } from './dom.js';

type Declaration = ModelOutline['declarations'][number];

const owners = new WeakMap<ModelOutline, Map<string, Declaration>>();

export function declarationOf(outline: ModelOutline, state: string): Declaration | undefined {
  let own = owners.get(outline);
  if (own === undefined) {
    owners.set(outline, (own = new Map()));
    for (const declaration of outline.declarations)
      for (let member = 0; member < declaration.count; member++) own.set(outline.states[declaration.first + member], declaration);
  }
  return own.get(state);
}

/** Those that differ from `before` are marked, with their old value at the pointer. */
export function variablesHtml({ h }: Dom, { variables }: Valuation, before?: Valuation): Child {
  const rows = Object.entries(variables).map(([name, value]) => {
    const old = before?.variables[name] ?? value;
    const shown = old === value ? value : h('mark', { title: `It was ${old}` }, value);
    return [h('dt', {}, name), h('dd', {}, shown)];
  });
  return h('dl', { class: 'variables' }, rows);
}
