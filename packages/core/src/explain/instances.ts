/** The values of a quantified variable that are worth showing, and what they show. */
import { larger } from '../arithmetic/integers.js';
import type { Checker } from '../checking/checker.js';
import { leastPassing } from '../checking/optimum.js';
import type { Context } from '../decide/solver.js';
import { isIncreasing, isLinked, linkedBlock, occurrencesOf } from '../logic/binding.js';
import { assign, childrenOf, type Formula, type Quantifier } from '../logic/formula.js';

export interface Instances {
  /** A sentence on how these values were chosen. */
  readonly remark: string;
  /** Each is the body at some values, such as `n = 5`. At the state it is as true or false as the quantified formula. */
  readonly instances: readonly { readonly values: string; readonly body: Formula }[];
}

/** Shown where no single value proves the point. The verdict does not rest on them. */
const EXAMPLES = [1n, 5n, 20n];

export async function instancesOf(checker: Checker, formula: Quantifier, state: number, context: Context): Promise<Instances> {
  const holdsHere = async (instance: Formula): Promise<boolean> => (await checker.extension(instance, context))[state] === 1;
  const holds = await holdsHere(formula);
  const oneValueSettles = holds === (formula.kind === 'exists');
  const { variables, body } = isLinked(formula) ? linkedBlock(formula) : { variables: [formula.variable], body: formula.body };
  const at = (valueOf: (name: string) => bigint): Instances['instances'][number] => ({
    values: variables.map((name) => `${name} = ${valueOf(name)}`).join(' and '),
    body: variables.reduce((instance, name) => assign(instance, name, valueOf(name)), body),
  });
  const names = variables.join(' and ');
  const examples = {
    remark: `That is decided for every ${names}; here are some examples.`,
    instances: EXAMPLES.map((value) => at(() => value)),
  };

  if (isLinked(formula)) {
    const witness = (await checker.law(formula, context)).witnesses[state];
    if (witness === undefined) return examples;
    const instance = at((name) => witness.get(name) ?? 0n);
    return { remark: `The smallest case that ${holds ? 'works' : 'breaks it'} is ${instance.values}.`, instances: [instance] };
  }
  if (occurrencesOf(formula).length === 0) return { remark: `It does not depend on ${names}.`, instances: [at(() => 0n)] };
  if (oneValueSettles) {
    const least = await leastPassing(async (value) => (await holdsHere(at(() => value).body)) === holds);
    return {
      remark: `The ${holds ? `least ${names} that is enough` : `smallest ${names} that breaks it`} is ${least}.`,
      instances: [at(() => least)],
    };
  }
  if (holds === isIncreasing(formula))
    return { remark: `Raising ${names} cannot change that, so ${names} = 0 settles it.`, instances: [at(() => 0n)] };
  if (holds) return examples;
  return { remark: `No ${names} is enough, however large; here is an example.`, instances: [at(() => 10n * largestCount(body))] };
}

function largestCount(formula: Formula): bigint {
  const own = formula.kind === 'strategic' ? [...formula.ours, ...formula.theirs].map((count) => count.constant) : [];
  return [...own, ...childrenOf(formula).map(largestCount)].reduce(larger, 1n);
}
