/**
 * Habits from other languages that happen to fit the grammar. Their errors, about an unknown name or a wrong type, would
 * send the author the wrong way, so each is replaced by its cause.
 */
import type { AstNode } from 'langium';
import type { Range } from '#types';
import { quoted } from '#words';
import { replacement, type Report } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { nameSpacesOf } from '../scope.js';
import type { SyntaxMessage } from '../syntax/characters.js';
import { ctl, hyphenated, isCtl, percentage, unnamed } from '../syntax/foreign.js';
import { childrenOf, rangeOf, rangeOfReference, spanning, textOf, writtenFrom } from '../syntax/source.js';
import { isComparison } from '../warnings/products.js';
import type { Analysis } from './analysis.js';

/** A cause, and the range of the errors that it would account for. */
type Misreading = readonly [within: Range, cause: SyntaxMessage];

export function explainMisreadings({ intact, file }: Analysis, report: Report): void {
  if (!report.diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'limit')) return;
  const visit = (node: AstNode): void => {
    for (const [within, cause] of misreadingsOf(node, file)) report.explain(within, cause);
    childrenOf(node).forEach(visit);
  };
  intact.forEach(visit);
}

function misreadingsOf(node: AstNode, file: ast.SourceFile): Misreading[] {
  switch (node.$type) {
    case 'Logic':
    case 'Connective':
      return reversedComparisons(node as ast.Logic | ast.Connective, file);
    case 'Arithmetic':
      return [...percentages(node as ast.Arithmetic), ...hyphenatedNames(node as ast.Arithmetic, file)];
    case 'ValueUse':
      return unknownCall(node as ast.ValueUse, file);
    default:
      return [];
  }
}

/** `yes => 3`. */
function reversedComparisons({ operands, operators }: ast.Logic | ast.Connective, file: ast.SourceFile): Misreading[] {
  return operators.flatMap((operator, place): Misreading[] => {
    const [left, right] = [operands[place], operands[place + 1]];
    if (operator !== '=>' || !isNumber(left, file) || !isNumber(right, file)) return [];
    const range = spanning(rangeOf(left), rangeOf(right));
    const meant = `${textOf(left)} >= ${textOf(right)}`;
    const message = `\`=>\` is implication, and joins conditions. For "at least", write ${quoted(meant)}.`;
    return [[range, { message, range, data: replacement(range, meant) }]];
  });
}

/** As far as its form shows. `hops` keeps a cycle of definitions from going on for ever. */
function isNumber(node: ast.Expression | ast.Formula, file: ast.SourceFile, hops = 8): boolean {
  switch (node.$type) {
    case 'ValueUse':
    case 'ClaimUse': {
      const target = node.target.ref ?? nameSpacesOf(file).Value.get(node.target.$refText);
      if (!ast.isDefinition(target)) return !ast.isClaim(target);
      return hops > 0 && target.body?.$cstNode !== undefined && isNumber(target.body, file, hops - 1);
    }
    case 'Group':
    case 'GroupFormula':
      return node.inner !== undefined && isNumber(node.inner, file, hops);
    case 'ConditionFormula':
      return isNumber(node.condition, file, hops);
    case 'Arithmetic':
      return !node.operators.some(isComparison);
    case 'Aggregate':
      return node.operator === 'sum' || node.operator === 'count';
    default:
      return /^(NumberLiteral|Negative|Builtin)$/.test(node.$type);
  }
}

/** `51% total`. */
function percentages({ operands, operators }: ast.Arithmetic): Misreading[] {
  return operators.flatMap((operator, place): Misreading[] => {
    const [amount, whole] = [operands[place], operands[place + 1]];
    if (operator !== '%' || amount.$type !== 'NumberLiteral' || !/^\d+%\s/.test(writtenFrom(amount, whole))) return [];
    const range = spanning(rangeOf(amount), rangeOf(whole));
    return [[range, percentage(textOf(amount), range)]];
  });
}

