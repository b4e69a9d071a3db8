/** `overlap`, `gap`, stray targets, `undecided`, `dead-transition` and `unreachable-state`: the core's findings, in words. */
import { type Distribution, type DeterminismFault, type Model, type ModelFindings, type Transition } from '#core';
import type { Diagnostic } from '#types';
import { exact, listed, quoted, shortened, valuesInWords } from '#words';
import { Report, type Finding } from './diagnostic.js';
import type { Expansion, StateDeclaration } from './expand.js';
import { contains } from './syntax/source.js';
import { reportUnlabelled } from './warnings/unlabelled.js';

/** A family's fault is told once, for the first member that has it. */
export function describeFindings(expansion: Expansion, { faults, liveSites, unreachable }: ModelFindings): Diagnostic[] {
  const { model, declarations, sites } = expansion;
  if (model === undefined) return [];
  const report = new Report();
  let place = 0;
  for (const fault of faults.toSorted((a, b) => a.state - b.state)) {
    while (fault.state >= declarations[place].first + declarations[place].count) place++;
    report.add(describeFault(fault, model, expansion, declarations[place]));
  }

  place = 0;
  sites.forEach((range, site) => {
    if (liveSites === undefined || liveSites.has(site)) return;
    while (!contains(declarations[place].range, range)) place++;
    const { name, family, count } = declarations[place];
    const message =
      `This transition never fires${family ? `, in any member of ${quoted(name)}` : ''}: no distribution of agents selects it` +
      `${model.parameters.length > 0 ? ', at any values that the parameters may have' : ''}. ` +
      `If that is what you set out to show, it is proved. If not, look at the guards.`;
    if (count > 0) report.add({ severity: 'warning', code: 'dead-transition', message, range });
  });

  // A family is often a grid of which plays reach only a part, and that is no mistake.
  const lost = new Set(unreachable);
  for (const { name, family, first, count, nameRange } of declarations) {
    let reached = count === 0 && expansion.variables.layouts.length === 0;
    for (let state = first; state < first + count && !reached; state++) reached = !lost.has(state);
    const message =
      `No play from ${quoted(model.states[model.initial].name)} reaches ` + `${family ? 'any member of ' : ''}${quoted(name)}.`;
    if (!reached) report.add({ severity: 'hint', code: 'unreachable-state', message, range: nameRange });
  }
  if (faults.length === 0) reportUnlabelled(model, expansion.propositionUses, lost, report);
  return report.diagnostics;
}

function describeFault(
  fault: DeterminismFault,
  model: Model,
  { sites, strays }: Expansion,
  declaration: StateDeclaration,
): Finding {
  const { name: state, transitions } = model.states[fault.state];
  if (fault.kind === 'undecided') {
    const message =
      `It could not be decided whether the guards of ${quoted(state)} select exactly one successor: ` +
      `${fault.reason.replace(/\.$/, '')}.`;
    return { code: 'undecided', message, range: declaration.nameRange, state };
  }
  const counts = countsOf(fault.witness.distribution, model);
  const { parameters } = fault.witness;
  const taken = listed(counts.map(([action, count]) => `${action} = ${count}`));
  const when = `In ${state}, ${parameters.size > 0 ? `for ${valuesInWords(parameters)}, ` : ''}with ${taken || 'all agents idle'}`;
  const shown = {
    state,
    witness: Object.fromEntries([...parameters, ...counts].map(([name, count]) => [name, exact(count)])),
  };
  switch (fault.kind) {
    case 'gap':
      return {
        code: 'gap',
        range: declaration.nameRange,
        ...shown,
        data: { kind: 'gap', state: declaration.name },
        message: `${when}, no guard holds, so no state follows. Cover that case, or add \`otherwise -> …\`.`,
      };
    case 'overlap': {
      const pair = fault.transitions
        .map((place, i) => ({ ...transitions[place], place, target: fault.targets[i] }))
        .sort((a, b) => a.place - b.place);
      const targetOf = ({ target }: Transition): string =>
        target === undefined ? 'a state outside its family' : model.states[target].name;
      const priority = pair[1].guard === 'otherwise' ? '' : ', or start the later one with `otherwise when`';
      // Two groups of agents may add up to more than the author had in mind.
      const anyNumber = counts.length > 1 ? ' Guards are judged for any number of agents, whatever teams the checks have.' : '';
      return {
        code: 'overlap',
        range: sites[pair[1].site],
        ...shown,
        message:
          `${when}, both ${listed(pair.map(targetOf))} follow. ` +
          `Guards have no priority: make these two exclude each other${priority}.${anyNumber}`,
        related: pair.map((transition) => ({
          message: `\`${shortened(transition.text)}\` leads to ${targetOf(transition)}.`,
          range: sites[transition.site],
        })),
      };
    }
    case 'stray-target': {
      const transition = transitions[fault.transition];
      const cause = strays.get(transition)?.causes[0];
      return {
        code: 'out-of-range',
        range: cause?.range ?? sites[transition.site],
        ...shown,
        ...(cause?.related && { related: cause.related }),
        message:
          `${cause?.describe(state) ?? 'The target is outside its family.'} ${when}, this transition fires. ` +
          `Narrow its guard, or bound the value with \`min\` or \`max\`.`,
      };
    }
  }
}

function countsOf(witness: Distribution, model: Model): [action: string, count: bigint][] {
  return [...witness]
    .filter(([, count]) => count > 0n)
    .sort(([a], [b]) => a - b)
    .map(([action, count]) => [model.actions[action], count]);
}
