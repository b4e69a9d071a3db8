import { UriUtils, type TextDocument } from 'langium';
import { Emitter, ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { AuthoringContext } from '../authoring-context.js';
import { aborted } from '../pause.js';
import { Pool } from '../workers/pool.js';
import { Session, type SessionServices } from './session.js';

/** How long a hover waits for a worker. */
const PROMPT_MS = 2000;

/** The open documents. */
export class Sessions {
  private readonly open = new Map<string, Session>();
  private readonly changed = new Emitter<{ session: Session; urgent: boolean }>();
  private readonly services: SessionServices;
  readonly onChange = this.changed.event;

  constructor(given: Omit<SessionServices, 'pool'>) {
    this.services = { ...given, pool: new Pool() };
  }

  get(uri: string): Session | undefined {
    return this.open.get(UriUtils.normalize(uri));
  }

  /** For a URI that a client has sent. */
  require(uri: unknown): Session {
    if (typeof uri !== 'string')
      throw new ResponseError(ErrorCodes.InvalidParams, 'The URI of an open .hdmas document is needed.');
    const session = this.get(uri);
    if (!session) throw new ResponseError(ErrorCodes.InvalidParams, `${uri} is not an open .hdmas document.`);
    return session;
  }

  update(document: TextDocument): void {
    const session: Session =
      this.get(document.uri) ?? new Session(document.uri, this.services, (urgent) => this.changed.fire({ session, urgent }));
    this.open.set(UriUtils.normalize(document.uri), session);
    session.edit(document.getText(), document.version);
  }

  close(uri: string): void {
    const session = this.get(uri);
    this.open.delete(UriUtils.normalize(uri));
    session?.close();
  }
}

export function authoringContext(sessions: () => Sessions, explainCommand: () => string | undefined): AuthoringContext {
  return {
    explainCommand,
    analysis: (uri) => sessions().get(uri)?.analyser.current?.analysis,
    awaitAnalysis: async (uri, milliseconds) =>
      (await sessions().get(uri)?.analyser.wait(AbortSignal.timeout(milliseconds)))?.analysis,
    results: (uri) => sessions().get(uri)?.results() ?? new Map(),
    overrides: (uri) =>
      new Map(Object.entries(sessions().get(uri)?.overrides ?? {}).map(([name, value]) => [name, BigInt(value)])),
    async formulasAt(uri, state, checks) {
      const [session, formulas] = [sessions().get(uri), new Map<string, string>()];
      const deadline = AbortSignal.timeout(PROMPT_MS);
      const ask = async (): Promise<void> => {
        for (const check of checks) {
          const answer = deadline.aborted ? undefined : await session?.solve(session.outdated, 'formulaAt', check, state);
          if (answer && 'formula' in answer) formulas.set(check, answer.formula);
        }
      };
      await Promise.race([ask().catch(() => undefined), aborted(deadline)]);
      return formulas;
    },
    async describeState(uri, state, signal) {
      const session = sessions().get(uri);
      const deadline = AbortSignal.timeout(PROMPT_MS);
      if (!session || !(await session.analyser.wait(deadline))?.analysis.model || signal?.aborted) return undefined;
      // Giving up does not cancel the job, which would cost the worker and the model that it has loaded.
      const answer = session.inspect(session.outdated, 'describeState', state).catch(() => undefined);
      return Promise.race([answer, aborted(deadline)]);
    },
  };
}
