/** Global model checking: the state extension of a formula, under the semantics of the paper's Definition 12. */
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { fixing, substituteTerm, substituting } from '../arithmetic/traverse.js';
import { parameter } from '../arithmetic/variables.js';
import { isTrueAt } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import type { Oracle } from '../game/oracle.js';
import type { Question, GroupSize } from '../game/question.js';
import { freeVariables, isMonotone } from '../logic/binding.js';
import {
  isArithmetic,
  negatesChild,
  sidesInTurn,
  type Connective,
  type Count,
  type Formula,
  type Quantifier,
  type Strategic,
} from '../logic/formula.js';
import { FormulaKeys } from '../logic/keys.js';
import { nf, splitPrefix, type NormalFormula, type Prefix } from '../logic/normal-form.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import type { Trial } from './cases.js';
import type { Forces } from './fixpoints.js';
import { decideBlock, type BlockResult } from './quantifier-block.js';
import { RegionFinder, arithmeticFirst, pointwise, type PointChecker } from './regions.js';
import { solve, weightOf, type Solution } from './solution.js';
import { setOf, type StateSet } from './state-set.js';

/** How many states' worth of solved games to keep, at five bytes each. */
const MOST_REMEMBERED_STATES = 4_000_000;

export class Checker implements PointChecker {
  readonly regions = new RegionFinder(this);
  readonly keyOf = new FormulaKeys().of;
  private readonly solutions = new Map<string, Solution>();
  private remembered = 0;
  private readonly blocks = new Map<string, BlockResult>();
  private readonly named = new WeakMap<Formula, StateSet>();

  constructor(
    readonly model: DeterministicModel,
    readonly oracle: Oracle,
  ) {}

  get size(): number {
    return this.model.size;
  }

  /** The states at which a formula holds. Any free variables have their values in a trial. */
  extension(formula: Formula, context: Context, trial?: Trial): Promise<StateSet> {
    return this.globalMC(nf(formula), context, trial);
  }

  /** The game of a normal formula that is one strategic operator, with any prefix. */
  async solution(formula: NormalFormula, context: Context, trial?: Trial): Promise<Solution> {
    const key = trial === undefined ? this.keyOf(formula) : undefined;
    const known = key === undefined ? undefined : this.solutions.get(key);
    if (known !== undefined) return known;

    const { prefix, operator } = splitPrefix(formula) as { prefix: Prefix; operator: Strategic };
    const operands: StateSet[] = [];
    for (const operand of operator.operands) operands.push(await this.globalMC(operand as NormalFormula, context, trial));
    const concrete = this.questionsOf(operator, prefix, trial?.point);
    const general = trial && hasOwnVariables(operator, prefix) ? this.questionsOf(operator, prefix) : undefined;
    const ask = async (state: number, guard: Condition): Promise<boolean> => {
      await context.budget.pause();
      const truth = await this.oracle.wins(concrete(state, guard), context);
      const question = general && ((): Question => general(state, guard));
      if (question)
        trial?.relyOn({
          state,
          truth,
          question,
          region: (turn) => this.oracle.region(question(), turn),
          winsThroughout: (domain, turn) => this.oracle.winsThroughout(question(), domain, turn),
        });
      return truth;
    };
    // We win moving second exactly if the opponent, committing first, cannot force a state outside the target.
    const { second = false } = operator;
    const forces: Forces = (state, isTarget) => {
      const guard = this.model.guardInto(state, (next) => isTarget(next) !== second);
      return guard.kind === 'truth' ? guard.value !== second : ask(state, guard).then((truth) => truth !== second);
    };
    const solution = await solve(this.model, operator.objective, operands, forces, context.budget);
    if (key === undefined) return solution;
    if (this.remembered > MOST_REMEMBERED_STATES) this.solutions.clear();
    this.remembered = (this.solutions.size === 0 ? 0 : this.remembered) + weightOf(solution);
    this.solutions.set(key, solution);
    return solution;
  }

  /** A block of quantifiers over linked variables, with its body. It has no free variable. */
  async quantifierBlock(formula: Quantifier, context: Context): Promise<BlockResult> {
    const key = this.keyOf(formula);
    const result =
      this.blocks.get(key) ??
      (await decideBlock(formula, this.model, context, (body, trial) => this.extension(body, context, trial)));
    this.blocks.set(key, result);
    return result;
  }

