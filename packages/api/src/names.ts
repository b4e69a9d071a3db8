/** Between the numbers that `core` uses and the names and JSON values that users see. */
import { arithmetic, type Amount, type LinearMove, type Model, type Move as CoreMove, type Term, type Values } from '#core';
import { valueTexts, type Expansion } from '#language';
import type { Exact, Move, ParameterValues, Valuation, Valuations, Value } from '#types';
import { exact } from '#words';
import { InputError } from './errors.js';

export function valueOf(amount: Amount): Value {
  return typeof amount === 'bigint' ? exact(amount) : amount;
}

export function exactValues(values: Values): ParameterValues {
  return Object.fromEntries([...values].map(([name, value]) => [name, exact(value)]));
}

export function agentsOf(value: Exact, what: string): bigint {
  const whole = typeof value === 'number' ? Number.isSafeInteger(value) && value >= 0 : /^\d+$/.test(value);
  if (!whole) throw new InputError(`${what} must be a whole number of agents, 0 or more, not ${JSON.stringify(value)}.`);
  return BigInt(value);
}

export class Names {
  private stateNumbers: Map<string, number> | undefined;

  constructor(
    readonly model: Model,
    private readonly variables: Expansion['variables'],
  ) {}

  /** Undefined in a model without variables. */
  valuation(state: number): Valuation | undefined {
    const { valuation } = this.model.states[state];
    const { members, layouts } = this.variables;
    return (
      valuation && { declared: members[valuation.member], variables: Object.fromEntries(valueTexts(layouts, valuation.values)) }
    );
  }

  /** As a field to spread, which is left out in a model without variables. */
  valuations(states: Iterable<number>): { valuations?: Valuations } {
    const entries = [...states].flatMap((state) =>
      this.model.states[state].valuation ? [[this.state(state), this.valuation(state)]] : [],
    );
    return entries.length === 0 ? {} : { valuations: Object.fromEntries(entries) };
  }

  state(state: number): string {
    return this.model.states[state].name;
  }

  stateNumber(name: string): number {
    const state = (this.stateNumbers ??= new Map(this.model.states.map((each, number) => [each.name, number]))).get(name);
    if (state === undefined) throw new InputError(`There is no state named ${name}.`);
    return state;
  }

  /** `yes`, or with types `elected.yes`. */
  key(type: number, action: number): string {
    return this.model.types.length === 0 ? this.model.actions[action] : `${this.model.types[type]}.${this.model.actions[action]}`;
  }

  move(move: CoreMove): Move {
    return Object.fromEntries(this.entries(move).map(([key, agents]) => [key, exact(agents)]));
  }

  moveInWords(move: CoreMove): string {
    return (
      this.entries(move)
        .map(([key, agents]) => `${agents} ${key}`)
        .join(', ') || 'all idle'
    );
  }

  linearMove(move: LinearMove): Record<string, string> {
    return Object.fromEntries(this.entries(move).map(([key, agents]) => [key, this.term(agents)]));
  }

  /** Such as `(2 * f + 1) sign`. */
  linearMoveInWords(move: LinearMove): string {
    const parts = Object.entries(this.linearMove(move)).map(
      ([key, agents]) => `${agents.includes(' ') ? `(${agents})` : agents} ${key}`,
    );
    return parts.join(', ') || 'all idle';
  }

  private term(term: Term): string {
    return arithmetic.printTerm(term, { order: this.model.parameters });
  }

  private entries<Agents>(move: readonly ReadonlyMap<number, Agents>[]): [string, Agents][] {
    return move.flatMap((taken, type) =>
      [...taken].sort(([a], [b]) => a - b).map(([action, agents]): [string, Agents] => [this.key(type, action), agents]),
    );
  }
}
