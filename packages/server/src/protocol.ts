/** What the server adds to LSP. docs/other-editors.md describes it for the authors of other clients. */
import { NotificationType, RequestType } from 'vscode-languageserver-protocol';
import type {
  CheckResult,
  Explanation,
  FormulaPlot,
  GamePosition,
  ModelGraph,
  ModelOutline,
  ParameterValues,
  PlayedRound,
  PlayRequest,
  PositionRequest,
  Range,
  Subformula,
  Unknown,
} from '#types';
import type { VerificationState } from './state.js';

export * from './state.js';
export * from './summary.js';

/** Commands for `workspace/executeCommand`. The first argument of each is the document's URI. */
export const commands = {
  /** `(uri, ...names)`: runs checks or whole families. Answers with the `VerificationState` once they have ended. */
  check: 'hdmas.check',
  /** `(uri)`: runs every check that has no verdict for the current text, and answers like `check`. */
  checkAll: 'hdmas.checkAll',
  /** `(uri)`: makes the document's running and waiting checks undecided. If there are none, stops its analysis. */
  cancel: 'hdmas.cancel',
  /** `(uri, name)`: shows a check's explanation as a message, and answers with its text. */
  explain: 'hdmas.explain',
  /** `(uri, name)`: answers with a check's formula as LaTeX. */
  latex: 'hdmas.latex',
  /** `(uri, ...names)`: has Z3 prove those verdicts again, or all. Shows the outcome as a message, and answers with its text. */
  certify: 'hdmas.certify',
  /** `(uri, name, value?)`: tries another value for a parameter. Without `value`, the user is offered some. */
  tryValue: 'hdmas.tryValue',
  /** `(uri, name?)`: goes back to the written value of one parameter, or of all. */
  resetValue: 'hdmas.resetValue',
} as const;

/** The command of the client's own that the "Why?" lens runs with `(uri, name)` in place of `commands.explain`. */
export interface InitializationOptions {
  explainCommand?: string;
}

/** Sent whenever a document's state changes. */
export const StateNotification = new NotificationType<VerificationState>('hdmas/state');

/**
 * Each request below can be cancelled, and is answered only if `revision` is still current when the answer is ready.
 * Otherwise it fails with the code `ContentModified`. A mistake, such as an illegal move, fails with `InvalidParams`
 * and a message for the user. Ranges in an answer refer to the current text.
 */
export interface ModelParams {
  uri: string;
  revision: number;
}

export interface CheckParams extends ModelParams {
  check: string;
  /** For a check that leaves parameters open. One that is left out has its value in the result's `instance`. */
  values?: ParameterValues;
}

export interface Model {
  outline: ModelOutline;
  graph: ModelGraph;
}

/** Null if the model has an error. */
export const ModelRequest = new RequestType<ModelParams, Model | null, void>('hdmas/model');

/** The results there are so far, of the named checks or of all. It runs nothing. */
export const ResultsRequest = new RequestType<ModelParams & { checks?: string[] }, CheckResult[], void>('hdmas/results');

/** The result of the ordinary check that an open one stands for at `values`. */
export const InstanceRequest = new RequestType<CheckParams, CheckResult | Unknown, void>('hdmas/instance');

export const PlotRequest = new RequestType<CheckParams & { axes?: string[] }, FormulaPlot | Unknown, void>('hdmas/plot');

export const SubformulasRequest = new RequestType<CheckParams, Subformula[], void>('hdmas/subformulas');

export const EvaluateRequest = new RequestType<CheckParams & { subformula: number }, { states: string[] } | Unknown, void>(
  'hdmas/evaluate',
);

export const ExplainRequest = new RequestType<CheckParams & { state?: string }, Explanation | Unknown, void>('hdmas/explain');

/** Null if the check has no game, as for `PlayRoundRequest`. */
export const GamePositionRequest = new RequestType<
  CheckParams & { request: PositionRequest },
  GamePosition | Unknown | null,
  void
>('hdmas/position');

export const PlayRoundRequest = new RequestType<CheckParams & { request: PlayRequest }, PlayedRound | Unknown | null, void>(
  'hdmas/play',
);

/** What one check says about one `state` declaration. */
export interface Mark {
  /** The declaration's name. */
  range: Range;
  holds: 'everywhere' | 'somewhere' | 'nowhere';
  text: string;
}

/** Empty while the check has no verdict. */
export const MarksRequest = new RequestType<CheckParams, Mark[], void>('hdmas/marks');
