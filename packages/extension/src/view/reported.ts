import type { ReportedCheck, ReportInput } from '#report/html-report';
import type { VerificationState } from '#server/protocol';
import type { ParameterValues } from '#types';
import { type Backend, known } from './backend.js';
import { overrideNotes } from './scene-parts.js';

/** What a report needs of the server, once every check has been run. */
export async function reportedOf(
  state: VerificationState,
  backendAt: (values?: ParameterValues) => Backend,
  signal?: AbortSignal,
  say?: (message: string) => void,
): Promise<Omit<ReportInput, 'title' | 'diagnostics'>> {
  const common = { notes: overrideNotes(state), withheld: state.withheld };
  if (state.phase === 'invalid') return { ...common, checks: [] };
  const backend = backendAt();
  const model = await backend.model(signal);
  const results = new Map((await backend.results(undefined, signal)).map((result) => [result.name, result]));
  const checks: ReportedCheck[] = [];
  for (const { info } of state.checks) {
    const result = results.get(info.name);
    if (!result) throw new Error('The file changed in the meantime.');
    say?.(`explaining ${info.name}`);
    const open = result.instance && backendAt(result.instance);
    checks.push({
      info,
      result,
      explanation: result.status === 'unknown' ? undefined : await backend.explain(info.name, undefined, signal),
      instance: known(await open?.instance(info.name, signal)),
      plot: await open?.plot(info.name, undefined, signal),
    });
    signal?.throwIfAborted();
  }
  return { ...common, ...model, checks };
}
