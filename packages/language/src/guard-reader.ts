/** Why a guard holds or fails in one round: the comparisons that decide it, as they were written, with the value of each side. */
import { AstUtils, type AstNode } from 'langium';
import { arithmetic, type Condition } from '#core';
import { analyse } from './analysis/analyse.js';
import { type Analysis } from './analysis/analysis.js';
import { ExpansionBudget, LimitExceeded } from './expansion/budget.js';
import { Environment } from './expansion/environment.js';
import { forEachCombination, memberName } from './expansion/family.js';
import { Offerings } from './expansion/offerings.js';
import { compileSuccessor, slotsOf } from './expansion/successors.js';
import { transitionsOf, transitionText } from './expansion/transitions.js';
import { Fault, type Numeric } from './expansion/value.js';
import * as ast from './generated/ast.js';
import { LIMITS } from './limits.js';
import type { ParsedFile } from './parse.js';
import type { Local } from './scope.js';
import { chainOf, type Chain } from './syntax/operators.js';
import { onOneLine } from './syntax/source.js';

type Part = ast.Expression | Chain<ast.Expression>;

/** Such as `yes + no >= QUORUM`, which is `3 >= 4`. */
export interface PartValue {
  readonly text: string;
  readonly value: string;
}

/** One transition in one round. */
export interface Occasion {
  /** The declared state, and the values of any variables. */
  readonly member: number;
  readonly values: readonly bigint[] | undefined;
  /** As in `Transition`. */
  readonly site: number;
  readonly text: string;
  readonly fired: boolean;
  readonly at: arithmetic.Valuation;
  /** A condition with a quantifier has to be decided. */
  isTrue(condition: Condition): Promise<boolean>;
}

const MOST_PARTS = 8;

export class GuardReader {
  private readonly analysis: Analysis;

  constructor(
    private readonly parsed: ParsedFile,
    private readonly set: ReadonlyMap<string, bigint>,
  ) {
    this.analysis = analyse(parsed);
  }

  /** Empty if it would take too long to say. */
  async read(occasion: Occasion): Promise<PartValue[]> {
    const environment = new Environment(this.analysis, new ExpansionBudget(LIMITS.steps), this.set);
    try {
      return await new Reading(environment, this.parsed.textDocument.getText(), occasion).ofTransition();
    } catch (error) {
      if (error instanceof LimitExceeded) return [];
      throw error;
    }
  }
}

class Reading {
  /** What to write in place of an index, or of a definition's parameter. */
  private readonly names = new Map<Local, string>();

  constructor(
    private readonly environment: Environment,
    private readonly source: string,
    private readonly occasion: Occasion,
  ) {}

  async ofTransition(): Promise<PartValue[]> {
    const { environment, occasion } = this;
    const { evaluator, budget, analysis } = environment;
    const found = transitionsOf(analysis.file).at(occasion.site);
    if (found === undefined) return [];
    const { state, node, binders } = found;
    const offering = new Offerings(environment).everything;
    const indices = environment.catalogue('State').families.get(state)?.indicesOf(occasion.member) ?? [];
    state.binders.forEach((binder, i) => (evaluator.cellOf(binder).value = indices[i]));
    environment.variables.current = occasion.values;
    forEachCombination(evaluator.dimensions(binders), budget, (values) => {
      binders.forEach((binder, i) => this.names.set(binder, String(values[i])));
      return transitionText(node, binders)(values) !== occasion.text;
    });
    evaluator.offering = offering;
    evaluator.remembers = false;
    const effects = occasion.fired ? await this.effectsOf(node) : [];
    // After `otherwise`, a guard that holds may still give way to an earlier one, and then its parts explain nothing.
    if (node.guard === undefined || (await this.truthOf(node.guard)) !== occasion.fired) return effects.slice(0, MOST_PARTS);
    const parts = await this.partsOf(node.guard);
    const own =
      node.guard.$type === 'Arithmetic' && effects.length === 0
        ? parts.map(({ value }) => ({ text: occasion.text, value }))
        : parts;
    return [...own, ...effects].slice(0, MOST_PARTS);
  }

  /** The indices and the updates that depend on the round. */
  private async effectsOf(node: ast.Transition): Promise<PartValue[]> {
    const { evaluator, variables } = this.environment;
    const successor = compileSuccessor(this.environment, node)();
    if (successor instanceof Fault) return [];
    const found: PartValue[] = [];
    successor.indices.forEach((index, place) => {
      const value = typeof index === 'bigint' ? undefined : this.valueOf(index);
      if (value !== undefined) found.push({ text: this.textOf(node.target.indices[place].from), value: String(value) });
    });
    for (const { layout, slot, value, node: update } of successor.assignments) {
      const result =
        typeof value === 'bigint' ? undefined : 'summands' in value ? this.valueOf(value) : await this.occasion.isTrue(value);
      if (result === undefined || BigInt(result) === variables.current?.[slot]) continue;
      const indices = layout.family.indicesOf(slot);
      slotsOf(update).forEach(
        (each, i) => each.$type === 'Binder' && this.names.set(each, String((evaluator.cellOf(each).value = indices[i]))),
      );
      found.push({ text: `${memberName(layout.name, indices)} = ${this.textOf(update.value)}`, value: String(result) });
    }
    return found;
  }

