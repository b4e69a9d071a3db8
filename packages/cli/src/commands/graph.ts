import { canonicalName } from '#api';
import type { Scope } from '#report/excerpt';
import { fittedSvg } from '#report/fit';
import { type GraphOptions as Picture, toDot } from '#report/graph';
import { colouringOf, instanceNote } from '#report/marks';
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

const NO_ADDRESS_SPACE =
  'Graphviz could not reserve its address space. Raise the limit (ulimit -v), set NODE_OPTIONS=--disable-wasm-trap-handler, or use --format dot.';

export function graph(path: string, options: GraphOptions): Promise<ExitCode> {
  const format = options.format ?? (options.output?.toLowerCase().endsWith('.svg') ? 'svg' : 'dot');
  const request = { ...options, check: options.check === undefined ? [] : [options.check], explain: true, illustrate: true };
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
      run && instanceNote(run.result),
    ];
    const colouring = run && colouringOf(run);
    const picture: Picture = {
      scope: options.scope ?? (format === 'dot' ? 'whole' : 'auto'),
      around: options.at && canonicalName(options.at),
      caption: caption.filter(Boolean).join('. ') || undefined,
      states: colouring?.states,
      values: colouring?.values,
      explanation: run?.explanation && 'claim' in run.explanation ? run.explanation : undefined,
    };
    const { model } = file;
    // Whoever asks for the whole graph gets every guard, however large that makes it.
    const draw = (): Promise<string> =>
      picture.scope === 'whole' ? toSvg(toDot(states, model, picture)) : fittedSvg(states, model, picture);
    writeOutput(options, format === 'dot' ? toDot(states, model, picture) : await layOut(draw));
    return exitCodeOf([job]);
  });
}

function layOut(draw: () => Promise<string>): Promise<string> {
  return Progress.during('laying out the graph', draw).catch((error: unknown) => {
    if (!(error instanceof LayoutError)) throw error;
    // Graphviz reserves its address space before it sees the graph, so a smaller one would not help.
    if (/Cannot allocate Wasm memory|could not allocate memory/i.test(error.message)) throw new CallError(NO_ADDRESS_SPACE);
    throw new CallError(`${error.message} Try --scope neighbourhood or --scope families.`);
  });
}
