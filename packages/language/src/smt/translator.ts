/**
 * An expression in SMT-LIB, operator by operator as it was written. It shares nothing with the checker's arithmetic. Only
 * indices, ranges, constant factors and the values of names come from the evaluator.
 */
import { arithmetic, smt } from '#core';
import type { Environment } from '../expansion/environment.js';
import { forEachCombination } from '../expansion/family.js';
import { Fault } from '../expansion/value.js';
import type * as ast from '../generated/ast.js';
import { isOpen, type Local } from '../scope.js';
import { chainOf, plain, type Chain } from '../syntax/operators.js';
import { FILE_START } from '../syntax/source.js';

type Part = ast.Expression | Chain<ast.Expression>;

/** Undefined for a part with a fault, which in a sound file some constant makes irrelevant. */
type Text = string | undefined;

export class Translator {
  /** The actions that some agent may take at the state in hand. The others count 0. */
  taken: ReadonlySet<number> = new Set();
  /** What a definition's parameter or a quantified variable stands for. */
  private readonly meanings = new Map<Local, Text>();
  private depth = 0;

  constructor(private readonly environment: Environment) {}

  text(part: Part): Text {
    this.environment.budget.spend(1);
    switch (part.$type) {
      case 'NumberLiteral':
        return String(part.value);
      case 'TruthLiteral':
        return plain(part.value);
      case 'ExpectedWord':
        return undefined;
      case 'Group':
        return this.text(part.inner);
      case 'Logic':
      case 'Arithmetic':
        return this.text(chainOf(part));
      case 'ValueUse':
        return this.ofName(part);
      case 'Negative':
      case 'Not':
        return this.over([part.operand], (operand) => smt.apply(part.$type === 'Not' ? 'not' : '-', operand));
      case 'Builtin':
        return this.over(part.arguments, (operands) =>
          part.operator === 'abs' ? smt.apply('abs', operands) : smt.extreme(part.operator, operands),
        );
      case 'Conditional': {
        const test = this.constant(part.condition);
        if (typeof test === 'boolean') return this.text(test ? part.whenTrue : part.whenFalse);
        return this.over([part.condition, part.whenTrue, part.whenFalse], (operands) => smt.apply('ite', operands));
      }
      case 'Quantified': {
        const name = `q.${++this.depth}`;
        this.meanings.set(part.variable, name);
        this.environment.evaluator.cellOf(part.variable).value = NOT_CONSTANT;
        const body = this.text(part.body);
        this.depth--;
        return body && smt.quantified(plain(part.quantifier) as 'exists' | 'forall', [name], body);
      }
      case 'Aggregate':
        return this.ofAggregate(part);
      case 'Chain':
        return this.ofChain(part);
    }
  }

  /** Its value, if it is the same in every round. */
  constant(part: Part): bigint | boolean | undefined {
    const value = this.environment.evaluator.compile(part)();
    return typeof value === 'object' ? undefined : value;
  }

  private over(parts: readonly Part[], join: (operands: string[]) => string): Text {
    const operands = parts.map((part) => this.text(part));
    return operands.includes(undefined) ? undefined : join(operands as string[]);
  }

  private ofName(use: ast.ValueUse): Text {
    const { environment } = this;
    const target = use.target.ref;
    if (target?.$type === 'Definition') {
      const given = use.arguments.map((argument) => ({
        text: this.text(argument),
        value: this.constant(argument) ?? NOT_CONSTANT,
      }));
      target.parameters.forEach((parameter, i) => {
        this.meanings.set(parameter, given[i].text);
        environment.evaluator.cellOf(parameter).value = given[i].value;
      });
      return this.text(target.body);
    }
    if (target?.$type === 'Variable') return this.meanings.get(target);
    if (isOpen(target)) return smt.symbol('p', target.name);
    if (target?.$type !== 'Action') {
      const value = this.constant(use);
      return typeof value === 'bigint' ? smt.numeral(value) : value?.toString();
    }
    const { families, names } = environment.catalogue('Action');
    const indices = environment.evaluator.integers(use.indices)();
    const action = indices instanceof Fault ? indices : families.get(target)?.find(indices, () => FILE_START);
    return typeof action !== 'number' ? undefined : this.taken.has(action) ? smt.symbol('a', names[action]) : '0';
  }

  private ofAggregate({ operator, binders, body }: ast.Aggregate): Text {
    const { evaluator, budget } = this.environment;
    const parts: Text[] = [];
    if (forEachCombination(evaluator.dimensions(binders), budget, () => void parts.push(this.text(body))) !== undefined)
      parts.push(undefined);
    if (operator === 'all' || operator === 'any') return junction(operator === 'all', parts);
    return parts.includes(undefined)
      ? undefined
      : smt.sum(parts.map((part) => (operator === 'sum' ? `${part}` : `(ite ${part} 1 0)`)));
  }

  private ofChain({ level, operands, operators }: Chain<ast.Expression>): Text {
    const texts = operands.map((operand) => this.text(operand));
    if (level === 'and' || level === 'or') return junction(level === 'and', texts);
    if (level === 'implies')
      return junction(
        false,
        texts.map((text, i) => text && (i < texts.length - 1 ? `(not ${text})` : text)),
      );
    if (level === 'comparison') {
      const links = operators.map(
        (relation, i) => texts[i] && texts[i + 1] && `(${RELATIONS[relation] ?? relation} ${texts[i]} ${texts[i + 1]})`,
      );
      return junction(true, links);
    }
    if (texts.includes(undefined)) return undefined;
    if (level === 'iff') return texts.reduce((left, right) => `(= ${left} ${right})`);
    if (level === 'sum') return smt.sum(texts.map((text, i) => (operators[i - 1] === '-' ? `(- ${text})` : `${text}`)));

    // Linear arithmetic wants a numeral as one factor of a product, and as a divisor.
    const numeralOf = (part: Part): Text => {
      const value = this.constant(part);
      return typeof value === 'bigint' ? smt.numeral(value) : undefined;
    };
    return texts.reduce((left, right, i) => {
      const factor = numeralOf(operands[i]);
      if (operators[i - 1] !== '*')
        return left && factor && /^[1-9]/.test(factor)
          ? `(${operators[i - 1] === '/' ? 'div' : 'mod'} ${left} ${factor})`
          : undefined;
      if (factor !== undefined) return left && `(* ${left} ${factor})`;
      const before = numeralOf(
        i === 1 ? operands[0] : { $type: 'Chain', level, operands: operands.slice(0, i), operators: operators.slice(0, i - 1) },
      );
      return before && `(* ${before} ${right})`;
    });
  }
}

const RELATIONS: Record<string, string | undefined> = { '==': '=', '!=': 'distinct' };

/** It stands in a cell for whatever differs from round to round, and makes no expression that reads it constant. */
const NOT_CONSTANT = arithmetic.variable(arithmetic.boundVariable(0));

/** A part with a fault is left out, since the others then decide it. */
function junction(isAnd: boolean, parts: readonly Text[]): Text {
  const sound = parts.filter((part) => part !== undefined);
  if (sound.length === 0 && parts.length > 0) return undefined;
  return sound.length <= 1 ? (sound.at(0) ?? String(isAnd)) : smt.apply(isAnd ? 'and' : 'or', sound);
}
