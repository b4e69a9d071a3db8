/**
 * `type` and `nonlinear`, as far as they show without evaluation, so that a branch which is folded away is checked too.
 * A definition's parameters may be anything; the evaluator finds what depends on the arguments.
 */
import { AstUtils, type AstNode } from 'langium';
import { grouped, plural, quoted } from '#words';
import { replacement, type Finding } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { isOpen, nameSpacesOf, type Global, type Local } from '../scope.js';
import { chainOf, rangeOfPart, type Chain } from '../syntax/operators.js';
import { childrenOf, nameRangeOf, rangeOf, textOf } from '../syntax/source.js';
import { TEMPORAL } from '../syntax/tokens.js';
import type { Analysis, Unit } from './analysis.js';
import {
  DIVISION_BY_COUNTER,
  PRODUCT_OF_COUNTERS,
  divisionByParameter,
  productWithParameter,
  wrongSort,
  type Sort,
} from './messages.js';
import { checkPlace } from './objectives.js';
import { givingValue, makingConstant, misplacement } from './parameter-places.js';

type Part = ast.Expression | Chain<ast.Expression>;
type Use = ast.ValueUse | ast.ClaimUse | ast.ActionUse | ast.PropositionUse | ast.StateUse | ast.TypeUse | ast.Update;

interface Facts {
  /** Undefined if it depends on a definition's arguments, or after an error. */
  readonly sort?: Sort;
  /** It counts an action or uses a quantified variable or an open parameter, whatever the constants are. */
  readonly varies?: boolean;
  /** An open parameter with which it varies. */
  readonly open?: ast.Parameter;
  /** How deep it goes with its definitions written out. */
  readonly depth: number;
}

const UNKNOWN: Facts = { depth: 1 };

/** `order` has each declaration after those that it names. */
export function checkTypes(analysis: Analysis, order: readonly Unit[]): void {
  const typing = new Typing(analysis);
  for (const declaration of order) typing.declare(declaration);
}

class Typing {
  private readonly known = new Map<AstNode, Facts>();
  /** For a definition, a parameter that it rests on: an open one if there is any. */
  private readonly parameters = new Map<AstNode, ast.Parameter>();
  private readonly tooDeep = new Set<Unit>();
  private declaration!: Unit;

  constructor(private readonly analysis: Analysis) {}

  declare(declaration: Unit): void {
    this.declaration = declaration;
    const facts =
      declaration.$type === 'Definition' ? this.infer(declaration.body, declaration) : { depth: this.visit(declaration) };
    if ([...(this.analysis.dependencies.get(declaration) ?? [])].some((needed) => this.tooDeep.has(needed))) {
      this.tooDeep.add(declaration);
      this.analysis.withdraw(declaration);
    } else if (facts.depth > LIMITS.depth) {
      this.tooDeep.add(declaration);
      const message =
        `With the names in it written out, this is nested more than ${grouped(LIMITS.depth)} deep. ` +
        `Use \`all\`, \`any\` or \`sum\` for a long chain.`;
      this.analysis.reject(declaration, { code: 'limit', message, range: nameRangeOf(declaration) });
    } else if (declaration.$type === 'Definition' || declaration.$type === 'Check') {
      this.known.set(declaration, facts);
    }
  }

  /** Checks a node that is no expression, and gives its depth. */
  private visit(node: AstNode): number {
    let depth = 0;
    for (const child of childrenOf(node)) {
      if (!ast.isExpression(child)) depth = Math.max(depth, this.visit(child));
      else if (isValueOfVariable(child)) depth = Math.max(depth, this.requireValue(child).depth);
      else if (child.$containerProperty === 'expectation') depth = Math.max(depth, this.infer(child, child).depth);
      else
        depth = Math.max(
          depth,
          this.require(child, /^(guard|condition)$/.test(child.$containerProperty ?? '') ? 'condition' : 'number', child).depth,
        );
    }
    if (ast.isActionUse(node) || ast.isPropositionUse(node) || ast.isStateUse(node) || ast.isTypeUse(node) || ast.isUpdate(node))
      this.checkIndices(node);
    else if (ast.isClaimUse(node)) depth = Math.max(depth, this.checkClaim(node));
    else if (ast.isTemporal(node) || ast.isUntil(node)) checkPlace(this.analysis, node);
    else if (ast.isStrategic(node)) for (const side of [node.ours, node.theirs]) this.checkSide(side);
    return depth + 1;
  }

