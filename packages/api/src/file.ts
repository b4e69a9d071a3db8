/** A loaded file: its checks, and everything that can be asked of them. */
import {
  Parts,
  Reasons,
  arithmetic,
  assignAll,
  explain,
  freeVariables,
  isOptimum,
  isTrueAt,
  membersOf,
  printFormula,
  valuationOf,
  valuesInWords,
  verify,
} from '#core';
import type { Check, Checker, Context, Values } from '#core';
import { GuardReader, SmtModel, parse, type Expansion } from '#language';
import { Certificates } from './certificates.js';
import { checkInfoOf, closedSubformulas } from './checks.js';
import { InputError } from './errors.js';
import { Explainer } from './explanation.js';
import { Names } from './names.js';
import { boundsNote, notesOn } from './notes.js';
import { OpenCheck } from './open-check.js';
import { openResultOf } from './open-result.js';
import { graphOf, outlineOf } from './outline.js';
import { PlaySession } from './play.js';
import { plotOf } from './plot.js';
import { resultOf } from './result.js';
import type { Runner } from './run.js';
import type * as api from './types.js';

interface Runnable {
  readonly check: Check;
  /** Present if it leaves parameters open. */
  readonly open: OpenCheck | undefined;
  readonly info: api.CheckInfo;
  readonly checker: Checker;
  readonly names: Names;
}

export class File implements api.LoadedFile {
  readonly model: api.ModelOutline | undefined;
  readonly checks: readonly api.CheckInfo[];
  readonly withheld: readonly string[];
  private readonly runnable = new Map<string, Runnable>();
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
      for (const entry of expansion.checks) {
        const { check } = entry;
        const open = check.open && new OpenCheck(check, check.open, checker, runner.engine);
        this.runnable.set(check.name, { check, open, info: checkInfoOf(entry), checker, names });
      }
    }
    this.model = checker && outlineOf(checker.model.source, expansion);
    this.checks = [...this.runnable.values()].map(({ info }) => info);
    const unrun = checker === undefined ? expansion.checks.map(({ check, family }) => family?.name ?? check.name) : [];
    this.withheld = [...new Set([...expansion.withheld, ...unrun])];
  }

  async check(name: string, options: api.CheckRunOptions = {}): Promise<api.CheckResult> {
    const { check: written, open, info, checker } = this.find(name);
    const { query } = written;
    const model = checker.model.source;
    const outcome = await this.runner.run(options, async (context) => {
      const { check, values } = await this.ordinary(name, options, context);
      const solved = options.values === undefined ? open : undefined;
      const verdict = solved ? (await solved.solve(context)).verdict : await verify(checker, check, context);
      const result = solved ? await openResultOf(solved, model, context) : await resultOf(check, verdict, model, context);
      const blamed = result.status === 'fail' && result.missing === undefined && !isOptimum(query);
      const failing = blamed && (await new Parts(checker, context).failingConjunct(query, values, model.initial));
      const notes = await notesOn(solved?.check ?? check, verdict.answers, checker, context, options.signal);
      if (solved) notes.push(...(await boundsNote(solved, await solved.solve(context), context, options.signal)));
      return { ...result, ...(failing && { failing: printFormula(failing) }), ...(notes.length > 0 && { notes }) };
    });
    const head = { name, normalForm: info.normalForm };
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
        options.values === undefined ? runnable : { ...(await this.ordinary(result.name, options, context)), open: undefined };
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
    const [open, number] = [this.findOpen(name), this.find(name).names.stateNumber(state)];
    return this.runner.run(options, async (context) => ({ formula: await open.formulaAt(number, context) }));
  }

  async plot(name: string, options: api.CheckRunOptions & { axes?: string[] } = {}): Promise<api.FormulaPlot | api.Unknown> {
    const open = this.findOpen(name);
    return this.runner.run(options, async (context) =>
      plotOf(open, await open.valuesFrom(options.values ?? {}, context), options.axes, context),
    );
  }

  async explain(name: string, options: api.CheckRunOptions & { state?: string } = {}): Promise<api.Explanation | api.Unknown> {
    const { check: written, open, checker, names } = this.find(name);
    const state = options.state === undefined ? undefined : names.stateNumber(options.state);
    return this.runner.run(options, async (context) => {
      const { check, values } = await this.ordinary(name, options, context);
      const reason = await explain(checker, check, state, context);
      const solved = state === undefined && (await open?.solve(context));
      const region = solved && arithmetic.and([solved.domain, solved.answer.holds]);
      const rules =
        region && !isOptimum(written.query)
          ? await new Reasons(checker, context).rules(written.query, region, checker.model.source.initial)
          : [];
      const apart = region && rules.length > 0 && !(await isTrueAt(region, valuationOf(values), context));
      const whole = await this.explainer(names, context).whole({ ...reason, because: [...reason.because, ...rules] });
      const because = whole.because.map((each, place) =>
        apart && place >= reason.because.length ? { ...each, aside: true as const } : each,
      );
      const explanation = { ...whole, because };
      const used = new Map([...values].filter(([parameter]) => freeVariables(written.query).has(parameter)));
      return used.size === 0 ? explanation : { ...explanation, claim: `For ${valuesInWords(used)}: ${explanation.claim}` };
    });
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
      const { values } = await this.ordinary(name, options, context);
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
      const { check } = await this.ordinary(name, options, context);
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

  /** The check itself, or what it stands for at some values of its open parameters. */
  private async ordinary(
    name: string,
    { values = {} }: api.CheckRunOptions,
    context: Context,
  ): Promise<{ check: Check; values: Values }> {
    const { check, open } = this.find(name);
    return open !== undefined || Object.keys(values).length > 0
      ? this.findOpen(name).at(values, context)
      : { check, values: new Map() };
  }

  private findOpen(name: string): OpenCheck {
    const { open } = this.find(name);
    if (open === undefined) throw new InputError(`${name} leaves no parameter open.`);
    return open;
  }

  private find(name: string): Runnable {
    const found = this.runnable.get(name);
    if (found !== undefined) return found;
    const withheld = this.withheld.includes(name.replace(/\[.*/, ''));
    throw new InputError(withheld ? `${name} cannot be run, because the file has errors.` : `There is no check named ${name}.`);
  }
}
