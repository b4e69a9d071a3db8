/** `unlabelled`: a proposition that a check uses, and that no play ever sees. The check's verdict then tests no strategy. */
import { AstUtils } from 'langium';
import type { Model } from '#core';
import type { Range } from '#types';
import { quoted } from '#words';
import type { Report } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { rangeOf } from '../syntax/source.js';

/** A proposition's name in a check. */
export interface PropositionUse {
  readonly range: Range;
  /** What it stands for, in all members of the check's family. */
  readonly propositions: Set<number>;
  /** The check expects a set of states, and so speaks of those that no play reaches too. */
  readonly everywhere: boolean;
}

export class PropositionUses {
  private readonly uses = new Map<ast.ClaimUse, PropositionUse>();

  record(node: ast.ClaimUse, proposition: number): void {
    let use = this.uses.get(node);
    if (use === undefined) {
      const everywhere = AstUtils.getContainerOfType(node, ast.isCheck)?.expectation?.$type === 'ExpectedStates';
      this.uses.set(node, (use = { range: rangeOf(node), propositions: new Set(), everywhere }));
    }
    use.propositions.add(proposition);
  }

  get all(): PropositionUse[] {
    return [...this.uses.values()];
  }
}

/** Each proposition is reported once, at its first use. */
export function reportUnlabelled(
  model: Model,
  uses: readonly PropositionUse[],
  unreachable: ReadonlySet<number>,
  report: Report,
): void {
  // For each proposition, a state that it labels, and a reachable one if there is any.
  const labelled = new Map<number, number>();
  model.states.forEach(({ labels }, state) => {
    for (const label of labels) if (!labelled.has(label) || !unreachable.has(state)) labelled.set(label, state);
  });
  const told = new Set<number>();
  for (const { range, propositions, everywhere } of uses) {
    for (const proposition of propositions) {
      const state = labelled.get(proposition);
      if (told.has(proposition) || (state !== undefined && (everywhere || !unreachable.has(state)))) continue;
      told.add(proposition);
      const name = model.propositions[proposition];
      const message =
        state === undefined
          ? `${quoted(name)} labels no state, so it is false whatever the agents do. ` +
            `Add ${quoted(`labels ${name}`)} to the states at which it should hold.`
          : `${quoted(name)} labels only states that no play from ${quoted(model.states[model.initial].name)} reaches, such as ` +
            `${quoted(model.states[state].name)}, so it is false whatever the agents do. ` +
            `Unless that is what you set out to prove, look at the transitions that should lead there.`;
      report.add({ severity: 'warning', code: 'unlabelled', message, range });
    }
  }
}
