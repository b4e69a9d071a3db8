/** The obligations that show, for each state, at which values of its free variables a formula holds. */
import { TRUE, and, differ, not, or, truth } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { variable } from '../arithmetic/term.js';
import { substitute } from '../arithmetic/traverse.js';
import { parameter } from '../arithmetic/variables.js';
import { casesOf } from '../checking/cases.js';
import type { Checker } from '../checking/checker.js';
import { about, arithmeticFirst, joined, pointwise, type Regions } from '../checking/regions.js';
import type { Solution } from '../checking/solution.js';
import { membersOf, setOf, type StateSet } from '../checking/state-set.js';
import type { Context } from '../decide/solver.js';
import { assignAll } from '../logic/assign.js';
import { freeVariables, isMonotone, linkedBlock } from '../logic/binding.js';
import { isArithmetic, negatesChild, type Connective, type Formula, type Quantifier, type Strategic } from '../logic/formula.js';
import { nf, splitPrefix, type NormalFormula, type Prefix } from '../logic/normal-form.js';
import { printFormula } from '../logic/print.js';
import { certifyGame } from './games.js';
import type { Obligations } from './obligations.js';
import * as smt from './smt.js';
import type { Steps } from './steps.js';
import { hinted, witnessesOf } from './witnesses.js';

export class FormulaCertifier {
  /** Opens each comment. */
  subject = '';
  private readonly projected = new Set<string>();
  private readonly known = new Map<string, Regions>();

  /** Only the states in `scope` are spoken of, and no play leaves them. Without it, all are. */
  constructor(
    private readonly checker: Checker,
    private readonly steps: Steps,
    private readonly obligations: Obligations,
    private readonly context: Context,
    private readonly scope?: StateSet,
  ) {}

  /** If the obligations hold, these conditions are exact wherever `within` does. */
  async regions(formula: Formula, within: Condition): Promise<Regions> {
    const normal = nf(formula);
    const key = `${this.checker.keyOf(normal)}|${within.key}`;
    if (!this.known.has(key)) this.known.set(key, await this.find(normal, within));
    return this.known.get(key) as Regions;
  }

  /** That two conditions agree at each state. */
  agree(claim: string, within: Condition, first: Regions, second: (state: number) => string): void {
    for (const state of this.states) {
      const { name } = this.checker.model.source.states[state];
      const [left, right] = [smt.ofCondition(first[state]), second(state)];
      if (left === right) continue;
      this.obligations.refute(`${this.subject}, at ${name}: ${claim}`, [
        smt.ofCondition(within),
        smt.all([left, smt.not(right)]),
      ]);
      this.obligations.refute(`${this.subject}, at ${name}: ${claim}`, [
        smt.ofCondition(within),
        smt.all([smt.not(left), right]),
      ]);
    }
  }

  private get states(): number[] {
    return this.scope === undefined ? [...this.checker.model.edges.keys()] : membersOf(this.scope);
  }

  /** For these states and all that can follow. Determinism shows that no other does. */
  private from(states: readonly number[]): FormulaCertifier {
    const { checker, steps, obligations, context, subject } = this;
    const starts = new Set(states);
    const distances = checker.model.distancesFrom((state) => starts.has(state));
    const scope = setOf(distances.length, (state) => distances[state] < Infinity);
    if (membersOf(scope).length === this.states.length) return this;
    return Object.assign(new FormulaCertifier(checker, steps, obligations, context, scope), { subject });
  }

  private async find(formula: Formula, within: Condition): Promise<Regions> {
    const { states } = this.checker.model.source;
    switch (formula.kind) {
      case 'truth':
        return states.map(() => truth(formula.value));
      case 'proposition':
        return states.map(({ labels }) => truth(labels.includes(formula.index)));
      case 'condition':
        return states.map(() => formula.condition);
      case 'state condition':
        return Array.from(formula.chosen, (place) => formula.conditions[place]);
      case 'check':
        return this.regions(formula.formula, within);
      case 'not':
        return pointwise([await this.regions(formula.operand, within)], ([operand]) => not(operand));
      case 'strategic':
        return this.ofGame(formula, within);
      case 'exists':
      case 'forall':
        return isMonotone(formula) ? this.ofGame(formula, within) : this.ofLinked(formula, within);
      default:
        return this.ofConnective(formula, within);
    }
  }

  /** An operand has to be right only where the arithmetic before it leaves the matter open. */
  private async ofConnective(formula: Connective, within: Condition): Promise<Regions> {
    const { kind, operands } = formula;
    const parts: Regions[] = [];
    const [some] = this.states;
    let open = within;
    for (const place of arithmeticFirst(operands)) {
      const own = await this.regions(operands[place], open);
      parts[place] = negatesChild(formula, place) ? own.map(not) : own;
      if (kind !== 'iff' && isArithmetic(operands[place]))
        open = and([open, kind === 'and' ? parts[place][some] : not(parts[place][some])]);
    }
    return pointwise(parts, kind === 'iff' ? (sides) => sides.reduce((a, b) => not(differ(a, b))) : kind === 'and' ? and : or);
  }

