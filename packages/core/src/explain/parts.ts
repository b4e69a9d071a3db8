/** The parts of a formula on which its truth at a state rests. */
import type { Checker } from '../checking/checker.js';
import { verify } from '../checking/verdict.js';
import type { Context } from '../decide/solver.js';
import { assign, assignAll, type Values } from '../logic/assign.js';
import { isMonotone, linkedBlock } from '../logic/binding.js';
import {
  isOptimum,
  isQuantifier,
  negatesChild,
  partsOf,
  type Connective,
  type Formula,
  type Optimum,
  type Query,
  type Strategic,
} from '../logic/formula.js';
import { amountAt } from '../logic/piecewise.js';
import { instancesOf } from './instances.js';

export class Parts {
  constructor(
    private readonly checker: Checker,
    private readonly context: Context,
  ) {}

  async holds(formula: Formula, state: number): Promise<boolean> {
    return (await this.checker.extension(formula, this.context))[state] === 1;
  }

  /** The places of the operands: one if one decides the connective alone, else all of them, the literals last. */
  async deciding(formula: Connective, state: number): Promise<number[]> {
    const holds = await this.holds(formula, state);
    const literal = (place: number): number => Number(isLiteral(formula.operands[place]));
    const places = [...formula.operands.keys()];
    if (formula.kind === 'iff' || holds === (formula.kind === 'and')) return places.sort((a, b) => literal(a) - literal(b));
    for (const place of places.sort((a, b) => literal(b) - literal(a))) {
      if ((await this.holds(formula.operands[place], state)) === (holds !== negatesChild(formula, place))) return [place];
    }
    throw new Error('A connective disagrees with its operands.');
  }

  /** If a formula fails at some values of its free variables: the conjunct to blame, as it was written, if it has conjuncts. */
  async failingConjunct(formula: Formula, values: Values, state: number): Promise<Formula | undefined> {
    if (await this.holds(assignAll(formula, values), state)) return undefined;
    if (formula.kind === 'check') return this.failingConjunct(formula.formula, values, state);
    if (formula.kind === 'implies') return this.failingConjunct(formula.operands[formula.operands.length - 1], values, state);
    if (formula.kind === 'forall' && !isMonotone(formula)) {
      const witness = (await this.checker.quantifierBlock(assignAll(formula, values), this.context)).witnesses[state];
      const { variables, body } = linkedBlock(formula);
      const whole = witness !== undefined && variables.every((name) => witness.has(name));
      return whole ? this.failingConjunct(body, new Map([...values, ...witness]), state) : undefined;
    }
    for (const operand of formula.kind === 'and' ? formula.operands : []) {
      if (await this.holds(assignAll(operand, values), state)) continue;
      return operand.kind === 'check' ? operand : ((await this.failingConjunct(operand, values, state)) ?? operand);
    }
    return undefined;
  }

  /** A query's first strategic operator, with its variables set as the explanation at the initial state sets them. */
  async firstOperator(query: Query): Promise<Strategic | undefined> {
    if (query.kind === 'strategic') return query;
    const { initial } = this.checker.model.source;
    if (!isOptimum(query))
      return this.firstOf(isQuantifier(query) ? await this.example(query, initial) : partsOf(query), (part) =>
        this.firstOperator(part),
      );
    const { answers } = await verify(this.checker, { name: '', query }, this.context);
    const amount = amountAt(answers[initial].amount ?? [], new Map());
    return this.firstOperator(typeof amount === 'bigint' ? assign(query.body, query.variable, amount) : atTheLimit(query));
  }

  /** The game that we must go on to win for a formula to hold at a state. Undefined if the labels settle it, or only games that we must lose. */
  async nestedOperator(formula: Formula, state: number): Promise<Strategic | undefined> {
    const within = (parts: readonly Formula[]): Promise<Strategic | undefined> =>
      this.firstOf(parts, (part) => this.nestedOperator(part, state));
    if (formula.kind === 'strategic') return formula;
    if (formula.kind === 'check') return within([formula.formula]);
    if (isQuantifier(formula)) return within(await this.example(formula, state));
    if (!('operands' in formula) || formula.kind === 'iff') return undefined;
    const places = (await this.deciding(formula, state)).filter((place) => !negatesChild(formula, place));
    return within(places.map((place) => formula.operands[place]));
  }

  private async example(formula: Formula & { kind: 'exists' | 'forall' }, state: number): Promise<Formula[]> {
    const { instances } = await instancesOf(this.checker, formula, state, this.context);
    return instances.slice(instances.length >> 1, (instances.length >> 1) + 1).map(({ body }) => body);
  }

  private async firstOf(
    parts: readonly Formula[],
    find: (part: Formula) => Promise<Strategic | undefined>,
  ): Promise<Strategic | undefined> {
    for (const part of parts) {
      await this.context.budget.pause();
      const operator = await find(part);
      if (operator !== undefined) return operator;
    }
    return undefined;
  }
}

/** The quantified formula that shows an answer which is not a number. */
export function atTheLimit(query: Optimum): Formula {
  return { ...query, kind: query.kind === 'max' && isMonotone(query) ? 'forall' : 'exists' };
}

export function isLiteral(formula: Formula): boolean {
  return ['truth', 'proposition', 'condition', 'state condition'].includes(
    (formula.kind === 'not' ? formula.operand : formula).kind,
  );
}
