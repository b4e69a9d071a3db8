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
import { whereRelevant } from './relevant.js';

export interface Instances {
  /**
   * - `unused`: the variable does not occur. `zero`: raising it cannot change the truth. `least`: the smallest that settles it.
   * - `witness`: the same, for linked variables. `empty`: they have no values.
   * - `examples`: it is so at every value. `large`: no value is enough.
   */
  readonly chosen: 'unused' | 'zero' | 'least' | 'witness' | 'empty' | 'examples' | 'large';
  readonly variables: readonly string[];
  /** At the state each is as true or false as the quantified formula. */
  readonly instances: readonly Instance[];
}

/** The body at some values. */
interface Instance {
  readonly values: Values;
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
  const showing = (chosen: Instances['chosen'], ...values: bigint[]): Instances => ({
    chosen,
    variables: [name],
    instances: values.map(at),
  });
  if (occurrencesOf(formula).length === 0) return showing('unused', 0n);
  if (holds === (formula.kind === 'exists'))
    return showing('least', await leastPassing(async (value) => (await holdsHere(at(value).body)) === holds));
  if (holds === isIncreasing(formula)) return showing('zero', 0n);
  return holds ? showing('examples', ...EXAMPLES) : showing('large', 10n * largestCount(body));
}

async function linkedInstances(checker: Checker, formula: Quantifier, state: number, context: Context): Promise<Instances> {
  const { variables, range, body } = linkedBlock(formula);
  const witness = (await checker.quantifierBlock(formula, context)).witnesses[state];
  if (witness !== undefined) return { chosen: 'witness', variables, instances: [instanceAt(body, witness)] };

  const examples = new Map<string, Instance>();
  const shown = await whereRelevant(checker, body, state, range, context);
  for (const least of [...EXAMPLES, 0n]) {
    if (least === 0n && examples.size > 0) break;
    const large = variables.map((name) => atMost(constant(least), variable(parameter(name))));
    const point = await smallestSolution(and([shown, ...large]), variables.map(parameter), context);
    if (point !== undefined) examples.set([...point.values()].join(), instanceAt(body, valuesOf(point, variables)));
  }
  return { chosen: examples.size === 0 ? 'empty' : 'examples', variables, instances: [...examples.values()] };
}

function instanceAt(body: Formula, values: Values): Instance {
  return { values, body: assignAll(body, values) };
}

function largestCount(formula: Formula): bigint {
  const own = formula.kind === 'strategic' ? [...formula.ours, ...formula.theirs].map(({ term }) => term.constant) : [];
  return [...own, ...childrenOf(formula).map(largestCount)].reduce(larger, 1n);
}