  /** Undefined if a quantifier keeps it from being evaluated. */
  private valueOf(term: Numeric | Fault): bigint | undefined {
    if (typeof term === 'bigint' || term instanceof Fault) return term instanceof Fault ? undefined : term;
    return arithmetic.termHasQuantifier(term) ? undefined : arithmetic.valueAt(term, this.occasion.at);
  }

  private async partsOf(part: Part): Promise<PartValue[]> {
    const { evaluator, budget } = this.environment;
    const truth = await this.truthOf(part);
    if (truth === undefined) return [];
    const deciding = async (operand: Part, all: boolean, negated = false): Promise<PartValue[]> =>
      all || (await this.truthOf(operand)) === (truth !== negated) ? this.partsOf(operand) : [];
    const found: PartValue[] = [];

    if (part.$type === 'Group') return this.partsOf(part.inner);
    if (part.$type === 'Not') return this.partsOf(part.operand);
    if (part.$type === 'Logic' || part.$type === 'Arithmetic') return this.partsOf(chainOf(part));
    if (part.$type === 'Chain' && part.level === 'comparison') return [this.comparison(part, truth)];
    if (part.$type === 'Chain') {
      const all = part.level === 'iff' || truth === (part.level === 'and');
      for (const [place, operand] of part.operands.entries())
        if (found.length < MOST_PARTS)
          found.push(...(await deciding(operand, all, part.level === 'implies' && place < part.operands.length - 1)));
      return found;
    }
    if (part.$type === 'Conditional') {
      const test = (await this.truthOf(part.condition)) ?? evaluator.condition(part.condition)() === true;
      return [...(await this.partsOf(part.condition)), ...(await this.partsOf(test ? part.whenTrue : part.whenFalse))];
    }
    if (part.$type === 'Aggregate') {
      const combinations: bigint[][] = [];
      forEachCombination(evaluator.dimensions(part.binders), budget, (values) => void combinations.push([...values]));
      for (const values of combinations) {
        part.binders.forEach((binder, i) => this.names.set(binder, String((evaluator.cellOf(binder).value = values[i]))));
        if (found.length < MOST_PARTS) found.push(...(await deciding(part.body, truth === (part.operator === 'all'))));
      }
      return found;
    }
    if (part.$type === 'ValueUse' && ast.isDefinition(part.target.ref)) return this.ofCall(part, part.target.ref);
    return [{ text: this.textOf(part), value: String(truth) }];
  }

  private ofCall(use: ast.ValueUse, { parameters, body }: ast.Definition): Promise<PartValue[]> {
    const { evaluator } = this.environment;
    const given = use.arguments.map((argument) => {
      const [value, text] = [evaluator.compile(argument)(), this.textOf(argument)];
      const isSimple = !['Arithmetic', 'Logic', 'Conditional', 'Negative'].includes(argument.$type);
      return { value, text: isSimple ? text : typeof value === 'bigint' && value >= 0n ? String(value) : `(${text})` };
    });
    parameters.forEach((parameter, i) => {
      evaluator.cellOf(parameter).value = given[i].value;
      this.names.set(parameter, given[i].text);
    });
    return this.partsOf(body);
  }

  private comparison(chain: Chain<ast.Expression>, truth: boolean): PartValue {
    const sides = chain.operands.map((operand) => this.environment.evaluator.number(operand)());
    const values = sides.flatMap((side) => this.valueOf(side) ?? []);
    const value = values.map((side, i) => (i === 0 ? side : `${chain.operators[i - 1]} ${side}`)).join(' ');
    return { text: this.textOf(chain), value: values.length === sides.length ? value : String(truth) };
  }

  /** Undefined for a part that is the same in every round, and so explains none. */
  private async truthOf(part: Part): Promise<boolean | undefined> {
    const value = this.environment.evaluator.condition(part)();
    return typeof value === 'boolean' || value instanceof Fault ? undefined : this.occasion.isTrue(value);
  }

  private textOf(part: Part): string {
    const nodes = leavesOf(part);
    let [text, from] = ['', nodes[0].$cstNode?.offset ?? 0];
    const uses = nodes.flatMap((node) => AstUtils.streamAst(node).filter(ast.isValueUse).toArray());
    for (const { target, $cstNode: place } of uses.sort((a, b) => (a.$cstNode?.offset ?? 0) - (b.$cstNode?.offset ?? 0))) {
      const name = this.names.get(target.ref as Local);
      if (name !== undefined && place !== undefined)
        [text, from] = [text + this.source.slice(from, place.offset) + name, place.end];
    }
    return onOneLine(text + this.source.slice(from, nodes[nodes.length - 1].$cstNode?.end));
  }
}

function leavesOf(part: Part): AstNode[] {
  return part.$type === 'Chain' ? part.operands.flatMap(leavesOf) : [part];
}
