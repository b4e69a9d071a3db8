import type { Verifier } from '#api';
import { jsonReport } from '#report/json';
import type { FileRun, FileDiagnostic } from '#report/run';
import { sarifReport } from '#report/sarif';
import { CallError, exitCodeOf, type ExitCode } from '../exit.js';
import { guardOutput, writeOutput, type OutputOptions } from '../files.js';
import { expandPaths } from '../patterns.js';
import { Printer } from '../terminal/printer.js';
import { uriOf } from '../uri.js';
import { inputError, loadJobs, runChecks, withVerifier, type Job, type Request } from '../verify.js';
import { VERSION } from '../version.js';
import { watch } from '../watch.js';

const WRITERS = {
  json: jsonReport,
  junit: async (files: FileRun[]) => (await import('#report/junit')).junitReport(files),
  jenkins: async (files: FileRun[]) => (await import('#report/junit')).junitReport(files, { places: false }),
  sarif: (files: FileRun[]) => sarifReport(files, VERSION, uriOf),
  csv: async (files: FileRun[]) => (await import('#report/csv')).csvReport(files),
};

export interface CheckOptions extends Request, OutputOptions {
  format?: keyof typeof WRITERS;
  strict?: boolean;
  verbose?: boolean;
  watch?: boolean;
}

export async function check(named: string[], given: CheckOptions): Promise<ExitCode> {
  const paths = await expandPaths(named);
  const options = { ...given, explain: given.explain || given.at !== undefined };
  if (options.output !== undefined && !options.format)
    throw new CallError('--output needs one of --json, --junit, --jenkins, --sarif and --csv.');
  guardOutput(options, paths);
  return withVerifier(async (verifier) => {
    if (!options.watch) return checkOnce(verifier, paths, options);
    return watch(paths, (signal) => checkOnce(verifier, paths, { ...options, signal }));
  });
}

async function checkOnce(verifier: Verifier, paths: string[], options: CheckOptions): Promise<ExitCode> {
  const { format, output, verbose, signal } = options;
  const jobs = await loadJobs(verifier, paths, options);
  if (format === 'csv') requireFamily(jobs);
  if (options.strict) for (const job of jobs) job.diagnostics = job.diagnostics.map(strictly);

  // When a program reads standard output, whoever watches the terminal is still told what went wrong.
  const forPeople = !format || (output !== undefined && output !== '-');
  const printer = new Printer(forPeople ? process.stdout : process.stderr, { verbose, signal });
  for (const job of jobs) {
    if (forPeople) {
      await printer.beginFile(job);
      await runChecks(job, options, (run) => printer.result(run));
      printer.endFile(job);
    } else {
      await printer.diagnostics(job, 'error');
      await runChecks(job, options);
    }
  }
  if (forPeople) printer.summary(jobs);
  else printer.sayIfNothingVerified(jobs);
  if (format && !signal?.aborted) writeOutput(options, await WRITERS[format](jobs));
  return exitCodeOf(jobs);
}

/** The checks still run: a warning leaves them with a meaning, if perhaps not the one intended. */
function strictly(diagnostic: FileDiagnostic): FileDiagnostic {
  return diagnostic.severity === 'warning' ? { ...diagnostic, severity: 'error' } : diagnostic;
}

/** An empty table would look like an answer. */
function requireFamily(jobs: Job[]): void {
  if (jobs.some(({ selected }) => selected.some(({ family }) => family))) return;
  for (const job of jobs.filter(({ diagnostics }) => diagnostics.every(({ severity }) => severity !== 'error'))) {
    job.diagnostics.push(inputError('--csv needs a check family, such as: check curve[n in 0..9]: min c <<c, n>> G safe'));
    job.selected = [];
  }
}
