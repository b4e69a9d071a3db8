/** A loaded file: its checks, and everything that can be asked of them. */
import { assignAll, explain, firstOperator, freeVariables, membersOf, valuesInWords, verify } from '#core';
import type { Check, Checker, Context, Values } from '#core';
import type { Expansion } from '#language';
import { checkInfoOf, closedSubformulas } from './checks.js';
import { InputError } from './errors.js';
import { explanationOf } from './explanation.js';
import { Names } from './names.js';
import { OpenCheck } from './open-check.js';
import { openResultOf } from './open-result.js';
import { graphOf, outlineOf } from './outline.js';
import { Table } from './play.js';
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

  constructor(
    readonly text: string,
    readonly diagnostics: readonly api.Diagnostic[],
    private readonly expansion: Expansion,
    private readonly checker: Checker | undefined,
    private readonly runner: Runner,
  ) {
    if (checker !== undefined) {
      const names = new Names(checker.model.source);
      for (const entry of expansion.checks) {
        const { check } = entry;
        const open = check.open && new OpenCheck(check, check.open, checker);
        this.runnable.set(check.name, { check, open, info: checkInfoOf(entry), checker, names });
      }
    }
    this.model = checker && outlineOf(checker.model.source, expansion);
    this.checks = [...this.runnable.values()].map(({ info }) => info);
    const unrun = checker === undefined ? expansion.checks.map(({ check, family }) => family?.name ?? check.name) : [];
    this.withheld = [...new Set([...expansion.withheld, ...unrun])];
  }

  async check(name: string, options: api.CheckRunOptions = {}): Promise<api.CheckResult> {
    const { open, info, checker } = this.find(name);
    const model = checker.model.source;
    const outcome = await this.runner.run(options, async (context) => {
      if (open !== undefined && options.values === undefined) return openResultOf(open, model, context);
      const { check } = await this.ordinary(name, options, context);
      return resultOf(check, await verify(checker, check, context), model, context);
    });
    const head = { name, normalForm: info.normalForm };
    return 'unknown' in outcome ? { ...head, status: 'unknown', summary: outcome.unknown } : { ...head, ...outcome };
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
    const { check: written, checker, names } = this.find(name);
    const state = options.state === undefined ? undefined : names.stateNumber(options.state);
    return this.runner.run(options, async (context) => {
      const { check, values } = await this.ordinary(name, options, context);
      const explanation = explanationOf(await explain(checker, check, state, context), names);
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
    return this.atTable(name, request.teams, options, (table, context) => table.position(request.state, context));
  }

  async play(
    name: string,
    request: api.PlayRequest,
    options: api.CheckRunOptions = {},
  ): Promise<api.PlayedRound | api.Unknown | undefined> {
    return this.atTable(name, request.teams, options, (table, context) => table.play(request, context));
  }

  private atTable<T>(
    name: string,
    teams: api.Teams | undefined,
    options: api.CheckRunOptions,
    use: (table: Table, context: Context) => Promise<T>,
  ): Promise<T | api.Unknown | undefined> {
    const { checker, names } = this.find(name);
    return this.runner.run(options, async (context) => {
      const { check } = await this.ordinary(name, options, context);
      const operator = await firstOperator(checker, check.query, context);
      return operator && use(await Table.of(checker, names, operator, teams, context), context);
    });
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
