/** A loaded file: its checks, and everything that can be asked of them. */
import { explain, firstOperator, membersOf, verify, type Check, type Checker, type Context } from '#core';
import type { Expansion } from '#language';
import { checkInfoOf, closedSubformulas } from './checks.js';
import { InputError } from './errors.js';
import { explanationOf } from './explanation.js';
import { Names } from './names.js';
import { graphOf, outlineOf } from './outline.js';
import { Table } from './play.js';
import { resultOf } from './result.js';
import type { Runner } from './run.js';
import type * as api from './types.js';

export class File implements api.LoadedFile {
  readonly model: api.ModelOutline | undefined;
  readonly checks: readonly api.CheckInfo[];
  readonly withheld: readonly string[];
  private readonly runnable = new Map<string, { check: Check; info: api.CheckInfo; checker: Checker; names: Names }>();

  constructor(
    readonly text: string,
    readonly diagnostics: readonly api.Diagnostic[],
    private readonly expansion: Expansion,
    private readonly checker: Checker | undefined,
    private readonly runner: Runner,
  ) {
    if (checker !== undefined) {
      const names = new Names(checker.model.source);
      for (const entry of expansion.checks)
        this.runnable.set(entry.check.name, { check: entry.check, info: checkInfoOf(entry), checker, names });
    }
    this.model = checker && outlineOf(checker.model.source, expansion);
    this.checks = [...this.runnable.values()].map(({ info }) => info);
    const unrun = checker === undefined ? expansion.checks.map(({ check, family }) => family?.name ?? check.name) : [];
    this.withheld = [...new Set([...expansion.withheld, ...unrun])];
  }

  async check(name: string, options: api.RunOptions = {}): Promise<api.CheckResult> {
    const { check, info, checker } = this.find(name);
    const verdict = await this.runner.run(options, (context) => verify(checker, check, context));
    const head = { name, normalForm: info.normalForm };
    return 'unknown' in verdict
      ? { ...head, status: 'unknown', summary: verdict.unknown }
      : { ...head, ...resultOf(check, verdict, checker.model.source) };
  }

  async explain(name: string, options: api.RunOptions & { state?: string } = {}): Promise<api.Explanation | api.Unknown> {
    const { check, checker, names } = this.find(name);
    const state = options.state === undefined ? undefined : names.stateNumber(options.state);
    return this.runner.run(options, async (context) => explanationOf(await explain(checker, check, state, context), names));
  }

  subformulas(name: string): api.Subformula[] {
    return closedSubformulas(this.find(name).check.query).map(({ text, latex, depth }) => ({ text, latex, depth }));
  }

  async evaluate(name: string, subformula: number, options: api.RunOptions = {}): Promise<{ states: string[] } | api.Unknown> {
    const { check, checker, names } = this.find(name);
    const chosen = closedSubformulas(check.query)[subformula];
    if (chosen === undefined) throw new InputError(`${name} has no subformula number ${subformula}.`);
    return this.runner.run(options, async (context) => {
      const { states } = await verify(checker, { name, query: chosen.query }, context);
      return { states: membersOf(states).map((state) => names.state(state)) };
    });
  }

  graph(): api.ModelGraph | undefined {
    return this.checker && graphOf(this.checker, this.expansion);
  }

  async position(
    name: string,
    request: api.PositionRequest,
    options: api.RunOptions = {},
  ): Promise<api.GamePosition | api.Unknown | undefined> {
    return this.atTable(name, request.teams, options, (table, context) => table.position(request.state, context));
  }

  async play(
    name: string,
    request: api.PlayRequest,
    options: api.RunOptions = {},
  ): Promise<api.PlayedRound | api.Unknown | undefined> {
    return this.atTable(name, request.teams, options, (table, context) => table.play(request, context));
  }

  private atTable<T>(
    name: string,
    teams: api.Teams | undefined,
    options: api.RunOptions,
    use: (table: Table, context: Context) => Promise<T>,
  ): Promise<T | api.Unknown | undefined> {
    const { check, checker, names } = this.find(name);
    return this.runner.run(options, async (context) => {
      const operator = await firstOperator(checker, check.query, context);
      return operator && use(await Table.of(checker, names, operator, teams, context), context);
    });
  }

  private find(name: string): { check: Check; info: api.CheckInfo; checker: Checker; names: Names } {
    const found = this.runnable.get(name);
    if (found !== undefined) return found;
    const withheld = this.withheld.includes(name.replace(/\[.*/, ''));
    throw new InputError(withheld ? `${name} cannot be run, because the file has errors.` : `There is no check named ${name}.`);
  }
}
