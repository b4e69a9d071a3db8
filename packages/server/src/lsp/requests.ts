import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type RequestType,
} from 'vscode-languageserver';
import { comparePositions } from '#language';
import type { Unknown } from '#types';
import type { Analysis } from '../authoring-context.js';
import * as protocol from '../protocol.js';
import type { Session } from '../verification/session.js';
import type { Sessions } from '../verification/sessions.js';
import { whenCancelled } from './cancellation.js';
import { mark } from './state-results.js';

type Answerer<R> = (analysis: Analysis, signal: AbortSignal) => R | Promise<R>;

export function addRequestHandlers(connection: Connection, sessions: Sessions): void {
  function handle<P extends protocol.ModelParams, R>(
    type: RequestType<P, R, void>,
    answer: (session: Session, params: P) => Answerer<R>,
  ): void {
    connection.onRequest(type.method, (params: P, token: CancellationToken) => {
      const session = sessions.require(params?.uri);
      if (params.revision !== session.revision) throw contentModified();
      return answerForRevision(session, token, answer(session, params));
    });
  }

  handle(protocol.ModelRequest, (session) => (analysis, signal) => describeModel(session, analysis, signal));
  handle(protocol.ResultsRequest, (session, { checks }) => () => {
    const results = session.results();
    return (checks ?? [...results.keys()]).flatMap((name) => results.get(name) ?? []);
  });
  handle(protocol.MarksRequest, (session, { check }) => ({ model }) => {
    const decided = session.decided().find(({ info }) => info.name === check);
    return model && decided
      ? model.declarations
          .filter(({ count, range }) => count > 0 && comparePositions(range.start, range.end) < 0)
          .map((declaration) => mark(model, declaration, decided))
      : [];
  });
  handle(
    protocol.InstanceRequest,
    (session, { check, values = {} }) =>
      (_, signal) =>
        session.solve(signal, 'check', check, values).catch(unanswered),
  );
  handle(
    protocol.PlotRequest,
    (session, { check, values, axes }) =>
      (_, signal) =>
        session.solve(signal, 'plot', check, values, axes).catch(unanswered),
  );
  handle(
    protocol.SubformulasRequest,
    (session, { check }) =>
      (_, signal) =>
        session.inspect(signal, 'subformulas', check),
  );
  handle(
    protocol.EvaluateRequest,
    (session, { check, subformula, values }) =>
      (_, signal) =>
        session.solve(signal, 'evaluate', check, subformula, values).catch(unanswered),
  );
  handle(
    protocol.ExplainRequest,
    (session, { check, state, values }) =>
      (_, signal) =>
        session.solve(signal, 'explain', check, state, values).catch(unanswered),
  );
  handle(
    protocol.GamePositionRequest,
    (session, { check, request, values }) =>
      async (_, signal) =>
        (await session.solve(signal, 'position', check, request, values).catch(unanswered)) ?? null,
  );
  handle(
    protocol.PlayRoundRequest,
    (session, { check, request, values }) =>
      async (_, signal) =>
        (await session.solve(signal, 'play', check, request, values).catch(unanswered)) ?? null,
  );
}

async function describeModel(session: Session, analysis: Analysis, signal: AbortSignal): Promise<protocol.Model | null> {
  const graph = analysis.model && (await session.inspect(signal, 'graph'));
  const latest = (await session.analyser.wait(signal))?.analysis;
  // An edit to a comment has moved the ranges meanwhile.
  if (latest && latest !== analysis) return describeModel(session, latest, signal);
  return analysis.model && graph ? { outline: analysis.model, graph } : null;
}

/** Answers once the text has been analysed, unless the revision ends or the client cancels first. */
export async function answerForRevision<R>(session: Session, token: CancellationToken, answer: Answerer<R>): Promise<R> {
  const { outdated } = session;
  const controller = new AbortController();
  const modified = (): void => controller.abort(contentModified());
  const cancelled = (): void => controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
  outdated.addEventListener('abort', modified);
  const listener = whenCancelled(token, cancelled);
  try {
    const analysed = await session.analyser.wait(controller.signal);
    if (!analysed) throw controller.signal.reason;
    const result = await answer(analysed.analysis, controller.signal);
    controller.signal.throwIfAborted();
    return result;
  } finally {
    outdated.removeEventListener('abort', modified);
    listener.dispose();
  }
}

/** A worker that died has no answer. A mistake, an edit or a cancellation is still an error. */
export function unanswered(error: Error): Unknown {
  if (error instanceof ResponseError) throw error;
  return { unknown: error.message };
}

export function mistake(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The model has changed.');
}