/** `code-vote`, where `code_vote` or `codeVote` is declared. */
function hyphenatedNames({ operands, operators }: ast.Arithmetic, file: ast.SourceFile): Misreading[] {
  const found: Misreading[] = [];
  for (let first = 0, last = 0; first < operands.length; first = ++last) {
    const [head, isWord] = [operands[first], /^[\p{L}\p{M}\p{N}_-]+$/u];
    while (operators[last] === '-' && isWord.test(writtenFrom(operands[last], operands[last + 1]))) last++;
    const parts = operands.slice(first, last + 1);
    if (last === first || head.$type !== 'ValueUse' || !parts.some((part) => ast.isValueUse(part) && !part.target.ref)) continue;
    const written = writtenFrom(head, operands[last]);
    const letters = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
    const { Value, Claim } = nameSpacesOf(file);
    const meant = [...Value.keys(), ...Claim.keys()].find((name) => letters(name) === letters(written));
    const range = spanning(rangeOf(head), rangeOf(operands[last]));
    if (meant !== undefined) found.push([range, hyphenated(written, meant, range)]);
  }
  return found;
}

/** `ceil(a / b)`, `AG(p)` and `check safe (p && q)`. */
function unknownCall(call: ast.ValueUse, file: ast.SourceFile): Misreading[] {
  if (call.target.ref !== undefined || call.arguments.length === 0) return [];
  const [name, at, range] = [call.target.$refText, rangeOfReference(call.target), rangeOf(call)];
  const { $container: formula } = call as AstNode;
  if (ast.isConditionFormula(formula) && isCtl(name)) return [[range, ctl(name, at, false)]];
  const check = ast.isConditionFormula(formula) ? formula.$container : undefined;
  const claims = (node: AstNode): boolean =>
    (ast.isValueUse(node) && nameSpacesOf(file).Claim.has(node.target.$refText)) || childrenOf(node).some(claims);
  if (ast.isCheck(check) && check.name === undefined && call.arguments.some(claims))
    return [[range, unnamed(name, at, { start: at.end, end: at.end })]];
  const cause = foreignFunction(name.toLowerCase(), call);
  return cause === undefined ? [] : [[at, cause]];
}

const ROUNDING: Record<string, { way: string; over: (dividend: string, divisor: bigint | string) => string }> = {
  floor: { way: '`/` already rounds down', over: (a, b) => `${a} / ${b}` },
  ceil: {
    way: '`/` rounds down, and `(a + b - 1) / b` rounds up',
    over: (a, b) => `(${a} + ${typeof b === 'bigint' ? b - 1n : `${b} - 1`}) / ${b}`,
  },
  round: {
    way: '`/` rounds down, and `(a + b / 2) / b` to the nearest',
    over: (a, b) => `(${a} + ${typeof b === 'bigint' ? b / 2n : `${b} / 2`}) / ${b}`,
  },
};

const OTHER_FUNCTIONS: Record<string, string> = {
  div: 'To divide, write `a / b`, which rounds down.',
  mod: 'For the remainder, write `a % b`.',
  pow: 'Write the product out, as in `n * n`.',
  ite: 'For a choice, write `c ? a : b`.',
};

function foreignFunction(name: string, call: ast.ValueUse): SyntaxMessage | undefined {
  const [missing, range] = [`There is no function ${quoted(call.target.$refText)}`, rangeOfReference(call.target)];
  if (Object.hasOwn(OTHER_FUNCTIONS, name)) return { message: `${missing}. ${OTHER_FUNCTIONS[name]}`, range };
  const kind = name === 'ceiling' ? 'ceil' : name;
  if (!Object.hasOwn(ROUNDING, kind)) return undefined;
  const { way, over } = ROUNDING[kind];
  const [quotient, ...more] = call.arguments;
  if (more.length > 0 || quotient.$type !== 'Arithmetic' || !/^\**\/$/.test(quotient.operators.join('')))
    return { message: `${missing}: ${way}.`, range };
  const [dividend, divisor] = [quotient.operands.slice(0, -1), quotient.operands[quotient.operands.length - 1]];
  const bare = over(dividend.map(textOf).join(' * '), divisor.$type === 'NumberLiteral' ? divisor.value : textOf(divisor));
  const { $container: around, $containerIndex: place = 0 } = call as AstNode;
  const binds =
    ast.isNegative(around) ||
    (ast.isArithmetic(around) && /[*/%]/.test(`${around.operators[place - 1]}${around.operators[place]}`));
  const meant = binds ? `(${bare})` : bare;
  return { message: `${missing}: ${way}. Write ${quoted(meant)}.`, range, data: replacement(rangeOf(call), meant) };
}
