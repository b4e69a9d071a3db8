import { CallError, ExitCode, exitCodeOf } from '../exit.js';
import { writeOutput, type OutputOptions } from '../files.js';
import type { Request } from '../verify.js';
import { withModel } from './single-model.js';

export function latex(path: string, options: Request & OutputOptions): Promise<ExitCode> {
  return withModel(path, options, async (job) => {
    const exitCode = exitCodeOf([job]);
    if (job.selected.length > 0)
      writeOutput(options, job.selected.map(({ name, latex }) => `% ${name}\n\\[ ${latex} \\]\n`).join('\n'));
    else if (exitCode === ExitCode.success) throw new CallError(`${path} has no checks, so there are no formulas to write.`);
    return exitCode;
  });
}
