import type { Colouring } from '#report/marks';
import type { CheckState } from '#server/protocol';
import type { CheckResult, Explanation, FormulaPlot, ParameterValues, Subformula, Unknown } from '#types';
import { type Backend, known, type Model } from './backend.js';
import { Latest, Memo } from './latest.js';

/**
 * What the server has said about one revision. It is thrown away with that revision, so no answer outlives its text.
 * Each method gives what has arrived, and asks for what has not.
 */
export class Answers {
  /** Those of the chosen check's open parameters. Every answer that depends on them is keyed by their backend. */
  values: ParameterValues | undefined;
  private readonly backends = new Memo<Backend>();
  private readonly models: Latest<Model | null>;
  private readonly results: Latest<CheckResult | undefined>;
  private readonly parts: Latest<Subformula[]>;
  private readonly extensions: Latest<{ states: string[] }>;
  private readonly explanations: Latest<Explanation>;
  private readonly plots: Latest<FormulaPlot>;

  constructor(
    readonly revision: number,
    private readonly backendAt: (values: ParameterValues | undefined) => Backend,
    onArrival: () => void,
  ) {
    this.models = new Latest(onArrival);
    this.results = new Latest(onArrival);
    this.parts = new Latest(onArrival);
    this.extensions = new Latest(onArrival);
    this.explanations = new Latest(onArrival);
    this.plots = new Latest(onArrival);
  }

  get backend(): Backend {
    return this.backends.get([JSON.stringify(this.values)], () => this.backendAt(this.values));
  }

  model(): Model | Unknown | undefined {
    return this.models.get([], (signal) => this.backend.model(signal)) ?? undefined;
  }

  subformulas({ info: { name } }: CheckState): Subformula[] {
    return known(this.parts.get([name], (signal) => this.backend.subformulas(name, signal))) ?? [];
  }

  /** The check's whole result, or with open parameters that at their values. It waits until the check has been run. */
  result({ info: { name }, result }: CheckState): CheckResult | Unknown | undefined {
    if (!result) return this.results.clear();
    const { backend, values } = this;
    return this.results.get([name, result.status, backend], async (signal) =>
      values ? backend.instance(name, signal) : (await backend.results([name], signal))[0],
    );
  }

  /** Where a check holds, or the subformula at a place other than -1. */
  colouring(check: CheckState, subformula: number): Colouring | Unknown | undefined {
    const { name } = check.info;
    if (check.result && subformula >= 0)
      return this.extensions.get([name, subformula, this.backend], (signal) => this.backend.evaluate(name, subformula, signal));
    this.extensions.clear();
    return this.result(check);
  }

  explanation(check: CheckState, state: string | undefined): Explanation | Unknown | undefined {
    if (!hasVerdict(check)) return this.explanations.clear();
    const { name } = check.info;
    return this.explanations.get([name, state, this.backend], (signal) => this.backend.explain(name, state, signal));
  }

  plot({ info: { name } }: CheckState, axes: string[] | undefined): FormulaPlot | Unknown | undefined {
    return this.plots.get([name, axes?.join(), this.backend], (signal) => this.backend.plot(name, axes, signal));
  }

  dispose(): void {
    for (const question of [this.models, this.results, this.parts, this.extensions, this.explanations, this.plots])
      question.clear();
  }
}

export function hasVerdict({ status }: CheckState): boolean {
  return status === 'passed' || status === 'failed';
}
