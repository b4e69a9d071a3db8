/** The paper's Algorithms 1 to 4 as printed: one PrF for each state and round, on Z3's `qsat`, with no cache. */
import {
  plainKindOf,
  arithmetic,
  nf,
  splitPrefix,
  type Condition,
  type Formula,
  type Model,
  type Prefix,
  type Solver,
  type State,
  type Strategic,
} from '#core';
import { prf } from './prf.js';

const { not, or } = arithmetic;

export class OutOfTime extends Error {}

export class Baseline {
  constructor(
    private readonly model: Model,
    private readonly solver: Solver,
    private readonly deadline: number,
  ) {}

  /** The state extension of a formula that has no linked variable. */
  async globalMC(formula: Formula): Promise<boolean[]> {
    const { states } = this.model;
    if (formula.kind === 'truth') return states.map(() => formula.value);
    if (formula.kind === 'proposition') return states.map(({ labels }) => labels.includes(formula.index));
    if (formula.kind === 'check') return this.globalMC(nf(formula.formula));
    if (formula.kind === 'not') return (await this.globalMC(formula.operand)).map((holds) => !holds);

    const { prefix, operator } = splitPrefix(formula);
    const operands: boolean[][] = [];
    for (const operand of (operator ?? (formula as Strategic)).operands) operands.push(await this.globalMC(operand));
    if (operator === undefined) {
      const combine = (a: boolean, b: boolean): boolean =>
        ({ and: a && b, or: a || b, implies: !a || b, iff: a === b })[formula.kind as 'and'];
      return operands.reduceRight((right, left) => left.map((holds, state) => combine(holds, right[state])));
    }

    const goal = operands[operands.length - 1];
    const temporal = plainKindOf(operator.objective);
    if (temporal === undefined || operator.second) throw new Error("The paper's algorithm has no such operator.");
    if (temporal === 'X') return this.preImg(operator, prefix, goal);
    let [previous, current] = [states.map(() => temporal === 'G'), goal];
    while (current.some((holds, state) => holds !== previous[state])) {
      previous = current;
      const image = await this.preImg(operator, prefix, previous);
      current = image.map((forced, state) =>
        temporal === 'G' ? forced && goal[state] : goal[state] || (forced && (temporal === 'F' || operands[0][state])),
      );
    }
    return current;
  }

  private async preImg({ ours, theirs }: Strategic, prefix: Prefix, target: readonly boolean[]): Promise<boolean[]> {
    const image: boolean[] = [];
    for (const state of this.model.states) {
      const condition = prf(guardInto(state, target), {
        actions: this.model.actions.length,
        available: state.available,
        prefix,
        ours,
        theirs,
      });
      const { kind } = await this.solver.solve({
        condition,
        method: 'qsat',
        milliseconds: Infinity,
        abandoned: () => performance.now() > this.deadline,
      });
      if (kind !== 'sat' && kind !== 'unsat') throw new OutOfTime(kind);
      image.push(kind === 'sat');
    }
    return image;
  }
}

export function guardInto({ transitions }: State, target: readonly boolean[]): Condition {
  const otherwise = not(or(transitions.flatMap(({ guard }) => (guard === 'otherwise' ? [] : [guard]))));
  return or(
    transitions
      .filter((each) => each.target !== undefined && target[each.target])
      .map(({ guard }) => (guard === 'otherwise' ? otherwise : guard)),
  );
}