  private requireValue(value: ast.Expression): Facts {
    const variable = variableGiven(value);
    const sort = variable && this.sortOf(variable);
    if (variable === undefined || sort === undefined) return this.infer(value, value);
    if (variable.from !== undefined || ast.isUpdate(value.$container) || this.infer(value, value).sort !== 'number')
      return this.require(value, sort, value);
    const { end } = rangeOf(variable);
    const data = replacement({ start: end, end }, ' in 0..9', 'Give it a range');
    this.reject(variable, 'A variable that is a number needs a range, as in `var x = 0 in 0..9`.', { data });
    return UNKNOWN;
  }

  /** `owner` is the node to reject, since a chain is not one. */
  private require(part: Part, sort: Sort, owner: AstNode): Facts {
    const facts = this.infer(part, owner);
    if (facts.sort === undefined || facts.sort === sort) return facts;
    const node = part.$type === 'Chain' ? owner : part;
    this.analysis.reject(node, { code: 'type', message: wrongSort(sort, part), range: rangeOfPart(part) });
    return UNKNOWN;
  }

  private infer(part: Part, owner: AstNode): Facts {
    switch (part.$type) {
      case 'NumberLiteral':
        return { sort: 'number', depth: 1 };
      case 'TruthLiteral':
        return { sort: 'condition', depth: 1 };
      case 'ExpectedWord':
        if (!isExpected(part))
          this.reject(part, `${quoted(part.word)} is an answer of \`min\` or \`max\`, so it can only be what a check expects.`);
        return { sort: 'number', depth: 1 };
      case 'ValueUse':
        return this.inferUse(part);
      case 'Group':
        return this.infer(part.inner, part);
      case 'Logic':
      case 'Arithmetic':
        return this.infer(chainOf(part), part);
      case 'Chain':
        return this.inferChain(part, owner);
      case 'Negative':
        return combine('number', [this.require(part.operand, 'number', part)], true);
      case 'Not':
        return combine('condition', [this.require(part.operand, 'condition', part)]);
      case 'Quantified':
        return combine('condition', [this.require(part.body, 'condition', part)]);
      case 'Builtin':
        if (part.operator === 'abs' && part.arguments.length > 1) this.reject(part, '`abs` takes one number.');
        return combine(
          'number',
          part.arguments.map((argument) => this.require(argument, 'number', part)),
          true,
        );
      case 'Aggregate': {
        const body = this.require(part.body, part.operator === 'sum' ? 'number' : 'condition', part);
        // Each binder is one more loop around the body.
        const depth =
          part.binders.reduce((deepest, binder) => Math.max(deepest, this.visit(binder)), body.depth) + part.binders.length;
        return { sort: part.operator === 'all' || part.operator === 'any' ? 'condition' : 'number', depth };
      }
      case 'Conditional': {
        const condition = this.require(part.condition, 'condition', part);
        const first = this.infer(part.whenTrue, part);
        const second =
          first.sort === undefined ? this.infer(part.whenFalse, part) : this.require(part.whenFalse, first.sort, part);
        return { ...combine(first.sort ?? second.sort, [condition, first, second]), varies: first.varies && second.varies };
      }
    }
  }

