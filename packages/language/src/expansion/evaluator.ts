/** Compiles expressions to closures, because a family evaluates the same ones for each of its members. */
import type { AstNode } from 'langium';
import { arithmetic } from '#core';
import { quoted, shortened } from '#words';
import { DIVISION_BY_COUNTER, PRODUCT_OF_COUNTERS, wrongSort } from '../analysis/messages.js';
import type * as ast from '../generated/ast.js';
import { isOpen, type Local } from '../scope.js';
import { chainOf, plain, rangeOfPart, type Chain } from '../syntax/operators.js';
import { contains, rangeOf, spanning } from '../syntax/source.js';
import { forEachCombination, type Cell, type Dimension } from './family.js';
import type { Meanings, Offering } from './meanings.js';
import { JunctionBuilder, Operations } from './operations.js';
import {
  Fault,
  SILENT,
  fault,
  isNumeric,
  merge,
  sound,
  type Logical,
  type Numeric,
  type FaultCause,
  type Value,
} from './value.js';

type Part = ast.Expression | Chain<ast.Expression>;
export type Thunk<T> = () => T | Fault;

/** The level of a variable that is bound outside the expression: an index of a family, a state variable, or a definition's parameter. */
const OUTSIDE = -1;

export class Evaluator {
  /** The actions that may be counted. Undefined where everything must be constant. */
  offering: Offering | undefined;
  /** Turned off by a caller that compiles the parts of an expression one by one, where none can be known to be closed. */
  remembers = true;
  private quantifiers = 0;
  private readonly operations: Operations;
  private readonly cells = new Map<Local, Cell & { readonly level: number }>();
  private readonly bodies = new Map<ast.Definition, Thunk<Value>>();
  /** While compiling: how many binding constructs are open, and the outermost one whose variable has been read. */
  private level = 0;
  private outermost = Infinity;

  constructor(private readonly meanings: Meanings) {
    this.operations = new Operations(meanings.budget);
  }

  cellOf(local: Local, level = OUTSIDE): Cell & { readonly level: number } {
    let cell = this.cells.get(local);
    if (cell === undefined) this.cells.set(local, (cell = { value: SILENT, level }));
    return cell;
  }

  number(part: Part): Thunk<Numeric> {
    const code = this.compile(part);
    return () => {
      const value = code();
      return value instanceof Fault || isNumeric(value)
        ? value
        : fault('type', rangeOfPart(part), () => wrongSort('number', part));
    };
  }

  condition(part: Part): Thunk<Logical> {
    const code = this.compile(part);
    return () => {
      const value = code();
      return value instanceof Fault || !isNumeric(value)
        ? value
        : fault('type', rangeOfPart(part), () => wrongSort('condition', part));
    };
  }

  /** For an index, a bound of a range, or the value of a constant. */
  integer(node: ast.Expression): Thunk<bigint> {
    const code = this.number(node);
    return () => {
      const value = code();
      if (typeof value === 'bigint' || value instanceof Fault) return value;
      return fault(
        'type',
        rangeOf(node),
        'An index or a range must be constant, so it cannot count agents or use a quantified variable or an open parameter.',
      );
    };
  }

  integers(nodes: readonly ast.Expression[]): Thunk<readonly bigint[]> {
    const codes = nodes.map((node) => this.integer(node));
    return () => sound(codes.map((code) => code()));
  }

  dimensions(nodes: readonly (ast.Binder | ast.Index)[], level = OUTSIDE): Dimension[] {
    return nodes.map((node) => {
      const from = this.integer(node.from);
      const to = node.to === undefined ? from : this.integer(node.to);
      const range = (): FaultCause['range'] => spanning(rangeOf(node.from), rangeOf(node.to ?? node.from));
      const observe = this.meanings.emptyRanges.observer(node);
      return { from, to, range, observe, cell: node.$type === 'Binder' ? this.cellOf(node, level) : undefined };
    });
  }

  /** A part that reads no variable from outside itself is evaluated once for each offering. */
  compile(part: Part): Thunk<Value> {
    if (this.meanings.analysis.rejected.has(part as AstNode)) return () => SILENT;
    if (part.$type === 'Group') return this.compile(part.inner);
    if (part.$type === 'Logic' || part.$type === 'Arithmetic') return this.compile(chainOf(part));
    const before = this.outermost;
    this.outermost = Infinity;
    const code = this.translate(part);
    const closed = this.outermost >= this.level;
    this.outermost = Math.min(before, this.outermost);
    return closed && this.remembers && part.$type !== 'NumberLiteral' ? this.remembered(code) : code;
  }

  private remembered(code: Thunk<Value>): Thunk<Value> {
    let results: Map<Offering | undefined, Value> | undefined;
    let last: Value | undefined;
    let lastOffering: Offering | undefined;
    return () => {
      if (last === undefined || lastOffering !== this.offering) {
        // Most expressions only ever meet one offering, and need no map.
        if (last !== undefined) (results ??= new Map()).set(lastOffering, last);
        [last, lastOffering] = [results?.get(this.offering) ?? code(), this.offering];
      }
      return last;
    };
  }

