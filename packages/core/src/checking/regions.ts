/** The meaning of a formula with free variables: for each state, the condition on them under which it holds there. */
import { and, conjunctsOf, differ, not, or, quantified, truth } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { parameter } from '../arithmetic/variables.js';
import { withoutQuantifiers } from '../decide/eliminate.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import { freeVariables, isMonotone, linkedBlock, parametersOf } from '../logic/binding.js';
import { isArithmetic, isQuantifier, negatesChild, type Connective, type Formula, type Quantifier } from '../logic/formula.js';
import { nf } from '../logic/normal-form.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { casesOf, type Case, type Trial } from './cases.js';
import type { StateSet } from './state-set.js';

/** By state. States with the same condition mostly share one object. */
export type Regions = readonly Condition[];

/** What `RegionFinder` needs of the checker. */
export interface PointChecker {
  readonly model: DeterministicModel;
  readonly size: number;
  keyOf(formula: Formula): string;
  /** The extension of a formula that has no free variable, or at a trial's values. */
  extension(formula: Formula, context: Context, trial?: Trial): Promise<StateSet>;
}

/** How many states' worth of regions to keep. */
const MOST_REMEMBERED_STATES = 2_000_000;

export class RegionFinder {
  private readonly known = new Map<string, Regions>();

  constructor(private readonly checker: PointChecker) {}

  /** The conditions are exact wherever `within` holds, and say nothing elsewhere. */
  async of(formula: Formula, within: Condition, context: Context): Promise<Regions> {
    const normal = nf(formula);
    const domain = about(within, (variable) => freeVariables(normal).has(variable));
    const key = `${this.checker.keyOf(normal)}|${domain.key}`;
    const regions = this.known.get(key) ?? (await this.find(normal, domain, context));
    if (this.known.size * (this.checker.size + 100) > MOST_REMEMBERED_STATES) this.known.clear();
    this.known.set(key, regions);
    return regions;
  }

  private async find(formula: Formula, domain: Condition, context: Context): Promise<Regions> {
    await context.budget.pause();
    const { checker } = this;
    const variables = [...freeVariables(formula)];
    if (variables.length === 0) return Array.from(await checker.extension(formula, context), (member) => truth(member === 1));
    if (formula.kind === 'condition') return new Array<Condition>(checker.size).fill(formula.condition);
    if (formula.kind === 'state condition') return Array.from(formula.chosen, (place) => formula.conditions[place]);
    if (formula.kind === 'check') return this.of(formula.formula, domain, context);
    if (formula.kind === 'not') return pointwise([await this.of(formula.operand, domain, context)], ([operand]) => not(operand));
    if (formula.kind !== 'strategic' && 'operands' in formula) return this.ofConnective(formula, domain, context);
    if (isQuantifier(formula) && !isMonotone(formula)) return this.ofBlock(formula, domain, context);
    const solve = (trial: Trial): Promise<StateSet> => checker.extension(formula, context, trial);
    const subject = { formula, state: checker.model.source.initial };
    const coverage = {
      variables,
      domain,
      solve,
      seeksWitness: false,
      winsSuffice: false,
      subject,
      stillWanted: () => () => true,
    };
    return joined(await casesOf(coverage, context), checker.size, context);
  }

  /** In `n <= 20 => φ`, the game need not be solved beyond 20. */
  private async ofConnective(formula: Connective, domain: Condition, context: Context): Promise<Regions> {
    const { kind, operands } = formula;
    const parts: Regions[] = [];
    let undecided = domain;
    for (const place of arithmeticFirst(operands)) {
      const regions = await this.of(operands[place], undecided, context);
      parts[place] = negatesChild(formula, place) ? await pointwise([regions], ([premise]) => not(premise)) : regions;
      if (kind !== 'iff' && isArithmetic(operands[place]))
        undecided = and([undecided, kind === 'and' ? parts[place][0] : not(parts[place][0])]);
    }
    if (kind === 'iff') return pointwise(parts, (sides) => sides.reduce((left, right) => not(differ(left, right))));
    return pointwise(parts, kind === 'and' ? and : or);
  }

  private async ofBlock(formula: Quantifier, domain: Condition, context: Context): Promise<Regions> {
    const { variables, range, body } = linkedBlock(formula);
    const inner = await this.of(body, and([range, about(domain, (variable) => !variables.includes(variable))]), context);
    return pointwise([inner], async ([region]) => {
      const matrix = formula.kind === 'exists' ? and([range, region]) : or([not(range), region]);
      const block = variables.reduce((rest, name) => quantified(formula.kind, parameter(name), rest), simplify(matrix));
      return simplify(await withoutQuantifiers(block, context));
    });
  }
}

/** The places of some formulas, those that need no game first. */
export function arithmeticFirst(formulas: readonly Formula[]): number[] {
  return [...formulas.keys()].sort((a, b) => Number(isArithmetic(formulas[b])) - Number(isArithmetic(formulas[a])));
}

/** The conjuncts that use only some variables. */
export function about(condition: Condition, isKept: (variable: string) => boolean): Condition {
  return and(conjunctsOf(condition).filter((part) => parametersOf(part).every(isKept)));
}

/** Combines the conditions at each state, once for each distinct combination. */
export async function pointwise<Result>(
  lists: readonly Regions[],
  combine: (conditions: Condition[]) => Result | Promise<Result>,
): Promise<Result[]> {
  const numbers = new Map<string, number>();
  const numberOf = ({ key }: Condition): number => numbers.get(key) ?? (numbers.set(key, numbers.size), numbers.size - 1);
  const known = new Map<string, Result>();
  const results: Result[] = [];
  for (let state = 0; state < lists[0].length; state++) {
    const conditions = lists.map((regions) => regions[state]);
    const key = conditions.map(numberOf).join();
    if (!known.has(key)) known.set(key, await combine(conditions));
    results.push(known.get(key) as Result);
  }
  return results;
}

/** The cases cover the domain, so a state's region is both the cases that it wins, and all but those that it loses. */
export async function joined(cases: readonly Case[], size: number, { budget }: Context): Promise<Regions> {
  const known = new Map<string, Condition>();
  const regions: Condition[] = [];
  for (let state = 0; state < size; state++) {
    const key = cases.map(({ states }) => states[state]).join('');
    if (!known.has(key)) {
      await budget.pause();
      const [lost, won] = [0, 1].map((member) =>
        cases.filter(({ states }) => states[state] === member).map((each) => each.region),
      );
      known.set(key, wonIn(won, lost));
    }
    regions.push(known.get(key) as Condition);
  }
  return regions;
}

function wonIn(won: readonly Condition[], lost: readonly Condition[]): Condition {
  if (lost.length === 0 || won.length === 0) return truth(lost.length === 0);
  const [inside, outside] = [or(won), or(lost)];
  return simplify(inside.size <= outside.size ? inside : not(outside));
}
