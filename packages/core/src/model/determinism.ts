/** Checks that the guards of each state select exactly one successor, and finds the transitions that can fire. */
import { pinned } from '../arithmetic/comparison.js';
import { TRUE, and, not, or } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { isCounter, parameter } from '../arithmetic/variables.js';
import { Undecided, attempt } from '../decide/budget.js';
import { decide, isSatisfiable } from '../decide/eliminate.js';
import type { Memory } from '../decide/memory.js';
import { smallestSolution } from '../decide/minimise.js';
import { joinRanges } from '../decide/ranges.js';
import type { Context } from '../decide/solver.js';
import { valuesOf } from '../logic/assign.js';
import { parametersOf } from '../logic/binding.js';
import { DeterministicModel, type Edge } from './deterministic-model.js';
import { mayOverlap } from './may-overlap.js';
import type { Fault, Model, ModelFindings, State, Witness } from './model.js';

/** What holds of a state's guards, whichever state has them. */
export interface GuardFacts {
  /** By transition, with `otherwise` spelt out. Undefined for one that is known never to fire. */
  readonly live: readonly (Condition | undefined)[];
  readonly overlaps: readonly { readonly transitions: [number, number]; readonly both: Condition }[];
  readonly gap: Condition | undefined;
}

/** One mistake in a family is repeated by its members, and a witness costs many questions. */
const MOST_FAULTS_AT_SAME_SITES = 3;
/** No verdict needs to know whether a guard can hold, so after this long it is taken that it can. */
const LIVENESS_MILLISECONDS = 3000;
const MOST_OVERLAPS_AT_A_STATE = 20;

export async function checkDeterminism(
  model: Model,
  memory: Memory<GuardFacts>,
  context: Context,
): Promise<{ findings: ModelFindings; deterministic: DeterministicModel | undefined }> {
  const faults: Fault[] = [];
  const repeats = new Map<string, number>();
  const isNews = (...where: (string | number)[]): boolean => {
    const count = (repeats.get(where.join()) ?? 0) + 1;
    repeats.set(where.join(), count);
    return count <= MOST_FAULTS_AT_SAME_SITES;
  };
  const liveSites = new Set<number>();
  const edges: Edge[][] = [];
  const { assumption = TRUE } = model;
  // The assumption can be met, so it has no bearing on a guard without parameters.
  const assuming = (condition: Condition): Condition =>
    assumption !== TRUE && parametersOf(condition).length > 0 ? and([assumption, condition]) : condition;
  const witnessOf = (condition: Condition): Promise<Witness> => smallestWitness(assuming(condition), model.parameters, context);

  for (const [index, state] of model.states.entries()) {
    const { transitions } = state;
    try {
      await context.budget.pause();
      const key = assumption.key + keyOf(state);
      const { live, overlaps, gap } = memory.get(key) ?? memory.set(key, await examine(state, assuming, context));
      for (const { transitions: pair, both } of overlaps) {
        if (!isNews('overlap', ...pair.map((i) => transitions[i].site))) continue;
        faults.push({ kind: 'overlap', state: index, transitions: pair, witness: await witnessOf(both) });
      }
      if (gap !== undefined && isNews('gap', transitions[0]?.site ?? state.name.split('[')[0])) {
        faults.push({ kind: 'gap', state: index, witness: await witnessOf(gap) });
      }
      edges.push([]);
      for (const [i, { target, text, site, guard: written }] of transitions.entries()) {
        const guard = live[i];
        if (guard === undefined || (target === undefined && !(await isSatisfiable(assuming(guard), context)))) continue;
        liveSites.add(site);
        if (target !== undefined) edges[index].push({ target, guard, text, site, otherwise: written === 'otherwise' });
        else if (isNews('stray', site))
          faults.push({ kind: 'stray-target', state: index, transition: i, witness: await witnessOf(guard) });
      }
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      faults.push({ kind: 'undecided', state: index, reason: error.message });
      return { findings: { faults, liveSites: undefined, unreachable: [] }, deterministic: undefined };
    }
  }
  const deterministic = faults.length === 0 ? new DeterministicModel(model, edges) : undefined;
  return { findings: { faults, liveSites, unreachable: deterministic?.unreachable() ?? [] }, deterministic };
}

async function examine(
  { transitions }: State,
  assuming: (condition: Condition) => Condition,
  context: Context,
): Promise<GuardFacts> {
  const possible = (condition: Condition): Promise<boolean> => isSatisfiable(assuming(condition), context);
  const mayFire = async (condition: Condition): Promise<boolean> => {
    const outcome = await attempt(context.budget, LIVENESS_MILLISECONDS, (budget) =>
      decide(assuming(condition), { ...context, budget }),
    );
    return outcome === undefined || outcome.value !== undefined;
  };
  const written = transitions.map(({ guard }) => (guard === 'otherwise' ? undefined : guard));
  const fallbacks = written.flatMap((guard, i) => (guard === undefined ? [i] : []));
  const guards: (Condition | undefined)[] = [];
  for (const guard of written) guards.push(guard !== undefined && (await mayFire(guard)) ? guard : undefined);
  const rest = not(joinRanges(or(guards.filter((guard) => guard !== undefined))));
  const uncovered = (await (fallbacks.length > 0 ? mayFire : possible)(rest)) ? rest : undefined;
  const live = guards.map((guard, i) => (written[i] === undefined ? uncovered : guard));

  const overlaps: GuardFacts['overlaps'][number][] = [];
  const twoFallbacks = uncovered === undefined ? [] : fallbacks.slice(1).map((i): [number, number] => [fallbacks[0], i]);
  for (const pairs of [mayOverlap(guards), twoFallbacks]) {
    for (const [i, j] of pairs) {
      if (overlaps.length >= MOST_OVERLAPS_AT_A_STATE) break;
      if (transitions[i].target === transitions[j].target) continue;
      await context.budget.pause();
      const both = and([live[i] as Condition, live[j] as Condition]);
      if (await possible(both)) overlaps.push({ transitions: [i, j], both });
    }
  }
  overlaps.sort(({ transitions: a }, { transitions: b }) => a[1] - b[1] || a[0] - b[0]);
  return { live, overlaps, gap: fallbacks.length === 0 ? uncovered : undefined };
}

/** All that `examine` depends on: the guards, and which of them share a target. */
function keyOf({ transitions }: State): string {
  const classes = new Map<number | undefined, number>();
  let key = '';
  for (const { guard, target } of transitions) {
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
