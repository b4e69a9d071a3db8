/** A loaded file: its checks, and everything that can be asked of them. */
import { assignAll, membersOf, verify, type Checker, type Context } from '#core';
import { GuardReader, SmtModel, parse, type Expansion } from '#language';
import type * as api from '#types';
import { Certificates } from './certificates.js';
import { closedSubformulas } from './checks.js';
import { InputError } from './errors.js';
import { Explainer } from './explanation.js';
import { LoadedCheck } from './loaded-check.js';
import { Names } from './names.js';
import { graphOf, outlineOf } from './outline.js';
import { PlaySession } from './play.js';
import { plotOf } from './plot.js';
import type { Runner } from './run.js';

export class File implements api.LoadedFile {
  readonly model: api.ModelOutline | undefined;
  readonly checks: readonly api.CheckInfo[];
  readonly withheld: readonly string[];
  private readonly runnable = new Map<string, LoadedCheck>();
  private certificates: Certificates | undefined;
  private reader: GuardReader | undefined;

  constructor(
    readonly text: string,
    readonly diagnostics: readonly api.Diagnostic[],
    private readonly expansion: Expansion,
    private readonly checker: Checker | undefined,
    private readonly runner: Runner,
    private readonly set: ReadonlyMap<string, bigint>,
  ) {
    if (checker !== undefined) {
      const names = new Names(checker.model.source, expansion.variables);
      for (const entry of expansion.checks)
        this.runnable.set(entry.check.name, new LoadedCheck(entry, checker, names, runner.engine));
    }
    this.model = checker && outlineOf(checker.model.source, expansion);
    this.checks = [...this.runnable.values()].map(({ info }) => info);
    const unrun = checker === undefined ? expansion.checks.map(({ check, family }) => family?.name ?? check.name) : [];
    this.withheld = [...new Set([...expansion.withheld, ...unrun])];
  }

  async check(name: string, options: api.CheckRunOptions = {}): Promise<api.CheckResult> {
    const check = this.find(name);
    const outcome = await this.runner.run(options, (context) => check.result(options, context));
    const head = { name, normalForm: check.info.normalForm };
    if (!('unknown' in outcome))
      return options.certify ? this.certified({ ...head, ...outcome }, options) : { ...head, ...outcome };
    const { unknown: summary, ...cause } = outcome;
    return { ...head, status: 'unknown', summary, ...cause };
  }

  async certificate(
    names = this.checks.map(({ name }) => name),
    options: api.RunOptions = {},
  ): Promise<{ script: string } | api.Unknown> {
    const checks = names.map((name) => this.find(name));
    if (this.checker === undefined) throw new InputError('The model has an error, so there is nothing to certify.');
    let failure: api.Unknown | undefined;
    const script = await this.certificatesOf(this.checker).script(checks, async (work) => {
      failure ??= (await this.runner.run(options, work)) ?? undefined;
    });
    return failure ?? { script };
  }

  /** It has a time limit of its own, and never changes the status. */
  private async certified(result: api.CheckResult, options: api.CheckRunOptions): Promise<api.CheckResult> {
    const runnable = this.find(result.name);
    const outcome = await this.runner.run({ ...options, onStats: undefined }, async (context) => {
      const subject =
        options.values === undefined ? runnable : { ...(await runnable.ordinary(options, context)), open: undefined };
      return this.certificatesOf(runnable.checker).prove(subject, context);
    });
    if (outcome === undefined) return { ...result, certified: true };
    return {
      ...result,
      certified: false,
      notes: [...(result.notes ?? []), `Not certified: ${typeof outcome === 'string' ? outcome : outcome.unknown}.`],
    };
  }

  private certificatesOf(checker: Checker): Certificates {
    return (this.certificates ??= new Certificates(
      checker,
      new SmtModel(parse(this.text), this.set, checker.model.source),
      this.runner.solver,
    ));
  }

  async formulaAt(name: string, state: string, options: api.RunOptions = {}): Promise<{ formula: string } | api.Unknown> {
    const [open, number] = [this.find(name).requireOpen(), this.find(name).names.stateNumber(state)];
    return this.runner.run(options, async (context) => ({ formula: await open.formulaAt(number, context) }));
  }

  async plot(name: string, options: api.CheckRunOptions & { axes?: string[] } = {}): Promise<api.FormulaPlot | api.Unknown> {
    const open = this.find(name).requireOpen();
    return this.runner.run(options, async (context) =>
      plotOf(open, await open.valuesFrom(options.values ?? {}, context), options.axes, context),
    );
  }

  async explain(name: string, options: api.CheckRunOptions & { state?: string } = {}): Promise<api.Explanation | api.Unknown> {
    const check = this.find(name);
    const state = options.state === undefined ? undefined : check.names.stateNumber(options.state);
    return this.runner.run(options, (context) =>
      check.explanation(state, options, this.explainer(check.names, context), context),
    );
  }

  subformulas(name: string): api.Subformula[] {
    return closedSubformulas(this.find(name).check.query).map(({ text, latex, depth }) => ({ text, latex, depth }));
  }

  async evaluate(
    name: string,
    subformula: number,
    options: api.CheckRunOptions = {},
  ): Promise<{ states: string[] } | api.Unknown> {
    const { check, checker, names } = this.find(name);
    const chosen = closedSubformulas(check.query)[subformula];
    if (chosen === undefined) throw new InputError(`${name} has no subformula number ${subformula}.`);
    return this.runner.run(options, async (context) => {
      const { values } = await this.find(name).ordinary(options, context);
      const { states } = await verify(checker, { name, query: assignAll(chosen.query, values) }, context);
      return { states: membersOf(states).map((state) => names.state(state)) };
    });
  }

  graph(): api.ModelGraph | undefined {
    return this.checker && graphOf(this.checker, this.expansion);
  }

  async position(
    name: string,
    request: api.PositionRequest,
    options: api.CheckRunOptions = {},
  ): Promise<api.GamePosition | api.Unknown | undefined> {
    return this.inSession(name, request, options, (session) => session.position(request));
  }

  async play(
    name: string,
    request: api.PlayRequest,
    options: api.CheckRunOptions = {},
  ): Promise<api.PlayedRound | api.Unknown | undefined> {
    return this.inSession(name, request, options, (session) => session.play(request));
  }

  private inSession<T>(
    name: string,
    request: api.PositionRequest,
    options: api.CheckRunOptions,
    use: (session: PlaySession) => Promise<T>,
  ): Promise<T | api.Unknown | undefined> {
    const { checker, names } = this.find(name);
    return this.runner.run(options, async (context) => {
      const { check } = await this.find(name).ordinary(options, context);
      const session = await PlaySession.of(
        { checker, names, explainer: this.explainer(names, context), context },
        check.query,
        request,
      );
      return session && use(session);
    });
  }

  /** The syntax tree is not kept, so the text is read again when a guard first has to be explained. */
  private explainer(names: Names, context: Context): Explainer {
    return new Explainer(names, () => (this.reader ??= new GuardReader(parse(this.text), this.set)), context);
  }

  private find(name: string): LoadedCheck {
    const found = this.runnable.get(name);
    if (found !== undefined) return found;
    const withheld = this.withheld.includes(name.replace(/\[.*/, ''));
    throw new InputError(withheld ? `${name} cannot be run, because the file has errors.` : `There is no check named ${name}.`);
  }
}
