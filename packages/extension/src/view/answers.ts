import type { CheckResult, Explanation, Subformula, Unknown } from '#api/types';
import type { Colouring } from '#report/marks';
import type { CheckState } from '#server/protocol';
import { type Backend, isUnknown, known, type Model } from './backend.js';
import { Latest } from './latest.js';

/**
 * What the server has said about one revision. It is thrown away with that revision, so no answer outlives its text.
 * Each method gives what has arrived, and asks for what has not.
 */
export class Answers {
  private readonly models: Latest<Model | null>;
  private readonly results: Latest<CheckResult[]>;
  private readonly parts: Latest<Subformula[]>;
  private readonly extensions: Latest<{ states: string[] }>;
  private readonly explanations: Latest<Explanation>;

  constructor(
    readonly revision: number,
    readonly backend: Backend,
    onArrival: () => void,
  ) {
    this.models = new Latest(onArrival);
    this.results = new Latest(onArrival);
    this.parts = new Latest(onArrival);
    this.extensions = new Latest(onArrival);
    this.explanations = new Latest(onArrival);
  }

  model(): Model | Unknown | undefined {
    return this.models.get([], (signal) => this.backend.model(signal)) ?? undefined;
  }

  subformulas({ info: { name } }: CheckState): Subformula[] {
    return known(this.parts.get([name], (signal) => this.backend.subformulas(name, signal))) ?? [];
  }

  /** Where a check holds, or the subformula at a place other than -1. Both wait until the check has been run. */
  colouring({ info: { name }, result }: CheckState, subformula: number): Colouring | Unknown | undefined {
    if (!result || subformula < 0) this.extensions.clear();
    if (!result) return this.results.clear();
    if (subformula >= 0)
      return this.extensions.get([name, subformula], (signal) => this.backend.evaluate(name, subformula, signal));
    const results = this.results.get([name, result.status], (signal) => this.backend.results([name], signal));
    return isUnknown(results) ? results : results?.[0];
  }

  explanation(check: CheckState, state: string | undefined): Explanation | Unknown | undefined {
    if (!hasVerdict(check)) return this.explanations.clear();
    const { name } = check.info;
    return this.explanations.get([name, state], (signal) => this.backend.explain(name, state, signal));
  }

  dispose(): void {
    for (const question of [this.models, this.results, this.parts, this.extensions, this.explanations]) question.clear();
  }
}

export function hasVerdict({ status }: CheckState): boolean {
  return status === 'passed' || status === 'failed';
}