  private async ofLinked(formula: Quantifier, within: Condition): Promise<Regions> {
    const { checker, context } = this;
    const { variables, range, body } = linkedBlock(formula);
    const claimed = await checker.regions.of(formula, within, context);
    const witnesses = freeVariables(formula).size === 0 ? (await checker.quantifierBlock(formula, context)).witnesses : [];
    // A state that one choice of values settles needs no other.
    const isExists = formula.kind === 'exists';
    for (const values of new Set(this.states.map((state) => witnesses[state]))) {
      if (values === undefined) continue;
      const claim = `${[...values].map((entry) => entry.join(' = ')).join(', ')} settles ${printFormula(formula)}`;
      this.obligations.refute(`${this.subject}: ${claim}`, [
        smt.not(
          smt.letting(
            [...values].map(([name, value]) => [smt.symbol('p', name), String(value)]),
            smt.ofCondition(range),
          ),
        ),
      ]);
      const instance = await this.regions(assignAll(body, values), within);
      for (const regions of [instance, claimed])
        this.agree(claim, within, regions, (state) =>
          witnesses[state] === values ? String(isExists) : smt.ofCondition(regions[state]),
        );
    }
    const others = this.states.filter((state) => witnesses[state] === undefined);
    if (others.length === 0) return claimed;
    const inner = await this.from(others).regions(body, and([range, about(within, (name) => !variables.includes(name))]));
    const signed = (condition: Condition): Condition => (isExists ? condition : not(condition));
    for (const state of others)
      await this.projects(
        `this is where ${printFormula(formula)} holds`,
        state,
        within,
        signed(claimed[state]),
        variables,
        and([range, signed(inner[state])]),
      );
    return claimed;
  }

  /** That `claimed` holds exactly where some values of the variables meet a condition. */
  async projects(
    claim: string,
    state: number,
    within: Condition,
    claimed: Condition,
    variables: readonly string[],
    condition: Condition,
  ): Promise<void> {
    const key = [within.key, claimed.key, variables, condition.key].join('|');
    if (this.projected.size === this.projected.add(key).size) return;
    const comment = `${this.subject}, at ${this.checker.model.source.states[state].name}: ${claim}`;
    // The names are bound here, and may mean something else outside.
    const renamed = variables.map((name) => parameter(`${name}'`));
    const apart = substitute(condition, (id) =>
      id.kind === 'parameter' && variables.includes(id.name) ? variable(renamed[variables.indexOf(id.name)]) : undefined,
    );
    const [given, meets] = [smt.ofCondition(within), smt.ofCondition(apart)];
    this.obligations.refute(comment, [given, smt.not(smt.ofCondition(claimed)), meets]);
    const choices = await hinted(this.context, (turn) => witnessesOf(apart, renamed, and([within, claimed]), turn));
    const tried = choices?.map((terms) => {
      const bindings = [...terms].map(([id, term]) => [smt.nameOf(id), smt.ofTerm(term)] as const);
      return smt.letting(bindings, smt.all([...bindings.map(([name]) => `(>= ${name} 0)`), meets]));
    });
    this.obligations.refute(comment, [
      given,
      smt.ofCondition(claimed),
      smt.not(tried ? smt.any(tried) : smt.quantified('exists', renamed.map(smt.nameOf), meets)),
    ]);
  }

  /** With free variables the game has a solution in each of some cases, which must cover their values. */
  private async ofGame(formula: Formula, within: Condition): Promise<Regions> {
    const { checker, context, obligations } = this;
    const { prefix, operator } = splitPrefix(formula) as { prefix: Prefix; operator: Strategic };
    const operands: Regions[] = [];
    for (const operand of operator.operands) operands.push(await this.regions(operand, within));
    const text = printFormula(formula);
    const cases = await this.casesOf(formula as NormalFormula, within);
    obligations.refute(`${this.subject}: the cases of ${text} cover all values`, [
      smt.ofCondition(within),
      ...cases.map(({ region }) => smt.not(smt.ofCondition(region))),
    ]);
    const isIn =
      (set: StateSet) =>
      (state: number): string =>
        String(set[state] === 1);
    // The checker's own answer is for every state, and the others may be far harder.
    const claimed = this.scope
      ? await joined(
          cases.map(({ region, solution }) => ({ region, states: solution.winning })),
          checker.size,
          context,
        )
      : await checker.regions.of(formula, within, context);
    for (const [place, { region: own, solution }] of cases.entries()) {
      const [region, which] = [and([within, own]), cases.length > 1 ? `${text} in case ${place + 1}` : text];
      operands.forEach((operand, i) =>
        this.agree(`operand ${i + 1} of ${which} is as the game takes it`, region, operand, isIn(solution.operands[i])),
      );
      await certifyGame(
        { about: `${this.subject}, ${which}`, operator, prefix, solution, region, states: this.states },
        checker,
        this.steps,
        obligations,
        context,
      );
      this.agree(`this is where ${which} holds`, region, claimed, isIn(solution.winning));
    }
    return claimed;
  }

  private async casesOf(formula: NormalFormula, within: Condition): Promise<{ region: Condition; solution: Solution }[]> {
    const { checker, context } = this;
    const variables = [...freeVariables(formula)];
    if (variables.length === 0) return [{ region: TRUE, solution: await checker.solution(formula, context) }];
    const solutions = new Map<StateSet, Solution>();
    const cases = await casesOf(
      {
        variables,
        domain: about(within, (name) => variables.includes(name)),
        solve: async (trial) => {
          const solution = await checker.solution(formula, context, trial);
          solutions.set(solution.winning, solution);
          return solution.winning;
        },
        seeksWitness: false,
        winsSuffice: false,
        subject: { formula, state: checker.model.source.initial },
        stillWanted: () => (state) => this.scope?.[state] !== 0,
      },
      context,
    );
    return cases.map(({ region, states }) => ({ region, solution: solutions.get(states) as Solution }));
  }
}
