/** The part of the product of a model and an automaton that plays can reach, from any state. */
import type { StateSet } from '../checking/state-set.js';
import type { Budget } from '../decide/budget.js';
import type { Objective } from '../logic/objective.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { Automaton, LOST, WON } from './automaton.js';
import { tooLarge } from './normalise.js';

const MOST_POSITIONS = 3_000_000;
const MOST_STEPS = 30_000_000;

/** A position is a state, with the automaton's state once it has read that one. */
export class Product {
  /** By position. */
  readonly states: number[] = [];
  readonly memories: number[] = [];
  readonly predecessors: number[][] = [];
  /** In the order of the state's `targets`. Empty where the play is settled. */
  readonly successors: (readonly number[])[] = [];
  /** By state. */
  readonly starts: number[] = [];
  readonly targets: readonly (readonly number[])[];
  private readonly numbers = new Map<number, number>();

  private constructor(
    readonly automaton: Automaton,
    model: DeterministicModel,
  ) {
    this.targets = model.edges.map((edges) => [...new Set(edges.map(({ target }) => target))]);
  }

  static async of(
    model: DeterministicModel,
    objective: Objective,
    operands: readonly StateSet[],
    budget: Budget,
  ): Promise<Product> {
    const automaton = new Automaton(objective);
    const product = new Product(automaton, model);
    const { states, memories, predecessors, successors, starts, targets } = product;
    const letters = targets.map((_, state) => automaton.letter(operands.map((operand) => operand[state] === 1)));
    for (const state of targets.keys()) starts.push(product.position(state, automaton.step(automaton.initial, letters[state])));
    for (let position = 0, steps = 0; position < states.length; position++) {
      if (position % 256 === 0) await budget.pause();
      const onward = product.outcomeAt(position) === undefined ? targets[states[position]] : [];
      successors.push(onward.map((next) => product.position(next, automaton.step(memories[position], letters[next]))));
      for (const next of successors[position]) predecessors[next].push(position);
      if ((steps += onward.length) > MOST_STEPS || states.length > MOST_POSITIONS)
        throw tooLarge(
          `more than ${MOST_POSITIONS.toLocaleString('en')} positions, or ten times as many steps, together with the model`,
        );
    }
    return product;
  }

  get size(): number {
    return this.states.length;
  }

  /** Whether the objective is met, if nothing that follows can change that. */
  outcomeAt(position: number): boolean | undefined {
    const memory = this.memories[position];
    return memory === WON ? true : memory === LOST ? false : undefined;
  }

  after(position: number, state: number): number {
    return this.successors[position][this.targets[this.states[position]].indexOf(state)];
  }

  private position(state: number, memory: number): number {
    const key = memory * this.targets.length + state;
    let position = this.numbers.get(key);
    if (position === undefined) {
      this.numbers.set(key, (position = this.states.push(state) - 1));
      this.memories.push(memory);
      this.predecessors.push([]);
    }
    return position;
  }
}
