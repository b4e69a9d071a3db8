/**
 * Checks that the guards of each state select exactly one successor, as the paper's Definition 4 demands, and finds the
 * transitions that can fire.
 */
import { pinned } from '../arithmetic/comparison.js';
import { FALSE, TRUE, and, not, or } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { isCounter, parameter } from '../arithmetic/variables.js';
import { Undecided } from '../decide/budget.js';
import { isSatisfiable } from '../decide/eliminate.js';
import { smallestSolution } from '../decide/minimise.js';
import { joinRanges } from '../decide/ranges.js';
import type { RunCache } from '../decide/run-cache.js';
import type { Context } from '../decide/solver.js';
import { valuesOf } from '../logic/assign.js';
import { parametersOf } from '../logic/binding.js';
import { TUNING } from '../tuning.js';
import { DeterministicModel, type Exit } from './deterministic-model.js';
import type { DeterminismFault, Model, ModelFindings, Transition, Witness } from './model.js';
import { leadingTo, leadingToLeaf } from './split.js';
import { Surveyor } from './survey.js';

/** What holds of a state's guards, whichever state has them. */
export interface GuardFacts {
  /** By transition, with `otherwise` spelt out. Undefined for one that is known never to fire. */
  readonly live: readonly (Condition | undefined)[];
  readonly overlaps: readonly { readonly transitions: readonly [number, number]; readonly both: Condition }[];
  readonly gap: Condition | undefined;
}

export async function checkDeterminism(
  model: Model,
  memory: RunCache<GuardFacts>,
  context: Context,
): Promise<{ findings: ModelFindings; deterministic: DeterministicModel | undefined }> {
  const faults: DeterminismFault[] = [];
  const repeats = new Map<string, number>();
  const isNews = (...where: (string | number)[]): boolean => {
    const count = (repeats.get(where.join()) ?? 0) + 1;
    repeats.set(where.join(), count);
    return count <= TUNING.determinism.faultsAtSameSites;
  };
  const liveSites = new Set<number>();
  const exits: Exit[][] = [];
  const { assumption = TRUE } = model;
  // The assumption can be met, so it has no bearing on a guard without parameters.
  const assuming = (condition: Condition): Condition =>
    assumption !== TRUE && parametersOf(condition).length > 0 ? and([assumption, condition]) : condition;
  const surveyor = new Surveyor(assuming, context);
  const witnessOf = (condition: Condition): Promise<Witness> => smallestWitness(assuming(condition), model.parameters, context);

  const factsOf = async (transitions: readonly Transition[]): Promise<GuardFacts> => {
    const key = assumption.key + keyOf(transitions);
    return memory.get(key) ?? memory.set(key, await examine(transitions, surveyor));
  };

  for (const [index, { transitions, declaration = index }] of model.states.entries()) {
    try {
      await context.budget.pause();
      const { live, overlaps, gap } = await factsOf(transitions);
      for (const { transitions: pair, both } of overlaps) {
        const clash = await clashOf(
          pair.map((i) => transitions[i]),
          both,
          surveyor,
        );
        if (clash === undefined || !isNews('overlap', ...pair.map((i) => transitions[i].site))) continue;
        faults.push({
          kind: 'overlap',
          state: index,
          transitions: pair,
          targets: clash.targets,
          witness: await witnessOf(clash.when),
        });
      }
      if (gap !== undefined && isNews('gap', declaration))
        faults.push({ kind: 'gap', state: index, witness: await witnessOf(gap) });
      exits.push([]);
      for (const [i, { target, fork, text, site, guard: written }] of transitions.entries()) {
        const [guard, otherwise] = [live[i], written === 'otherwise'];
        if (guard === undefined || (fork?.targets.length === 0 && fork.stray === undefined)) continue;
        if (target === undefined && fork === undefined && !(await isSatisfiable(assuming(guard), context))) continue;
        liveSites.add(site);
        if (target !== undefined) exits[index].push({ target, guard, text, site, otherwise });
        else if (fork !== undefined && fork.stray === undefined) exits[index].push({ fork, guard, text, site, otherwise });
        else if (isNews('stray', site))
          faults.push({
            kind: 'stray-target',
            state: index,
            transition: i,
            witness: await witnessOf(and([guard, fork?.stray ?? TRUE])),
          });
      }
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      faults.push({ kind: 'undecided', state: index, reason: error.message });
      return { findings: { faults, liveSites: undefined, unreachable: [] }, deterministic: undefined };
    }
  }
  const deterministic = faults.length === 0 ? new DeterministicModel(model, exits) : undefined;
  return { findings: { faults, liveSites, unreachable: deterministic?.unreachable() ?? [] }, deterministic };
}

