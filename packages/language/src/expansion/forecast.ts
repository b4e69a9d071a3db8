/**
 * Refuses a file that is bound to pass a limit, without first doing the work up to that limit. It builds a random sample
 * of the states, or of a family of checks, and refuses only if the sample leaves no real doubt.
 */
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { nameRangeOf } from '../syntax/source.js';
import { LimitExceeded, tooMany, type Total } from './budget.js';
import { CheckBuilder } from './checks.js';
import type { Environment } from './environment.js';
import type { Family } from './family.js';
import { OpenParameters } from './parameters.js';
import { FEWEST_SAMPLES, outlookOfDistinct, outlookOfSum, shuffled, type Outlook } from './sampling.js';
import { StateBuilder } from './states.js';
import { compileSuccessor, type Locator } from './successors.js';
import { Fault } from './value.js';

/** The sample is at most this share of the members, so that a sound file pays little for it. */
const SHARE = 1 / 8;

/** Builds the member at a place, and says what it costs. */
type Rehearsal = (place: number) => { node: ast.State | ast.Check; transitions: number; steps: number };

export function forecastStates(environment: Environment): void {
  const { names, families } = environment.catalogue('State');
  forecast(environment, names.length, (scratch) => {
    const builder = new StateBuilder(scratch, nowhere(scratch));
    const compiled = new Map<ast.State, ReturnType<StateBuilder['compile']>>();
    const all = [...families] as [ast.State, Family][];
    return (place) => {
      const [node, family] = all.find(([, each]) => each.has(place)) as [ast.State, Family];
      return scratch.expanding(node, () => {
        const build = compiled.get(node) ?? builder.compile(node);
        compiled.set(node, build);
        const [indices, { budget }] = [family.indicesOf(place), scratch];
        let transitions = 0;
        const cost = (): number => budget.costOf(() => (transitions = build(names[place], indices).state.transitions.length));
        // What is remembered from one member to the next costs nothing the second time.
        const first = cost();
        return { node, transitions, steps: first * names.length > LIMITS.steps ? cost() : first };
      });
    };
  });
}

export function forecastChecks(environment: Environment, node: ast.Check, count: number): void {
  // Its members could share the cost of the checks that they name.
  if ([...(environment.analysis.dependencies.get(node) ?? [])].some(({ $type }) => $type === 'Check')) return;
  forecast(environment, count, (scratch) => {
    const builder = new CheckBuilder(scratch, new OpenParameters(scratch), 'verifying');
    const family = builder.familyOf(node);
    return (place) => {
      const steps = scratch.budget.costOf(
        () => family && builder.member(node, family.first + place, family.indicesOf(family.first + place)),
      );
      return { node, transitions: 0, steps };
    };
  });
}

/** The work is done in an environment of its own, so that a fault is still reported for the first member that has it. */
function forecast(environment: Environment, count: number, prepare: (scratch: Environment) => Rehearsal): void {
  if (count * SHARE < FEWEST_SAMPLES) return;
  const scratch = environment.scratch();
  const build = prepare(scratch);
  const samples: Record<Total, number[]> = { steps: [], transitions: [], nodes: [] };
  let costliest: { node: ast.State | ast.Check; steps: number } | undefined;
  for (const place of shuffled(count)) {
    const before = scratch.budget.used.nodes;
    const { node, transitions, steps } = build(place);
    if (costliest === undefined || steps > costliest.steps) costliest = { node, steps };
    samples.steps.push(steps);
    samples.transitions.push(transitions);
    if (samples.nodes.push(scratch.budget.used.nodes - before) < FEWEST_SAMPLES) continue;

    const outlooks: [Total, Outlook][] = [
      ['transitions', outlookOfSum(samples.transitions, count, LIMITS.transitions)],
      ['steps', outlookOfSum(samples.steps, count, LIMITS.steps)],
      ['nodes', outlookOfDistinct(samples.nodes, count, LIMITS.nodes)],
    ];
    const passed = outlooks.find(([, outlook]) => outlook === 'over');
    if (passed !== undefined) throw new LimitExceeded(tooMany(passed[0]), nameRangeOf(costliest.node));
    if (outlooks.every(([, outlook]) => outlook === 'go on')) return;
  }
}

/** Pays for a target's indices, without numbering the states again. */
function nowhere(environment: Environment): Locator {
  return (transition) => {
    const successor = compileSuccessor(environment, transition);
    return () => {
      const found = successor();
      return found instanceof Fault ? found : 0;
    };
  };
}
