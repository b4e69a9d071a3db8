/**
 * `rounds-to-zero` and `rounded-factor`: a constant quotient that loses its remainder and then multiplies. The evaluator
 * tells which quotients lose one, and the syntax tree where each goes.
 */
import { AstUtils, type AstNode } from 'langium';
import { quoted, shortened } from '#words';
import { declarationOf } from '../analysis/analysis.js';
import type { Finding, Report } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import { isComparison, productAround, rangeOfProduct, withoutRounding, type Product } from './products.js';

interface Quotient {
  /** The first values that left a remainder. */
  inexact?: { dividend: bigint; divisor: bigint; result: bigint };
  alwaysZero: boolean;
}

/** A product that a quotient goes into, and the place of the factor that carries it. */
interface Arrival {
  readonly product: Product;
  readonly factor: number;
  readonly inSum: boolean;
}

export class Roundings {
  /** By divisor. */
  private readonly quotients = new Map<ast.Expression, Quotient>();
  private uses: Map<AstNode | undefined, ast.ValueUse[]> | undefined;

  record(node: ast.Expression, dividend: bigint, divisor: bigint, result: bigint): void {
    let quotient = this.quotients.get(node);
    if (quotient === undefined) this.quotients.set(node, (quotient = { alwaysZero: true }));
    quotient.alwaysZero &&= result === 0n;
    if (quotient.inexact === undefined && result * divisor !== dividend) quotient.inexact = { dividend, divisor, result };
  }

  report(report: Report): void {
    for (const [divisor, { inexact, alwaysZero }] of this.quotients) {
      if (inexact === undefined) continue;
      for (const arrival of this.arrivalsOf(divisor, alwaysZero)) report.add(describe(divisor, inexact, arrival));
    }
  }

  /**
   * `N / 2 * x` is always suspect. Parentheses or a name around a share of some amount, as in `(N / 2) * x`, show that the
   * rounding is meant. They do not excuse a fraction such as `3 / 2` or `A / B`, nor a quotient that is always 0.
   */
  private arrivalsOf(divisor: ast.Expression, alwaysZero: boolean): Arrival[] {
    const own = productAround(divisor);
    const { operands, operators } = own.run;
    const place = divisor.$containerIndex ?? 0;
    const dividend = operands.slice(own.first, place);
    const literal = dividend.every(isLiteral);
    // `N / 3 * 3` is how one rounds down to a multiple.
    const undoes = (other: ast.Expression): boolean => !literal && !alwaysZero && textOf(other) === textOf(divisor);

    if (place < own.last) {
      let next = place;
      while (next < own.last && operators[next] === '/') next++;
      const multiplies = next < own.last && operators[next] === '*' && !undoes(operands[next + 1]);
      return multiplies ? [{ product: own, factor: place, inSum: false }] : [];
    }
    if (!literal && !alwaysZero && !(dividend.length === 1 && isNamed(dividend[0]) && isNamed(divisor))) return [];
    return this.follow(own, literal && isLiteral(divisor)).filter(
      ({ product: { run, first, last } }) => !run.operands.slice(first, last + 1).some(undoes),
    );
  }

  /** The products of which a value becomes a factor. Only a fraction in digits is followed into a sum, as in `(1 + 1/2) * x`. */
  private follow(start: Product, intoSums: boolean): Arrival[] {
    const arrivals: Arrival[] = [];
    const reached = new Map<AstNode, boolean>();
    const leave = ({ run, first, last }: Product, inSum: boolean): void => {
      const whole = first === 0 && last === run.operands.length - 1;
      if (whole || (intoSums && !run.operators.some(isComparison))) reached.set(run, inSum || !whole);
    };
    leave(start, false);
    for (const [node, inSum] of reached) {
      const parent = node.$container;
      const place = node.$containerIndex ?? 0;
      if (ast.isArithmetic(parent)) {
        const product = productAround(node as ast.Expression);
        const operator = parent.operators[place === product.first ? place : place - 1];
        if (product.first === product.last) leave(product, inSum);
        else if (operator === '*') arrivals.push({ product, factor: place, inSum });
      } else if (passesOn(node)) {
        reached.set(parent as AstNode, inSum);
      } else if (!inSum) {
        for (const use of this.usesOf(nameGiven(node))) reached.set(use, false);
      }
    }
    return arrivals;
  }

  private usesOf(declaration: AstNode | undefined): readonly ast.ValueUse[] {
    if (declaration === undefined) return [];
    if (this.uses === undefined) {
      this.uses = new Map();
      for (const use of AstUtils.streamAst(AstUtils.findRootNode(declaration)).filter(ast.isValueUse)) {
        const target = use.target?.ref;
        if (this.uses.get(target)?.push(use) === undefined) this.uses.set(target, [use]);
      }
    }
    return this.uses.get(declaration) ?? [];
  }
}

/** The node around it can have its value, give or take the sign. */
function passesOn({ $container: parent, $containerProperty: property }: AstNode): boolean {
  return ast.isConditional(parent) ? property !== 'condition' : /^(Group|Negative|Builtin|Table)$/.test(parent?.$type ?? '');
}

/** The constant, parameter, definition or definition's parameter that stands for a node. */
function nameGiven({
  $container: parent,
  $containerProperty: property,
  $containerIndex: place = 0,
}: AstNode): AstNode | undefined {
  if (ast.isConstant(parent) || ast.isParameter(parent) || ast.isDefinition(parent)) return parent;
  const called = ast.isValueUse(parent) && property === 'arguments' ? parent.target.ref : undefined;
  return ast.isDefinition(called) ? called.parameters[place] : undefined;
}

function isLiteral(node: ast.Expression): boolean {
  return node.$type === 'Negative' ? isLiteral(node.operand) : node.$type === 'NumberLiteral';
}

function isNamed(node: ast.Expression): boolean {
  return node.$type === 'ValueUse' && node.target.ref?.$type !== 'Binder';
}

function describe(node: ast.Expression, values: NonNullable<Quotient['inexact']>, { product, factor, inSum }: Arrival): Finding {
  const fraction = `${shortened(String(values.dividend))}/${shortened(String(values.divisor))}`;
  const result = shortened(String(values.result));
  const cause = inSum
    ? `${fraction} becomes ${result} in a factor of this product`
    : `a factor of this product is ${result}, not ${fraction}`;
  const mend = inSum ? undefined : withoutRounding(product, factor, node);
  const advice =
    mend === undefined
      ? 'Multiply first and divide last, or multiply both sides: write `3 * x > 2 * total` for `x > 2 / 3 * total`.'
      : `${mend.exact ? 'Multiply both sides instead' : 'Divide last'}: write ${quoted(mend.fix.text)}.`;

  const elsewhere = declarationOf(node) !== declarationOf(product.run);
  return {
    severity: 'warning',
    code: values.result === 0n ? 'rounds-to-zero' : 'rounded-factor',
    message: `\`/\` rounds down, so ${cause}. ${advice}`,
    range: rangeOfProduct(product),
    ...(elsewhere && { related: [{ message: 'It is rounded here.', range: rangeOfProduct(productAround(node)) }] }),
    ...(mend && { data: mend.fix }),
  };
}
