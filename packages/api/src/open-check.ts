/** A check that leaves parameters open: its formula, and the ordinary check that it stands for at each of their values. */
import {
  Engine,
  answersOf,
  arithmetic,
  checkAt,
  illustration,
  isTrueAt,
  printAnswer,
  shortCondition,
  valuationOf,
  verify,
  whereRelevant,
  type Answer,
  type Check,
  type Checker,
  type Condition,
  type Context,
  type Values,
  type Verdict,
} from '#core';
import type { ParameterValues } from '#types';
import { valuesInWords } from '#words';
import { InputError } from './errors.js';

export interface Solved {
  readonly verdict: Verdict;
  /** The answer at the initial state, and the domain, in their short forms. */
  readonly answer: Answer;
  readonly domain: Condition;
  /** A value for each open parameter. */
  readonly instance: Values;
}

export class OpenCheck {
  readonly parameters: readonly string[];
  private readonly domain: Condition;
  private solved: Solved | undefined;

  constructor(
    readonly check: Check,
    open: NonNullable<Check['open']>,
    private readonly checker: Checker,
    private readonly engine: Engine,
  ) {
    ({ parameters: this.parameters, domain: this.domain } = open);
  }

  async solve(context: Context): Promise<Solved> {
    if (this.solved !== undefined) return this.solved;
    const verdict = await verify(this.checker, this.check, context);
    const { initial } = this.checker.model.source;
    const answer = await this.engine.shortAnswer(verdict.answers[initial], this.domain, context);
    const { holds: domain } = await this.engine.shortAnswer({ holds: this.domain }, arithmetic.TRUE, context);
    const shown = verdict.counterexample
      ? arithmetic.pinned(valuationOf(verdict.counterexample))
      : await whereRelevant(this.checker, this.check.query, initial, this.domain, context);
    const instance = await illustration(answer, this.parameters, arithmetic.and([domain, shown]), context);
    return (this.solved = { verdict, answer, domain, instance });
  }

  async formulaAt(state: number, context: Context): Promise<string> {
    const answers = await answersOf(this.checker, this.check.query, this.domain, state, context);
    return printAnswer(await this.engine.shortAnswer(answers[state], this.domain, context), this.parameters);
  }

  /** The given values, and those of the instance for the rest. Throws an `InputError` if they lie outside the domain. */
  async valuesFrom(given: ParameterValues, context: Context): Promise<Values> {
    const unknown = Object.keys(given).find((name) => !this.parameters.includes(name));
    if (unknown !== undefined)
      throw new InputError(`${this.check.name} has no open parameter named ${unknown}. It has ${this.parameters.join(', ')}.`);
    const values = new Map<string, bigint>();
    for (const name of this.parameters) {
      const value = Object.hasOwn(given, name) ? given[name] : ((await this.solve(context)).instance.get(name) ?? 0n).toString();
      if (!(typeof value === 'number' ? Number.isSafeInteger(value) && value >= 0 : /^\d+$/.test(value)))
        throw new InputError(`${name} must be a whole number, 0 or more, not ${JSON.stringify(value)}.`);
      values.set(name, BigInt(value));
    }
    if (await isTrueAt(this.domain, valuationOf(values), context)) return values;
    const domain = printAnswer({ holds: await shortCondition(this.domain, arithmetic.TRUE, context) }, this.parameters);
    throw new InputError(`${this.check.name} speaks only of values with ${domain}, and so not of ${valuesInWords(values)}.`);
  }

  async at(given: ParameterValues, context: Context): Promise<{ check: Check; values: Values }> {
    const values = await this.valuesFrom(given, context);
    return { check: checkAt(this.check, values), values };
  }
}