  private translate(part: Exclude<Part, ast.Group | ast.Logic | ast.Arithmetic>): Thunk<Value> {
    const { operations } = this;
    switch (part.$type) {
      case 'NumberLiteral': {
        const value = this.meanings.budget.integer(part.value);
        return () => value;
      }
      case 'TruthLiteral':
        return () => plain(part.value) === 'true';
      case 'ExpectedWord':
        return () => fault('type', rangeOf(part), `Only a \`min\` or \`max\` check can expect ${quoted(part.word)}.`);
      case 'ValueUse':
        return this.use(part);
      case 'Negative': {
        const operand = this.number(part.operand);
        return () => operations.negative(operand());
      }
      case 'Not': {
        const operand = this.condition(part.operand);
        return () => operations.not(operand());
      }
      case 'Builtin': {
        const operands = part.arguments.map((argument) => this.number(argument));
        return this.paying(operands.length, () =>
          operations.builtin(
            part.operator,
            operands.map((operand) => operand()),
          ),
        );
      }
      case 'Conditional':
        return this.conditional(part);
      case 'Aggregate':
      case 'Quantified': {
        const level = this.level++;
        const code = part.$type === 'Aggregate' ? this.aggregate(part, level) : this.quantified(part, level);
        this.level--;
        return code;
      }
      case 'Chain':
        return this.paying(part.operands.length, part.level === 'product' ? this.product(part) : this.chain(part));
    }
  }

  private paying(steps: number, code: Thunk<Value>): Thunk<Value> {
    const { budget } = this.meanings;
    return () => {
      budget.spend(steps);
      return code();
    };
  }

  private use(use: ast.ValueUse): Thunk<Value> {
    const { meanings } = this;
    const target = use.target.ref;
    if (target === undefined || !meanings.analysis.isUsable(target)) return () => SILENT;
    if (target.$type === 'Definition') return this.call(use, target);
    if (target.$type === 'StateVariable') return this.variable(use, target);
    if (isOpen(target)) {
      const term = arithmetic.variable(arithmetic.parameter(use.target.$refText));
      return () => term;
    }
    if (target.$type === 'Binder' || target.$type === 'Variable') {
      const cell = this.cellOf(target);
      this.outermost = Math.min(this.outermost, cell.level);
      return () => cell.value;
    }
    const indices = this.integers(use.indices);
    return this.paying(1, () => {
      const given = indices();
      if (given instanceof Fault) return given;
      return target.$type === 'Action' ? meanings.counter(target, given, use) : meanings.constants.read(target, given, use);
    });
  }

  variable(use: ast.ValueUse | ast.ClaimUse, node: ast.StateVariable): Thunk<Value> {
    const indices = this.integers(use.indices);
    this.outermost = OUTSIDE;
    return this.paying(1, () => {
      const given = indices();
      return given instanceof Fault ? given : this.meanings.variables.read(node, given, use);
    });
  }

  call(use: ast.ValueUse | ast.ClaimUse, definition: ast.Definition): Thunk<Value> {
    const readsState = this.meanings.variables.isReadBy(definition);
    if (readsState) this.outermost = OUTSIDE;
    const operands = ('arguments' in use ? use.arguments : []).map((argument) => this.compile(argument));
    const cells = definition.parameters.map((parameter) => this.cellOf(parameter));
    const evaluate: Thunk<Value> = () => {
      let body = this.bodies.get(definition);
      if (body === undefined) this.bodies.set(definition, (body = this.compile(definition.body)));
      const value = body();
      return value instanceof Fault ? new Fault(value.causes.map((cause) => atCall(cause, use, definition))) : value;
    };
    let last: { given: readonly (Value | Fault)[]; code: Thunk<Value> } | undefined;
    return this.paying(1 + operands.length, () => {
      // An argument may call the same definition, so no cell is set until all are known.
      const given = operands.map((operand) => operand());
      given.forEach((value, i) => (cells[i].value = value));
      if (readsState || !this.remembers) return evaluate();
      // Any other reads only its arguments and the offering, and inside a `for` the arguments often stay the same.
      if (last === undefined || last.given.some((value, i) => value !== given[i] || typeof value === 'object')) {
        last = { given, code: this.remembered(evaluate) };
      }
      return last.code();
    });
  }

  private chain({ level, operands, operators }: Chain<ast.Expression>): Thunk<Value> {
    const { operations } = this;
    if (level === 'sum') {
      const terms = operands.map((operand) => this.number(operand));
      return () =>
        operations.sum(terms.map((term, i) => (i > 0 && operators[i - 1] === '-' ? operations.negative(term()) : term())));
    }
    if (level === 'comparison') {
      const sides = operands.map((operand) => this.number(operand));
      const relations = operators as arithmetic.Relation[];
      if (sides.length === 2) return () => operations.compare(sides[0](), relations[0], sides[1]());
      return () => {
        const links = new JunctionBuilder(false);
        let right = sides[0]();
        relations.every((relation, i) => links.add(operations.compare(right, relation, (right = sides[i + 1]()))));
        return links.result(operations);
      };
    }
    const parts = operands.map((operand) => this.condition(operand));
    if (level === 'iff') return () => operations.equivalence(parts.map((part) => part()));
    // `a => b => c` is `!a || !b || c`.
    const negated = level === 'implies' ? parts.length - 1 : 0;
    return () => {
      const junction = new JunctionBuilder(level !== 'and');
      parts.every((part, i) => junction.add(i < negated ? operations.not(part()) : part()));
      return junction.result(operations);
    };
  }

