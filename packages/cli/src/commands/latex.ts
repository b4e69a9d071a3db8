import { CallError, ExitCode, exitCodeOf } from '../exit.js';
import { writeOutput, type OutputOptions } from '../files.js';
import { Printer } from '../terminal/printer.js';
import { runChecks, type Job, type Request } from '../verify.js';
import { withModel } from './single-model.js';

export function latex(path: string, options: Request & OutputOptions): Promise<ExitCode> {
  return withModel(path, options, async (job) => {
    const exitCode = exitCodeOf([job]);
    if (job.selected.length === 0 && exitCode === ExitCode.success)
      throw new CallError(`${path} has no checks, so there are no formulas to write.`);
    // A check with open parameters is written with its answer, whether or not that is the expected one.
    const open = { ...job, selected: job.selected.filter(({ parameters }) => parameters), checks: [] as Job['checks'] };
    await runChecks(open, options);
    const undecided = open.checks.filter(({ result }) => result.status === 'unknown');
    for (const run of undecided) new Printer(process.stderr).result(run);
    const answers = new Map(open.checks.map(({ result }) => [result.name, result.formulaLatex]));
    const entries = job.selected.map(({ name, latex }) => `% ${name}\n\\[ ${answers.get(name) ?? latex} \\]\n`);
    if (entries.length > 0) writeOutput(options, entries.join('\n'));
    return exitCode === ExitCode.success && undecided.length > 0 ? ExitCode.undecided : exitCode;
  });
}
