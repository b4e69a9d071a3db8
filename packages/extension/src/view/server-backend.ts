import { CancellationTokenSource } from 'vscode';
import { type LanguageClient, LSPErrorCodes, type RequestType, ResponseError } from 'vscode-languageclient/node';
import type { ParameterValues } from '#api/types';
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
import { isInterruption } from '../server.js';
import { type Backend, Superseded } from './backend.js';

export function serverBackend(client: LanguageClient, uri: string, revision: number, values?: ParameterValues): Backend {
  async function ask<Params, Answer>(
    type: RequestType<Params, Answer, void>,
    params: Params,
    signal?: AbortSignal,
  ): Promise<Answer> {
    const source = new CancellationTokenSource();
    const cancel = (): void => source.cancel();
    signal?.addEventListener('abort', cancel);
    try {
      return await client.sendRequest(type, params, source.token);
    } catch (error) {
      const superseded = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (isInterruption(error)) throw new Error('The server has stopped.', { cause: error });
      throw superseded ? new Superseded('The file changed in the meantime.') : error;
    } finally {
      signal?.removeEventListener('abort', cancel);
      source.dispose();
    }
  }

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