  private product(chain: Chain<ast.Expression>): Thunk<Numeric> {
    const { operands, operators } = chain;
    const factors = operands.map((operand) => this.number(operand));
    const upTo = (last: number): FaultCause['range'] => spanning(rangeOfPart(operands[0]), rangeOfPart(operands[last]));
    return () => {
      let result = factors[0]();
      for (let i = 1; i < factors.length; i++) {
        const factor = factors[i]();
        if (factor instanceof Fault || result instanceof Fault) {
          if (factor instanceof Fault) result = merge(result instanceof Fault ? result : undefined, factor);
        } else if (operators[i - 1] === '*') {
          const [by, other] = typeof factor === 'bigint' ? [factor, result] : [result, factor];
          if (typeof by !== 'bigint') return fault('nonlinear', upTo(i), PRODUCT_OF_COUNTERS);
          result = this.operations.scale(by, other);
        } else if (typeof factor !== 'bigint') {
          return fault('nonlinear', rangeOfPart(operands[i]), DIVISION_BY_COUNTER);
        } else if (factor <= 0n) {
          const advice =
            factor === 0n
              ? 'Nothing can be divided by zero: rule the case out, as in `d > 0 && x / d > 1`.'
              : 'Move the sign to the dividend.';
          result = fault(
            'out-of-range',
            rangeOfPart(operands[i]),
            () => `A divisor must be positive, but this is ${shortened(String(factor))}. ${advice}`,
          );
        } else {
          const dividend: Numeric = result;
          result = this.operations.divide(operators[i - 1], dividend, factor);
          if (typeof dividend === 'bigint' && operators[i - 1] === '/')
            this.meanings.roundings.record(operands[i] as ast.Expression, dividend, factor, result as bigint);
        }
      }
      return result;
    };
  }

  private conditional(node: ast.Conditional): Thunk<Value> {
    const [condition, whenTrue, whenFalse] = [
      this.condition(node.condition),
      this.compile(node.whenTrue),
      this.compile(node.whenFalse),
    ];
    return this.paying(1, () => {
      const test = condition();
      if (typeof test === 'boolean') return test ? whenTrue() : whenFalse();
      if (test instanceof Fault) return test;
      const branches = sound<Numeric | Logical>([whenTrue(), whenFalse()]);
      if (branches instanceof Fault) return branches;
      const [first, second] = branches;
      if (isNumeric(first) === isNumeric(second)) return this.operations.choose(test, first, second);
      return fault('type', rangeOf(node.whenFalse), wrongSort(isNumeric(first) ? 'number' : 'condition', node.whenFalse));
    });
  }

  private aggregate({ operator, binders, body }: ast.Aggregate, level: number): Thunk<Value> {
    const {
      operations,
      meanings: { budget },
    } = this;
    const dimensions = this.dimensions(binders, level);
    if (operator === 'all' || operator === 'any') {
      const part = this.condition(body);
      return () => {
        const junction = new JunctionBuilder(operator === 'any');
        const undecided = (): boolean => typeof part() !== 'boolean';
        return forEachCombination(dimensions, budget, () => junction.add(part()), undecided) ?? junction.result(operations);
      };
    }
    const counted = operator === 'count' ? this.condition(body) : undefined;
    const term = counted === undefined ? this.number(body) : () => operations.indicator(counted());
    return () => {
      const terms: (Numeric | Fault)[] = [];
      return (
        forEachCombination(
          dimensions,
          budget,
          () => void terms.push(term()),
          () => !(term() instanceof Fault),
        ) ?? operations.sum(terms)
      );
    };
  }

  private quantified(node: ast.Quantified, level: number): Thunk<Logical> {
    const cell = this.cellOf(node.variable, level);
    const body = this.condition(node.body);
    const quantify = plain(node.quantifier) === 'exists' ? arithmetic.exists : arithmetic.forall;
    return () => {
      const variable = arithmetic.boundVariable(this.quantifiers++);
      cell.value = arithmetic.variable(variable);
      const value = body();
      this.quantifiers--;
      return typeof value === 'boolean' || value instanceof Fault ? value : quantify(variable, value);
    };
  }
}

/** A definition may be right for other arguments and in other states, so its fault is shown where it is used. */
function atCall(cause: FaultCause, use: AstNode, definition: ast.Definition): FaultCause {
  if (!contains(rangeOf(definition), cause.range) || (definition.parameters.length === 0 && !cause.contextual)) return cause;
  const related = cause.related ?? [{ message: `It happens here, in ${quoted(definition.name)}.`, range: cause.range }];
  return { ...cause, range: rangeOf(use), related };
}
