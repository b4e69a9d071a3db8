/** The page's connection to the language server, which runs in a worker and knows one document. */
import { languageServerExtensions, LSPClient, type Transport } from '@codemirror/lsp-client';
import DOMPurify from 'dompurify';
import { ExecuteCommandRequest, type PublishDiagnosticsParams, type ShowMessageParams } from 'vscode-languageserver-protocol';
import type { Backend } from '#extension/view/backend';
import { backendOver, type Send } from '#extension/view/requests';
import { startWorker } from '#platform/browser';
import { StateNotification, type VerificationState } from '#server/protocol';
import type { Diagnostic, ParameterValues } from '#types';

export const URI = 'untitled:model.hdmas';

/** The server has time limits of its own. */
const PATIENCE_MS = 2 ** 31 - 1;

/** A hover quotes the model's comments, so it may have no link, picture or form. */
const HOVER_TAGS = 'p br hr code pre span strong em ul ol li table thead tbody tr th td'.split(' ');

export class Server extends EventTarget {
  readonly client: LSPClient;
  /** Without those that repeat a verdict. */
  diagnostics: Diagnostic[] = [];
  private latest?: VerificationState;

  constructor(say: (message: string) => void) {
    super();
    this.client = new LSPClient({
      timeout: PATIENCE_MS,
      sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS: HOVER_TAGS, ALLOWED_ATTR: ['class'] }),
      extensions: languageServerExtensions(),
      notificationHandlers: {
        [StateNotification.method]: (_, state: VerificationState) => {
          this.latest = state;
          return this.dispatchEvent(new Event('change'));
        },
        'window/showMessage': (_, { message }: ShowMessageParams) => (say(message), true),
        'textDocument/publishDiagnostics': (_, { diagnostics }: PublishDiagnosticsParams) => {
          this.diagnostics = diagnostics.flatMap(({ severity = 1, code, message, range }): Diagnostic[] =>
            String(code).startsWith('check-')
              ? []
              : [{ severity: (['error', 'warning'] as const)[severity - 1] ?? 'hint', code: String(code), message, range }],
          );
          // The editor shows them too.
          return false;
        },
      },
    });
    const worker = startWorker('server');
    worker.addEventListener('error', () => say('The checker could not run. Reload the page to try again.'));
    this.client.connect(transportTo(worker));
  }

  /** Undefined from a keystroke until the server has heard of it. */
  get state(): VerificationState | undefined {
    return this.latest?.version === this.client.workspace.getFile(URI)?.version ? this.latest : undefined;
  }

  /** To be called at each edit, so that no verdict outlives its text. */
  edited(): void {
    this.client.sync();
    this.dispatchEvent(new Event('change'));
  }

  execute<Answer>(command: string, ...args: unknown[]): Promise<Answer> {
    return this.send(ExecuteCommandRequest.type, { command, arguments: [URI, ...args] });
  }

  backend(revision: number, values?: ParameterValues): Backend {
    return backendOver(this.send, URI, revision, values);
  }

  readonly send: Send = async <Params, Answer>({ method }: { method: string }, params: Params, signal?: AbortSignal) => {
    const cancel = (): void => this.client.cancelRequest(params);
    signal?.addEventListener('abort', cancel);
    try {
      return await this.client.request<Params, Answer>(method, params);
    } catch (refusal) {
      const { message, code } = refusal as { message: string; code?: number };
      throw Object.assign(new Error(message, { cause: refusal }), { code });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  };
}

function transportTo(worker: Worker): Transport {
  return {
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe: (handler) => void (worker.onmessage = ({ data }) => handler(JSON.stringify(data))),
    unsubscribe: () => void (worker.onmessage = null),
  };
}
