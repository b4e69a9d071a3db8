import type { CheckInfo, CheckResult, Diagnostic, ModelOutline, Signal } from '#types';

/**
 * What the pipeline knows about an open document, for hover, completion and code actions. Nothing here is stale: what an
 * edit may have changed is withheld until it has been worked out again. URIs are as `document.uri.toString()` gives them.
 */
export interface AuthoringContext {
  /** Undefined from an edit until its analysis has ended. */
  analysis(uri: string): Analysis | undefined;
  /** Waits for the analysis of the current text, but no longer than `milliseconds`, since a large model can take long. */
  awaitAnalysis(uri: string, milliseconds: number): Promise<Analysis | undefined>;
  /** By the check's name. A check that has not run on the current model, or is running, has no entry. */
  results(uri: string): ReadonlyMap<string, CheckResult>;
  /** The values being tried for parameters, in place of the written ones. */
  overrides(uri: string): ReadonlyMap<string, bigint>;
  /** The client's own command for Why?, if it has one. Only such a client can follow a link to it. */
  explainCommand(): string | undefined;
  /** The formulas at a state of checks that leave parameters open. One that a worker cannot give promptly has no entry. */
  formulasAt(uri: string, state: string, checks: readonly string[]): Promise<ReadonlyMap<string, string>>;
  /** Undefined if there is no such state, the model has an error, or a worker cannot answer promptly. */
  describeState(uri: string, state: string, signal?: Signal): Promise<StateDescription | undefined>;
}

export interface Analysis {
  /** In a published LSP diagnostic, `data` is the pipeline's `data` together with its `state` and `witness`. */
  diagnostics: readonly Diagnostic[];
  /** Undefined if the model has an error. */
  model: ModelOutline | undefined;
  checks: readonly CheckInfo[];
  withheld: readonly string[];
}

export interface StateDescription {
  labels: string[];
  actions: string[];
  /** The transitions that can fire, each with its guard as written. */
  successors: { target: string; guard: string }[];
}
