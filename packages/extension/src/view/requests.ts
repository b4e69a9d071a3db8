import { LSPErrorCodes, type RequestType } from 'vscode-languageserver-protocol';
import {
  EvaluateRequest,
  ExplainRequest,
  GamePositionRequest,
  InstanceRequest,
  ModelRequest,
  PlayRoundRequest,
  PlotRequest,
  ResultsRequest,
  SubformulasRequest,
} from '#server/protocol';
import type { ParameterValues } from '#types';
import { type Backend, Superseded } from './backend.js';

/** Sends a request to the server. A refusal is an error with LSP's `code`. */
export type Send = <Params, Answer>(
  type: RequestType<Params, Answer, void>,
  params: Params,
  signal?: AbortSignal,
) => Promise<Answer>;

export function backendOver(send: Send, uri: string, revision: number, values?: ParameterValues): Backend {
  const ask: Send = (type, params, signal) =>
    send(type, params, signal).catch((error: { code?: number }) => {
      throw error.code === LSPErrorCodes.ContentModified ? new Superseded('The file changed in the meantime.') : error;
    });
  const at = { uri, revision, values };
  return {
    model: (signal) => ask(ModelRequest, at, signal),
    results: (checks, signal) => ask(ResultsRequest, { ...at, checks }, signal),
    instance: (check, signal) => ask(InstanceRequest, { ...at, check }, signal),
    plot: (check, axes, signal) => ask(PlotRequest, { ...at, check, axes }, signal),
    subformulas: (check, signal) => ask(SubformulasRequest, { ...at, check }, signal),
    evaluate: (check, subformula, signal) => ask(EvaluateRequest, { ...at, check, subformula }, signal),
    explain: (check, state, signal) => ask(ExplainRequest, { ...at, check, state }, signal),
    position: (check, request, signal) => ask(GamePositionRequest, { ...at, check, request }, signal),
    play: (check, request, signal) => ask(PlayRoundRequest, { ...at, check, request }, signal),
  };
}
