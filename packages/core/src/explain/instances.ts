/** The values of a quantified variable that are worth showing, and what they show. */
import { atMost } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { larger } from '../arithmetic/integers.js';
import { constant, variable } from '../arithmetic/term.js';
import { parameter } from '../arithmetic/variables.js';
import type { Checker } from '../checking/checker.js';
import { leastPassing } from '../checking/optimum.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { assignAll, valuesOf, type Values } from '../logic/assign.js';
import { isIncreasing, isMonotone, linkedBlock, occurrencesOf } from '../logic/binding.js';
import { childrenOf, type Formula, type Quantifier } from '../logic/formula.js';

export interface Instances {
  /** A sentence on how these values were chosen. */
  readonly remark: string;
  /** At the state each is as true or false as the quantified formula. There is none if the variable has no value in its range. */
  readonly instances: readonly Instance[];
}

/** The body at some values, such as `n = 5`. */
interface Instance {
  readonly values: string;
  readonly body: Formula;
}

/** Shown where no single value proves the point. The verdict does not rest on them. */
const EXAMPLES = [1n, 5n, 20n];

export async function instancesOf(checker: Checker, formula: Quantifier, state: number, context: Context): Promise<Instances> {
  const holdsHere = async (instance: Formula): Promise<boolean> => (await checker.extension(instance, context))[state] === 1;
  const holds = await holdsHere(formula);
  if (!isMonotone(formula)) return linkedInstances(checker, formula, state, context);

  const { variable: name, body } = formula;
  const at = (value: bigint): Instance => instanceAt(body, new Map([[name, value]]));
  if (occurrencesOf(formula).length === 0) return { remark: `It does not depend on ${name}.`, instances: [at(0n)] };
  if (holds === (formula.kind === 'exists')) {
    const least = await leastPassing(async (value) => (await holdsHere(at(value).body)) === holds);
    return {
      remark: `The ${holds ? `least ${name} that is enough` : `smallest ${name} that breaks it`} is ${least}.`,
      instances: [at(least)],
    };
  }
  if (holds === isIncreasing(formula))
    return { remark: `Raising ${name} cannot change that, so ${name} = 0 settles it.`, instances: [at(0n)] };
  if (holds) return { remark: `That is decided for every ${name}.`, instances: EXAMPLES.map(at) };
  return { remark: `No ${name} is enough, however large; here is an example.`, instances: [at(10n * largestCount(body))] };
}

async function linkedInstances(checker: Checker, formula: Quantifier, state: number, context: Context): Promise<Instances> {
  const { variables, range, body } = linkedBlock(formula);
  const witness = (await checker.law(formula, context)).witnesses[state];
  if (witness !== undefined) {
    const instance = instanceAt(body, witness);
    return {
      remark: `The smallest case that ${formula.kind === 'exists' ? 'works' : 'breaks it'} is ${instance.values}.`,
      instances: [instance],
    };
  }
  const examples = new Map<string, Instance>();
  for (const least of [...EXAMPLES, 0n]) {
    if (least === 0n && examples.size > 0) break;
    const large = variables.map((name) => atMost(constant(least), variable(parameter(name))));
    const point = await smallestSolution(and([range, ...large]), variables.map(parameter), context);
    const instance = point && instanceAt(body, valuesOf(point, variables));
    if (instance !== undefined) examples.set(instance.values, instance);
  }
  const names = listed(variables);
  if (examples.size === 0) return { remark: `The assumptions and the counts leave no value for ${names}.`, instances: [] };
  return { remark: `That is decided for every ${names}.`, instances: [...examples.values()] };
}

function instanceAt(body: Formula, values: Values): Instance {
  return { values: valuesInWords(values), body: assignAll(body, values) };
}

/** Such as `n = 4, f = 1 and q = 3`. */
export function valuesInWords(values: Values): string {
  return listed([...values].map(([name, value]) => `${name} = ${value}`));
}

export function listed(items: readonly string[]): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

function largestCount(formula: Formula): bigint {
  const own = formula.kind === 'strategic' ? [...formula.ours, ...formula.theirs].map(({ term }) => term.constant) : [];
  return [...own, ...childrenOf(formula).map(largestCount)].reduce(larger, 1n);
}