/** Two guards hold together. That is a fault only where they lead to different states, which a fork leaves open. */
async function clashOf(
  pair: readonly Transition[],
  both: Condition,
  surveyor: Surveyor,
): Promise<{ when: Condition; targets: [number | undefined, number | undefined] } | undefined> {
  if (pair.every(({ fork }) => fork === undefined)) return { when: both, targets: [pair[0].target, pair[1].target] };
  const [first, second] = pair.map(
    ({ target, fork }) => fork ?? { split: undefined, targets: target === undefined ? [] : [target] },
  );
  for (const [leaf, target] of first.targets.entries()) {
    const here = and([both, leadingToLeaf(first.split, leaf)]);
    if (!(await surveyor.possible(and([here, leadingTo(second.split, (other) => second.targets[other] !== target)])))) continue;
    for (const [other, rival] of second.targets.entries()) {
      const when = and([here, leadingToLeaf(second.split, other)]);
      if (rival !== target && (await surveyor.possible(when))) return { when, targets: [target, rival] };
    }
  }
  return undefined;
}

/** Transitions of one class are known to lead to the same state. */
function classOf({ target, fork }: Transition): unknown {
  return fork ?? target;
}

async function examine(transitions: readonly Transition[], surveyor: Surveyor): Promise<GuardFacts> {
  const fallbacks = transitions.flatMap(({ guard }, i) => (guard === 'otherwise' ? [i] : []));
  const written = transitions.map(({ guard }) => (guard === 'otherwise' ? FALSE : guard));
  const mayMeet = (i: number, j: number): boolean => classOf(transitions[i]) === classOf(transitions[j]);
  const survey = await surveyor.survey(written, mayMeet, fallbacks.length === 0);
  const uncovered = survey.hasGap ? not(joinRanges(or(written.filter((_, i) => survey.live[i])))) : undefined;
  const live = transitions.map(({ guard }, i) => (guard === 'otherwise' ? uncovered : survey.live[i] ? guard : undefined));

  const overlaps = survey.overlaps.map(([i, j]) => ({ transitions: [i, j] as const, both: and([written[i], written[j]]) }));
  const rivals = fallbacks.filter((other) => !mayMeet(fallbacks[0], other)).slice(0, TUNING.determinism.overlapsAtAState);
  if (uncovered !== undefined && rivals.length > 0 && (await surveyor.possible(uncovered)))
    for (const other of rivals) overlaps.push({ transitions: [fallbacks[0], other], both: uncovered });
  overlaps.sort(({ transitions: a }, { transitions: b }) => a[1] - b[1] || a[0] - b[0]);
  return { live, overlaps, gap: fallbacks.length === 0 ? uncovered : undefined };
}

/** All that `examine` depends on: the guards, and which of them share a target. */
function keyOf(transitions: readonly Transition[]): string {
  const classes = new Map<unknown, number>();
  let key = '';
  for (const transition of transitions) {
    const [{ guard }, target] = [transition, classOf(transition)];
    if (!classes.has(target)) classes.set(target, classes.size);
    key += `;${classes.get(target)}:${guard === 'otherwise' ? '' : guard.key}`;
  }
  return key;
}

async function smallestWitness(condition: Condition, declared: readonly string[], context: Context): Promise<Witness> {
  const used = parametersOf(condition);
  const names = declared.filter((name) => used.includes(name));
  const values =
    names.length === 0 ? new Map() : ((await smallestSolution(condition, names.map(parameter), context)) as Valuation);
  const counters = [...variablesOf(condition)].filter(isCounter).sort((a, b) => a.action - b.action);
  const least = (await smallestSolution(and([condition, pinned(values)]), counters, context)) as Valuation;
  const taken = counters
    .map((counter) => [counter.action, least.get(counter) ?? 0n] as const)
    .filter(([, agents]) => agents > 0n);
  return { parameters: valuesOf(values, names), distribution: new Map(taken) };
}
