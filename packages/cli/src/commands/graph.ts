import { canonicalName } from '#api';
import type { Scope } from '#report/excerpt';
import { toDot } from '#report/graph';
import { LayoutError, toSvg } from '#report/svg';
import { CallError, ExitCode, exitCodeOf } from '../exit.js';
import { writeOutput, type OutputOptions } from '../files.js';
import { Printer } from '../terminal/printer.js';
import { Progress } from '../terminal/progress.js';
import { runChecks, type Request } from '../verify.js';
import { settingsNote, withModel } from './single-model.js';

export interface GraphOptions extends Omit<Request, 'check'>, OutputOptions {
  format?: 'dot' | 'svg';
  scope?: Scope;
  check?: string;
}

export function graph(path: string, options: GraphOptions): Promise<ExitCode> {
  const format = options.format ?? (options.output?.toLowerCase().endsWith('.svg') ? 'svg' : 'dot');
  const request = { ...options, check: options.check === undefined ? [] : [options.check], explain: true };
  return withModel(path, request, async (job, file) => {
    const states = file.graph();
    if (!states || !file.model || job.withheld.length > 0) return ExitCode.error;
    if (job.selected.length > 1) {
      throw new CallError(`--check ${options.check} is a family. Name one of its members, such as '${job.selected[0].name}'.`);
    }
    await runChecks(job, request);
    const [run] = job.checks;
    if (run && run.result.status !== 'pass') new Printer(process.stderr).result({ ...run, explanation: undefined });
    const caption = [
      ...(run ? [`${run.result.name} (${run.result.status}): ${run.info.formula}`] : []),
      ...settingsNote(request),
    ];
    const dot = toDot(states, file.model, {
      scope: options.scope ?? (format === 'dot' ? 'whole' : 'auto'),
      around: options.at && canonicalName(options.at),
      caption: caption.join('. ') || undefined,
      states: run?.result.states,
      values: run?.result.values,
      explanation: run?.explanation && 'claim' in run.explanation ? run.explanation : undefined,
    });
    writeOutput(options, format === 'dot' ? dot : await layOut(dot));
    return exitCodeOf([job]);
  });
}

function layOut(dot: string): Promise<string> {
  return Progress.during('laying out the graph', () => toSvg(dot)).catch((error: unknown) => {
    throw error instanceof LayoutError ? new CallError(`${error.message} Try --scope neighbourhood or --scope families.`) : error;
  });
}
