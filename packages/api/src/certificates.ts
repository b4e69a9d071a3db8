/** The certificates of one file, and their proof by the bundled Z3. */
import {
  Certifier,
  Undecided,
  scriptOf,
  verify,
  type Check,
  type Checker,
  type Context,
  type Obligation,
  type WrittenModel,
} from '#core';
import type { Z3Solver } from '#solver';
import type { OpenCheck } from './open-check.js';

export interface Certifiable {
  readonly check: Check;
  readonly open: OpenCheck | undefined;
}

const HEADING = [
  'A certificate from HDMAS. Every (check-sat) must answer unsat.',
  'a.x counts the agents that take x, and p.n is a parameter. In a round, k and v are a move, and l is a reply.',
  "`into` is a state's transitions as they were written: whether the round leads to one of the states that the claim names.",
];

/** How long Z3's first method may take on a quantified query, before the other has a turn. */
const FIRST_TURN_MILLISECONDS = 3000;

export class Certificates {
  /** Checks share many of their queries. */
  private readonly proved = new Set<string>();
  private determinism: Obligation[] | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly written: WrittenModel,
    private readonly solver: Z3Solver,
  ) {}

  /** `within` runs a piece of work under a time limit of its own. */
  async script(
    checks: readonly Certifiable[],
    within: (work: (context: Context) => Promise<void>) => Promise<void>,
  ): Promise<string> {
    const certifier = new Certifier(this.checker, this.written);
    await within((context) => certifier.determinism(context));
    for (const each of checks) await within((context) => this.add(certifier, each, context));
    return scriptOf(HEADING, certifier.obligations.all);
  }

  /** Undefined if Z3 proves every query, and else why not. */
  async prove(certifiable: Certifiable, context: Context): Promise<string | undefined> {
    if (this.determinism === undefined) {
      const certifier = new Certifier(this.checker, this.written);
      await certifier.determinism(context);
      this.determinism = certifier.obligations.all;
    }
    const certifier = new Certifier(this.checker, this.written);
    await this.add(certifier, certifiable, context);
    for (const obligation of [...this.determinism, ...certifier.obligations.all]) {
      const answer = this.proved.has(obligation.query) ? 'unsat' : await this.ask(obligation, context);
      if (answer === 'sat')
        return `Z3 refutes a claim, which is a bug in HDMAS, so do not trust the verdict (${obligation.about[0]})`;
      if (answer !== 'unsat') return `Z3 could not decide a claim (${obligation.about[0]})`;
      this.proved.add(obligation.query);
    }
    return undefined;
  }

  private async add(certifier: Certifier, { check, open }: Certifiable, context: Context): Promise<void> {
    const solved = await open?.solve(context);
    await certifier.verdict(check, solved?.verdict ?? (await verify(this.checker, check, context)), solved?.answer, context);
  }

  private async ask({ query: script, quantified }: Obligation, { budget }: Context): Promise<'sat' | 'unsat' | undefined> {
    const turns = quantified
      ? ([
          ['default', FIRST_TURN_MILLISECONDS],
          ['smt', FIRST_TURN_MILLISECONDS],
          ['default', Infinity],
        ] as const)
      : ([['smt', Infinity]] as const);
    for (const [method, most] of turns) {
      const answer = await this.solver.solve({
        script,
        method,
        milliseconds: Math.min(most, budget.millisecondsLeft),
        abandoned: () => budget.over,
      });
      if (answer.kind === 'sat' || answer.kind === 'unsat') return answer.kind;
      if (answer.kind === 'crashed') throw new Undecided(answer.reason);
      budget.check();
    }
    return undefined;
  }
}
