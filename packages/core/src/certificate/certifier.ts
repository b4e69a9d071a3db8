/**
 * A certificate: queries from which any SMT solver can prove the verdicts again. The engine only supplies hints and claims.
 * Each claim becomes a query on the guards as they were written, so a wrong one leaves some query satisfiable.
 */
import { TRUE, and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import type { Answer } from '../checking/answer.js';
import type { Checker } from '../checking/checker.js';
import { about, type Regions } from '../checking/regions.js';
import type { Verdict } from '../checking/verdict.js';
import type { Context } from '../decide/solver.js';
import { assign } from '../logic/assign.js';
import { freeVariables, isMonotone } from '../logic/binding.js';
import { isOptimum, type Check, type Formula, type Optimum } from '../logic/formula.js';
import { amountAt } from '../logic/piecewise.js';
import { FormulaCertifier } from './formulas.js';
import { Obligations, type WrittenModel } from './obligations.js';
import * as smt from './smt.js';
import { Steps } from './steps.js';

export class Certifier {
  readonly obligations = new Obligations();

  constructor(
    private readonly checker: Checker,
    private readonly written: WrittenModel,
  ) {}

  /** At each state, exactly one state follows, and it is among those that the checker knows. */
  async determinism({ budget }: Context): Promise<void> {
    const { source, edges } = this.checker.model;
    const assumption = smt.ofCondition(source.assumption ?? TRUE);
    for (const [state, { name }] of source.states.entries()) {
      await budget.pause();
      const successors = [...new Set(edges[state].map(({ target }) => target))];
      this.obligations.refute(`determinism, at ${name}: some known state follows`, [
        assumption,
        smt.not(this.written.into(state, successors)),
      ]);
      this.obligations.refute(`determinism, at ${name}: no two states follow`, [assumption, this.written.clash(state)]);
    }
  }

  /** `shown` is the answer at the initial state as it is reported, where that is a formula. */
  async verdict(check: Check, verdict: Verdict, shown: Answer | undefined, context: Context): Promise<void> {
    const { checker, obligations } = this;
    const { source } = checker.model;
    const formulas = new FormulaCertifier(
      checker,
      new Steps(source, this.written, checker.oracle, obligations, context),
      obligations,
      context,
    );
    const subject = (formulas.subject = `check ${check.name}`);
    const { query, expectation, open: { domain } = { domain: TRUE } } = check;
    const answers = verdict.answers.map((answer, state) => (state === source.initial ? (shown ?? answer) : answer));
    const claimed = answers.map(({ holds }) => holds);
    if (!isOptimum(query)) {
      const proved = await formulas.regions(query, domain);
      formulas.agree('this is the answer', domain, claimed, (state) => smt.ofCondition(proved[state]));
    } else if (isMonotone(query) && freeVariables(query).size === 0) await this.thresholds(query, answers, formulas);
    else await this.extremes(query, answers, domain, formulas);

    const { holds, amount } = answers[source.initial];
    const same = (left: string, right: string): string => (left === right ? 'true' : `(= ${left} ${right})`);
    const expected = new Set(expectation?.kind === 'states' ? expectation.states : []);
    const met =
      expectation === undefined
        ? amount
          ? 'true'
          : smt.ofCondition(holds)
        : expectation.kind === 'states'
          ? smt.all([...new Set(claimed.map((region, state) => same(smt.ofCondition(region), String(expected.has(state)))))])
          : expectation.kind === 'truth'
            ? same(smt.ofCondition(holds), smt.ofCondition(expectation.condition))
            : same(smt.ofAmount(amount ?? []), smt.ofAmount(expectation.amount));
    if (verdict.passed) return obligations.refute(`${subject}: it passes`, [smt.ofCondition(domain), smt.not(met)]);
    const values = [...(verdict.counterexample ?? [])].map(([name, value]) => `(= ${smt.symbol('p', name)} ${value})`);
    const others = (check.open?.parameters ?? [])
      .filter((name) => !verdict.counterexample?.has(name))
      .map((name) => smt.symbol('p', name));
    obligations.refute(`${subject}: it fails`, [
      ...values,
      smt.not(smt.quantified('exists', others, smt.all([smt.ofCondition(domain), smt.not(met)]))),
    ]);
  }

  /** More agents never hurt their side, so it is enough that the formula holds at the answer, and not one step beyond. */
  private async thresholds(
    { kind, variable, body }: Optimum,
    answers: readonly Answer[],
    formulas: FormulaCertifier,
  ): Promise<void> {
    const amounts = answers.map(({ amount = [] }) => amountAt(amount, new Map()));
    for (const amount of new Set(amounts)) {
      const expect = async (formula: Formula, holds: boolean): Promise<void> => {
        const proved = await formulas.regions(formula, TRUE);
        formulas.agree(`the answer is ${amount}`, TRUE, proved, (state) =>
          amounts[state] === amount ? String(holds) : smt.ofCondition(proved[state]),
        );
      };
      if (typeof amount === 'bigint') {
        await expect(assign(body, variable, amount), true);
        const beyond = kind === 'min' ? amount - 1n : amount + 1n;
        if (beyond >= 0n) await expect(assign(body, variable, beyond), false);
      } else if (kind === 'max' && amount === 'none') await expect(assign(body, variable, 0n), false);
      else await expect({ kind: amount === 'none' ? 'exists' : 'forall', variable, body }, amount !== 'none');
    }
  }

  private async extremes(
    { kind, variable, body, range = TRUE }: Optimum,
    answers: readonly Answer[],
    domain: Condition,
    formulas: FormulaCertifier,
  ): Promise<void> {
    const { states } = this.checker.model.source;
    const proved: Regions = await formulas.regions(body, and([about(domain, (other) => other !== variable), range]));
    const name = smt.symbol('p', variable);
    const meets = (state: number): string => smt.all([smt.ofCondition(range), smt.ofCondition(proved[state])]);
    for (const [state, { holds, amount }] of answers.entries()) {
      await formulas.projects('this is where it has an answer', state, domain, holds, [variable], and([range, proved[state]]));
      if (amount === undefined) continue;
      const given = [smt.ofCondition(domain), `(= t.answer ${smt.ofAmount(amount)})`];
      const refute = (claim: string, ...assertions: string[]): void =>
        this.obligations.refute(`${formulas.subject}, at ${states[state].name}: ${claim}`, [...given, ...assertions]);
      const at = (value: string): string => smt.letting([[name, value]], meets(state));
      refute('the answer is a value that works', `(= t.answer ${smt.NEGATIVE})`);
      refute('the answer is a value that works', '(>= t.answer 0)', smt.not(at('t.answer')));
      refute(
        'no value does better',
        at('n.other'),
        smt.any([`(= t.answer ${smt.NONE})`, smt.all(['(>= t.answer 0)', `(${kind === 'min' ? '<' : '>'} n.other t.answer)`])]),
      );
      if (amount.some(({ value }) => value === 'unbounded'))
        refute(
          'ever larger values work',
          `(= t.answer ${smt.UNBOUNDED})`,
          kind === 'min'
            ? 'true'
            : smt.quantified('forall', ['n.larger'], `(=> (> n.larger n.other) ${smt.not(at('n.larger'))})`),
        );
    }
  }
}
