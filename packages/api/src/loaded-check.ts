/** One check that can be run, with or without open parameters. */
import {
  Parts,
  arithmetic,
  freeVariables,
  isOptimum,
  isTrueAt,
  printFormula,
  valuationOf,
  verify,
  type Check,
  type Checker,
  type Context,
  type Engine,
  type Values,
} from '#core';
import type { ExpandedCheck } from '#language';
import type * as api from '#types';
import { valuesInWords } from '#words';
import { checkInfoOf } from './checks.js';
import { InputError } from './errors.js';
import { Explainer } from './explanation.js';
import { Names } from './names.js';
import { explain } from './narration/explain.js';
import { Reasons, type Reason } from './narration/reasons.js';
import { boundsNote, notesOn } from './notes.js';
import { OpenCheck } from './open-check.js';
import { openResultOf } from './open-result.js';
import { resultOf, type Outcome } from './result.js';

export class LoadedCheck {
  readonly check: Check;
  /** Present if it leaves parameters open. */
  readonly open: OpenCheck | undefined;
  readonly info: api.CheckInfo;

  constructor(
    entry: ExpandedCheck,
    readonly checker: Checker,
    readonly names: Names,
    engine: Engine,
  ) {
    this.check = entry.check;
    this.open = entry.check.open && new OpenCheck(entry.check, entry.check.open, checker, engine);
    this.info = checkInfoOf(entry);
  }

  requireOpen(): OpenCheck {
    if (this.open === undefined) throw new InputError(`${this.check.name} leaves no parameter open.`);
    return this.open;
  }

  /** The check itself, or what it stands for at some values of its open parameters. */
  async ordinary({ values = {} }: api.CheckRunOptions, context: Context): Promise<{ check: Check; values: Values }> {
    const isPlain = this.open === undefined && Object.keys(values).length === 0;
    return isPlain ? { check: this.check, values: new Map() } : this.requireOpen().at(values, context);
  }

  async result(options: api.CheckRunOptions, context: Context): Promise<Outcome> {
    const {
      checker,
      check: { query },
    } = this;
    const model = checker.model.source;
    const { check, values } = await this.ordinary(options, context);
    const open = options.values === undefined ? this.open : undefined;
    const solved = await open?.solve(context);
    const verdict = solved?.verdict ?? (await verify(checker, check, context));
    const result = open ? await openResultOf(open, model, context) : await resultOf(check, verdict, model, context);
    const blamed = result.status === 'fail' && result.missing === undefined && !isOptimum(query);
    const failing = blamed && (await new Parts(checker, context).failingConjunct(query, values, model.initial));
    const notes = await notesOn(
      open?.check ?? check,
      this.info.family !== undefined,
      verdict.answers,
      checker,
      context,
      options.signal,
    );
    if (open && solved) notes.push(...(await boundsNote(open, solved, context, options.signal)));
    return { ...result, ...(failing && { failing: printFormula(failing) }), ...(notes.length > 0 && { notes }) };
  }

  /** At a state, or else where the check is judged. */
  async explanation(
    state: number | undefined,
    options: api.CheckRunOptions,
    explainer: Explainer,
    context: Context,
  ): Promise<api.Explanation> {
    const { check, values } = await this.ordinary(options, context);
    const reason = await explain(this.checker, check, state, context);
    const rules = state === undefined ? await this.rules(values, context) : [];
    const explanation = await explainer.whole({ ...reason, because: [...reason.because, ...rules] });
    const used = new Map([...values].filter(([parameter]) => freeVariables(this.check.query).has(parameter)));
    return used.size === 0 ? explanation : { ...explanation, claim: `For ${valuesInWords(used)}: ${explanation.claim}` };
  }

  /** The strategies that win wherever an open formula holds. They are an aside if it fails at the values that are explained. */
  private async rules(values: Values, context: Context): Promise<Reason[]> {
    const {
      checker,
      open,
      check: { query },
    } = this;
    if (open === undefined || isOptimum(query)) return [];
    const { domain, answer } = await open.solve(context);
    const region = arithmetic.and([domain, answer.holds]);
    const rules = await new Reasons(checker, context).rules(query, region, checker.model.source.initial);
    const apply = rules.length === 0 || (await isTrueAt(region, valuationOf(values), context));
    return apply ? rules : rules.map((rule) => ({ ...rule, aside: true }));
  }
}