  private inferChain({ level, operands, operators }: Chain<ast.Expression>, owner: AstNode): Facts {
    const numeric = level === 'sum' || level === 'product';
    const facts = operands.map((operand) =>
      this.require(operand, numeric || level === 'comparison' ? 'number' : 'condition', owner),
    );
    if (level === 'product') {
      const first = facts.findIndex(({ varies }) => varies);
      const culprit = facts.findIndex(({ varies }, i) => varies && i > 0 && (i > first || operators[i - 1] !== '*'));
      if (culprit >= 0) {
        const multiplies = operators[culprit - 1] === '*';
        const range = rangeOfPart(
          multiplies ? { $type: 'Chain', level, operators, operands: operands.slice(0, culprit + 1) } : operands[culprit],
        );
        const open = facts[culprit].open ?? (multiplies ? facts[first].open : undefined);
        const withParameter = open && (multiplies ? productWithParameter : divisionByParameter)(open.name);
        const message = withParameter ?? (multiplies ? PRODUCT_OF_COUNTERS : DIVISION_BY_COUNTER);
        this.analysis.reject(owner, { code: 'nonlinear', message, range, ...(open && { data: givingValue(open) }) });
        return { sort: 'number', depth: 1 };
      }
    }
    return combine(numeric ? 'number' : 'condition', facts, numeric);
  }

  private inferUse(use: ast.ValueUse): Facts {
    const given = [
      ...use.indices.map((index) => this.require(index, 'number', use)),
      ...use.arguments.map((node) => this.infer(node, use)),
    ];
    const { depth } = combine(undefined, given);
    const target = use.target.ref;
    if (target === undefined || !this.analysis.isUsable(target) || !this.checkIndices(use)) return UNKNOWN;
    const parameter = target.$type === 'Parameter' ? target : this.parameters.get(target);
    if (parameter !== undefined) this.useParameter(use, parameter);
    if (TEMPORAL.has(use.target.$refText) && isInConditionFormula(use)) {
      const message = `Outside counts and indices, ${quoted(use.target.$refText)} is a temporal operator. To compare it here, give it another name.`;
      this.reject(use, message, { code: 'syntax' });
    }
    if (target.$type === 'Definition') {
      const body = this.known.get(target) ?? UNKNOWN;
      // An argument can end up at the bottom of the body.
      return { ...body, depth: body.depth + depth };
    }
    if (target.$type === 'StateVariable') return { sort: this.sortOf(target), depth };
    if (isOpen(target)) return { sort: 'number', varies: true, open: target, depth };
    if (target.$type !== 'Variable') return { sort: 'number', varies: target.$type === 'Action', depth };
    return ast.isDefinition(target.$container) ? UNKNOWN : { sort: 'number', varies: true, depth };
  }

  private useParameter(use: ast.ValueUse, parameter: ast.Parameter): void {
    const { declaration } = this;
    if (declaration.$type === 'Definition' && !isOpen(this.parameters.get(declaration)))
      this.parameters.set(declaration, parameter);
    const message = misplacement(use, parameter, declaration);
    if (message === undefined) return;
    const data = makingConstant(parameter);
    this.reject(use, message, { related: [{ message: 'The parameter.', range: nameRangeOf(parameter) }], ...(data && { data }) });
  }

  /** Whether a name has as many indices and arguments as its declaration. */
  private checkIndices(use: Use): boolean {
    const target: Global | Local | undefined = use.target.ref;
    if (target === undefined || !this.analysis.isUsable(target)) return false;
    const name = quoted(use.target.$refText);
    const indices = 'indices' in target ? target.indices.length : 'binders' in target ? target.binders.length : 0;
    const parameters = target.$type === 'Definition' ? target.parameters.length : 0;
    const given = use.$type === 'ValueUse' ? use.arguments.length : 0;
    const range =
      use.$type === 'StateUse' && use.$containerProperty !== 'states'
        ? use.indices.find(({ to }) => to !== undefined)
        : undefined;
    const written = use.indices.length + (use.$type === 'Update' ? use.binders.length : 0);
    if (indices !== written && indices > 0) {
      const example = `${use.target.$refText}[${Array<string>(Math.min(indices, 9)).fill('…').join(', ')}]`;
      this.reject(use, `${name} takes ${plural(indices, 'index', 'indices')}: write ${quoted(example)}.`);
    } else if (parameters !== given && parameters > 0) {
      this.reject(
        use,
        `${name} takes ${plural(parameters, 'argument')} in parentheses, but has ${given === 0 ? 'none' : given}.`,
      );
    } else if (indices !== written || parameters !== given) {
      this.reject(use, given > 0 ? `${name} takes no arguments. To multiply, write \`*\`.` : `${name} takes no index.`);
    } else if (range !== undefined) {
      this.reject(use, 'This must be one state, so its index cannot be a range.', { range: rangeOf(range) });
    }
    return !this.analysis.rejected.has(use);
  }

