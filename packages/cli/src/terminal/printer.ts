import { explanationText } from '#report/explanation-text';
import { tally, type CheckRun, type FileRun, type FileDiagnostic } from '#report/run';
import type { CheckResult, Signal } from '#types';
import { plural } from '#words';
import type { Job } from '../verify.js';
import { statsLines } from './stats.js';
import { colorsFor, printable, type Colors } from './style.js';

const STATUS_WIDTH = 'undecided'.length;
const DETAIL_INDENT = ' '.repeat(6);
const WIDEST_NAME_COLUMN = 32;

/** Prints a run for people, result by result. It falls silent once `signal` says that the run is out of date. */
export class Printer {
  private readonly colors: Colors;
  private nameWidth = 0;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly options: { verbose?: boolean; signal?: Signal } = {},
  ) {
    this.colors = colorsFor(stream);
  }

  async beginFile(job: Job): Promise<void> {
    await this.diagnostics(job);
    const names = [...job.selected.map(({ name }) => name), ...job.withheld];
    this.nameWidth = names.reduce((widest, { length }) => Math.min(Math.max(widest, length), WIDEST_NAME_COLUMN), 0);
    if (names.length > 0) this.line(this.colors.bold(printable(job.path)));
  }

  async diagnostics(
    { path, file, diagnostics }: Pick<Job, 'path' | 'file' | 'diagnostics'>,
    only?: FileDiagnostic['severity'],
  ): Promise<void> {
    const shown = diagnostics.filter(({ severity }) => !only || severity === only);
    if (shown.length === 0) return;
    // Measuring text needs Unicode's tables, which a clean file should not wait for.
    const { diagnosticText } = await import('./diagnostic.js');
    const lines = file?.text.split(/\r\n|\r|\n/) ?? [];
    for (const diagnostic of shown) this.line(`${diagnosticText(path, lines, diagnostic, this.colors)}\n`);
  }

  result({ result, explanation }: CheckRun): void {
    const { green, red, yellow } = this.colors;
    const [word, paint] = ({ pass: ['pass', green], fail: ['FAIL', red], unknown: ['undecided', yellow] } as const)[
      result.status
    ];
    this.row(
      result.internalError ? red('BUG'.padEnd(STATUS_WIDTH)) : paint(word.padEnd(STATUS_WIDTH)),
      result.name,
      result.summary +
        (result.failing ? `; the part that fails is ${result.failing}` : '') +
        (result.certified ? ' (certified)' : ''),
    );
    for (const note of result.notes ?? []) this.line(`${DETAIL_INDENT}${this.colors.cyan('note:')} ${printable(note)}`);
    const details = this.options.verbose ? verboseDetails(result) : [];
    if (result.stats) details.push(...statsLines(result.stats));
    if (explanation)
      details.push('unknown' in explanation ? `No explanation: ${explanation.unknown}` : explanationText(explanation));
    if (details.length > 0) this.line(`${printable(details.join('\n')).replace(/^/gm, DETAIL_INDENT)}\n`);
  }

  endFile({ checks, withheld }: Job): void {
    for (const name of withheld)
      this.row(this.colors.red('withheld'.padEnd(STATUS_WIDTH)), name, 'not run, because of an error above');
    const last = checks.at(-1);
    const endsWithBlankLine = last && (last.explanation || last.result.stats || this.options.verbose);
    if (withheld.length > 0 || (last && !endsWithBlankLine)) this.line('');
  }

  summary(files: readonly FileRun[]): void {
    const { pass, fail, unknown, withheld, errors, warnings } = tally(files);
    const { green, red, yellow } = this.colors;
    const parts = [
      pass > 0 && green(`${pass} passed`),
      fail > 0 && red(`${fail} failed`),
      unknown > 0 && yellow(`${unknown} undecided`),
      withheld > 0 && red(`${withheld} withheld`),
      errors > 0 && red(plural(errors, 'error')),
      warnings > 0 && yellow(plural(warnings, 'warning')),
    ].filter(Boolean);
    if (parts.length > 0) this.line(parts.join(', '));
    this.sayIfNothingVerified(files);
  }

  sayIfNothingVerified(files: readonly FileRun[]): void {
    const paths = files.filter(({ checks }) => checks.length === 0).map(({ path }) => printable(path));
    if (paths.length > 0) this.line(this.colors.yellow(`${paths.join(', ')}: nothing was verified.`));
  }

  private row(status: string, name: string, summary: string): void {
    this.line(`  ${status}  ${name.padEnd(this.nameWidth)}  ${printable(summary)}`);
  }

  private line(text: string): void {
    if (!this.options.signal?.aborted) this.stream.write(`${text}\n`);
  }
}

function verboseDetails({ normalForm, states, values, domain, dependent }: CheckResult): string[] {
  const details = [`normal form: ${normalForm}`, ...(domain === undefined ? [] : [`domain: ${domain}`])];
  if (values)
    details.push(
      `values: ${Object.entries(values)
        .map(([state, value]) => `${state} = ${value}`)
        .join(', ')}`,
    );
  else if (states) details.push(`states: {${states.join(', ')}}`);
  if (dependent) details.push(`for some values only: {${dependent.join(', ')}}`);
  return details;
}
