/** LSP's rules for messages that come before `initialize` or after `shutdown`, which the library leaves to the server. */
import { ErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';

type Phase = 'new' | 'running' | 'ended';
type Handler = (...args: unknown[]) => unknown;

const NOTIFICATIONS = /^on(Did.*|Notification|Initialized|WillSaveTextDocument)$/;
const ALWAYS = new Set(['onExit', 'onProgress']);
const STEPS: Record<string, { from: Phase; to: Phase } | undefined> = {
  onInitialize: { from: 'new', to: 'running' },
  onShutdown: { from: 'running', to: 'ended' },
};

/** Guards every handler that is added from now on: out of turn, a request is refused and a notification is dropped. */
export function enforceLifecycle(connection: Connection): void {
  let phase: Phase = 'new';
  const guard =
    (method: string, handler: Handler): Handler =>
    (...args) => {
      const { from, to } = STEPS[method] ?? { from: 'running', to: 'running' };
      if (phase !== from) return NOTIFICATIONS.test(method) ? undefined : refusal(phase);
      phase = to;
      return handler(...args);
    };

  // Each of the connection's `on…` methods takes its handler last.
  const methods = connection as unknown as Record<string, Handler>;
  for (const [method, add] of Object.entries(methods)) {
    if (!/^on[A-Z]/.test(method) || ALWAYS.has(method)) continue;
    methods[method] = (...args) => add(...args.slice(0, -1), guard(method, args.at(-1) as Handler));
  }
  connection.onShutdown(() => undefined);
  connection.onRequest((method: string) => new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`));
}

function refusal(phase: Phase): ResponseError {
  if (phase === 'new') return new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');
  return new ResponseError(ErrorCodes.InvalidRequest, `The server has ${phase === 'ended' ? 'shut down' : 'been initialized'}.`);
}