  /** Gives the depth of what the name stands for. */
  private checkClaim(use: ast.ClaimUse): number {
    const target = use.target.ref;
    if (!this.checkIndices(use) || target === undefined) return 0;
    const sort =
      target.$type === 'StateVariable' ? this.sortOf(target) : target.$type === 'Definition' && this.known.get(target)?.sort;
    if (sort === 'number') this.reject(use, wrongSort('condition', use));
    if (target.$type === 'Check' && target.query.$type === 'Optimum') {
      this.reject(
        use,
        `${quoted(use.target.$refText)} is a \`${target.query.operator}\` check. ` +
          `Its answer is a number, so a formula cannot name it.`,
      );
    }
    return this.known.get(target)?.depth ?? 0;
  }

  private checkSide(side: ast.Side): void {
    const [someType] = nameSpacesOf(this.analysis.file).AgentType.keys();
    if (side.$type !== 'Team') {
      if (someType === undefined) return;
      this.reject(
        side,
        `This file declares agent types, so a count must say which: ` +
          `write a team, such as ${quoted(`{${someType}: ${textOf(side)}}`)}.`,
      );
    } else if (someType === undefined && side.members.length === 0) {
      if (!this.analysis.damage.inModel)
        this.reject(side, 'This file declares no agent types, so a count is a plain number: write `0`.');
    }
  }

  /** Undefined for one that lacks its range, so that its uses are not blamed too. */
  private sortOf(variable: ast.StateVariable): Sort | undefined {
    return variable.from !== undefined ? 'number' : this.analysis.rejected.has(variable) ? undefined : 'condition';
  }

  private reject(node: AstNode, message: string, more?: Partial<Finding>): void {
    this.analysis.reject(node, { code: 'type', message, range: rangeOf(node), ...more });
  }
}

/** It is what a variable starts at, or what an update gives it. */
function isValueOfVariable({ $container, $containerProperty }: AstNode): boolean {
  if ($containerProperty === 'entries') return isValueOfVariable($container as AstNode);
  return $containerProperty === 'value' && (ast.isStateVariable($container) || ast.isUpdate($container));
}

function variableGiven(value: ast.Expression): ast.StateVariable | undefined {
  return ast.isUpdate(value.$container) ? value.$container.target.ref : AstUtils.getContainerOfType(value, ast.isStateVariable);
}

/** It is a check's expectation, or a branch of that. */
function isExpected({ $container, $containerProperty = '' }: AstNode): boolean {
  return (
    $containerProperty === 'expectation' ||
    (/^(whenTrue|whenFalse|inner)$/.test($containerProperty) && isExpected($container as AstNode))
  );
}

function isInConditionFormula({ $container, $containerProperty }: AstNode): boolean {
  return (
    $container !== undefined &&
    $containerProperty !== 'indices' &&
    ($container.$type === 'ConditionFormula' || isInConditionFormula($container))
  );
}

function combine(sort: Sort | undefined, parts: readonly Facts[], passesOn = false): Facts {
  return {
    sort,
    varies: passesOn && parts.some(({ varies }) => varies),
    open: parts.find(({ open }) => open !== undefined)?.open,
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1,
  };
}
