/** Global model checking: the state extension of a formula. */
import type { Condition } from '../arithmetic/syntax.js';
import { addMultiple, constant } from '../arithmetic/term.js';
import type { Context } from '../decide/solver.js';
import type { Oracle } from '../game/oracle.js';
import type { Question, Size } from '../game/question.js';
import { freeOccurrences, isLinked } from '../logic/binding.js';
import type { Connective, Count, Formula, Quantifier, Strategic } from '../logic/formula.js';
import { nf, splitPrefix, type NormalFormula, type Prefix } from '../logic/normal-form.js';
import { printFormula } from '../logic/print.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { solve, type Solution } from './fixpoints.js';
import { decideLinked, type LinkedResult, type Trial } from './linked.js';
import { setOf, type StateSet } from './state-set.js';

/** How many states' worth of solved games to keep, at five bytes each. */
const MOST_REMEMBERED_STATES = 4_000_000;

export class Checker {
  /** By printed formula, which within one model fixes the meaning. */
  private readonly solutions = new Map<string, Solution>();
  private readonly laws = new Map<string, LinkedResult>();
  private readonly named = new Map<string, StateSet>();

  constructor(
    readonly model: DeterministicModel,
    readonly oracle: Oracle,
  ) {}

  /** The states at which a formula without free variables holds. */
  extension(formula: Formula, context: Context): Promise<StateSet> {
    return this.globalMC(nf(formula), context, undefined);
  }

  /** The game of a normal formula that is one strategic operator, with any prefix. */
  async solution(formula: NormalFormula, context: Context, trial?: Trial): Promise<Solution> {
    const key = trial !== undefined && freeOccurrences(formula).length > 0 ? undefined : printFormula(formula);
    const known = key === undefined ? undefined : this.solutions.get(key);
    if (known !== undefined) return known;

    const { prefix, operator } = splitPrefix(formula) as { prefix: Prefix; operator: Strategic };
    const operands = await this.extensions(operator.operands, context, trial);
    const concrete = this.questionsOf(operator, prefix, trial?.values);
    const general =
      trial && [...operator.ours, ...operator.theirs].some((count) => placeIn(prefix, count) < 0 && count.variables.length > 0);
    const inGeneral = general ? this.questionsOf(operator, prefix, trial.variables) : undefined;
    const ask = async (state: number, guard: Condition): Promise<boolean> => {
      await context.budget.pause();
      const won = await this.oracle.wins(concrete(state, guard), context);
      if (inGeneral !== undefined) trial?.relyOn(state, inGeneral(state, guard), won);
      return won;
    };
    await context.budget.pause();
    const solution = await solve(this.model, operator.temporal, operands, (state, target) => {
      const guard = this.model.guardInto(state, (next) => target[next] === 1);
      return guard.kind === 'truth' ? guard.value : ask(state, guard);
    });
    if (this.solutions.size * (this.model.size + 100) > MOST_REMEMBERED_STATES) this.solutions.clear();
    if (key !== undefined) this.solutions.set(key, solution);
    return solution;
  }

  /** A block of quantifiers over linked variables, with its body. */
  async law(formula: Quantifier, context: Context): Promise<LinkedResult> {
    const key = printFormula(formula);
    const result =
      this.laws.get(key) ??
      (await decideLinked(formula, this, context, (body, trial) => this.globalMC(nf(body), context, trial)));
    this.laws.set(key, result);
    return result;
  }

  /** The operator's question at a state, for a guard. `linked` gives the variables that the prefix does not bind. */
  questionsOf(operator: Strategic, prefix: Prefix, linked?: Trial['values']): (state: number, guard: Condition) => Question {
    const sizeOf = (count: Count): Size => {
      if (placeIn(prefix, count) >= 0) return placeIn(prefix, count);
      return count.variables.reduce((size, { name, scale }) => {
        const value = linked?.get(name);
        if (value === undefined) throw new Error(`The variable ${name} has no quantifier.`);
        return addMultiple(size, scale, value);
      }, constant(count.constant));
    };
    const [ours, theirs] = [operator.ours.map(sizeOf), operator.theirs.map(sizeOf)];
    return (state, guard) => {
      const { available } = this.model.source.states[state];
      return {
        guard,
        ours: ours.map((size, type) => ({ actions: available[type], size })),
        theirs: theirs.map((size, type) => ({ actions: available[type], size })),
      };
    };
  }

  private async globalMC(formula: NormalFormula, context: Context, trial: Trial | undefined): Promise<StateSet> {
    const { size, source } = this.model;
    switch (formula.kind) {
      case 'truth':
        return setOf(size, () => formula.value);
      case 'proposition':
        return setOf(size, (state) => source.states[state].labels.includes(formula.index));
      case 'check': {
        const states = this.named.get(formula.name) ?? (await this.extension(formula.formula, context));
        this.named.set(formula.name, states);
        return states;
      }
      case 'not':
        return (await this.extensions([formula.operand], context, trial))[0].map((member) => 1 - member);
      case 'exists':
      case 'forall':
        return isLinked(formula)
          ? (await this.law(formula, context)).states
          : (await this.solution(formula, context, trial)).winning;
      case 'strategic':
        return (await this.solution(formula, context, trial)).winning;
      default: {
        // Every connective may be grouped to the right, as `=>` must be.
        let states: StateSet | undefined;
        for (const operand of formula.operands.toReversed()) {
          const [left] = await this.extensions([operand], context, trial);
          states = states?.map((right, state) => CONNECTIVES[formula.kind](left[state], right)) ?? left;
        }
        return states as StateSet;
      }
    }
  }

  /** The subformulas of a normal formula are normal, except inside a prefix. */
  private async extensions(formulas: readonly Formula[], context: Context, trial: Trial | undefined): Promise<StateSet[]> {
    const sets: StateSet[] = [];
    for (const formula of formulas) {
      await context.budget.pause();
      sets.push(await this.globalMC(formula as NormalFormula, context, trial));
    }
    return sets;
  }
}

const CONNECTIVES: Record<Connective['kind'], (left: number, right: number) => number> = {
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  implies: (left, right) => (1 - left) | right,
  iff: (left, right) => 1 - (left ^ right),
};

/** The place in the prefix of the quantifier over a count, or -1. Such a count has no other variable. */
function placeIn(prefix: Prefix, count: Count): number {
  return prefix.findIndex(({ variable }) => variable === count.variables[0]?.name);
}