  /** The question of the side that commits first, at a state and for a guard. A variable that has no value, here or at `point`, stays in it. */
  questionsOf(operator: Strategic, prefix: Prefix, point: Valuation = new Map()): (state: number, guard: Condition) => Question {
    const sizeOf = (count: Count): GroupSize =>
      placeIn(prefix, count) >= 0 ? placeIn(prefix, count) : substituteTerm(count.term, fixing(point));
    const [ours, theirs] = sidesInTurn(operator).map((side) => operator[side].map(sizeOf));
    const read = new Map([...point, ...valuesRead(operator)]);
    const guardOf = operator.reads === undefined || read.size === 0 ? undefined : substituting(fixing(read));
    return (state, guard) => {
      const { available } = this.model.source.states[state];
      return {
        guard: guardOf?.(guard) ?? guard,
        ours: ours.map((size, type) => ({ actions: available[type], size })),
        theirs: theirs.map((size, type) => ({ actions: available[type], size })),
      };
    };
  }

  /** Algorithm 4, which Theorem 4 proves correct. The subformulas of a normal formula are normal, except inside a prefix. */
  private async globalMC(formula: NormalFormula, context: Context, given: Trial | undefined): Promise<StateSet> {
    await context.budget.pause();
    const { size, source } = this.model;
    const trial = freeVariables(formula).size > 0 ? given : undefined;
    if (trial === undefined && freeVariables(formula).size > 0) throw new Error('A variable has no value.');
    if (trial !== undefined && isArithmetic(formula)) return this.byRegions(formula, context, trial);
    switch (formula.kind) {
      case 'truth':
        return setOf(size, () => formula.value);
      case 'condition': {
        const truth = await isTrueAt(formula.condition, new Map(), context);
        return setOf(size, () => truth);
      }
      case 'state condition': {
        if (trial !== undefined) return this.byRegions(formula, context, trial);
        const truths = await pointwise([formula.conditions], ([condition]) => isTrueAt(condition, new Map(), context));
        return setOf(size, (state) => truths[formula.chosen[state]]);
      }
      case 'proposition':
        return setOf(size, (state) => source.states[state].labels.includes(formula.index));
      case 'check': {
        const states = this.named.get(formula.formula) ?? (await this.extension(formula.formula, context, trial));
        if (trial === undefined) this.named.set(formula.formula, states);
        return states;
      }
      case 'not':
        return (await this.globalMC(formula.operand as NormalFormula, context, trial)).map((member) => 1 - member);
      case 'exists':
      case 'forall':
        if (isMonotone(formula)) return (await this.solution(formula, context, trial)).winning;
        return trial === undefined
          ? (await this.quantifierBlock(formula, context)).states
          : this.byRegions(formula, context, trial);
      case 'strategic':
        return (await this.solution(formula, context, trial)).winning;
      default:
        return this.connective(formula, context, trial);
    }
  }

  /** Arithmetic that decides the connective spares the other operands. */
  private async connective(formula: Connective, context: Context, trial: Trial | undefined): Promise<StateSet> {
    const { kind, operands } = formula;
    let states: StateSet | undefined;
    for (const place of arithmeticFirst(operands)) {
      const own = await this.globalMC(operands[place] as NormalFormula, context, trial);
      const next = negatesChild(formula, place) ? own.map((member) => 1 - member) : own;
      if (kind !== 'iff' && isArithmetic(operands[place]) && next[0] === (kind === 'and' ? 0 : 1)) return next;
      states = states?.map((member, state) => CONNECTIVES[kind](member, next[state])) ?? next;
    }
    return states as StateSet;
  }

  private async byRegions(formula: Formula, context: Context, trial: Trial): Promise<StateSet> {
    const regions = await this.regions.of(formula, trial.domain, context);
    const truths = await pointwise([regions], ([region]) => isTrueAt(region, trial.point, context));
    if (isArithmetic(formula)) trial.relyOn({ state: undefined, truth: truths[0], region: () => regions[0] });
    else truths.forEach((truth, state) => trial.relyOn({ state, truth, region: () => regions[state] }));
    return setOf(this.size, (state) => truths[state]);
  }
}

/** With the premises of `=>` negated, each is associative and commutative. */
const CONNECTIVES: Record<Connective['kind'], (left: number, right: number) => number> = {
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  implies: (left, right) => left | right,
  iff: (left, right) => 1 - (left ^ right),
};

/** The values that the operator gives the model's parameters. */
export function valuesRead({ reads }: Strategic): Valuation {
  return new Map([...(reads ?? [])].flatMap(([name, value]) => (value === undefined ? [] : [[parameter(name), value] as const])));
}

/** Whether its questions have variables that the prefix does not bind. */
function hasOwnVariables({ ours, theirs, reads }: Strategic, prefix: Prefix): boolean {
  const counted = [...ours, ...theirs].some((count) => count.variables.length > 0 && placeIn(prefix, count) < 0);
  return counted || [...(reads?.values() ?? [])].includes(undefined);
}

/** The place in the prefix of the quantifier over a count, or -1. Such a count has no other variable. */
function placeIn(prefix: Prefix, count: Count): number {
  return prefix.findIndex(({ variable }) => variable === count.variables[0]);
}
