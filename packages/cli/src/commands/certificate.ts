import { ExitCode, exitCodeOf } from '../exit.js';
import { writeOutput, type OutputOptions } from '../files.js';
import { Progress } from '../terminal/progress.js';
import { printable } from '../terminal/style.js';
import { runChecks, type Request } from '../verify.js';
import { withModel } from './single-model.js';

export function certificate(path: string, options: Request & OutputOptions): Promise<ExitCode> {
  return withModel(path, options, async (job, file) => {
    if (!file.model) return ExitCode.error;
    await runChecks(job, options);
    const names = job.selected.map(({ name }) => name);
    const found = await Progress.during('writing the certificate', (onProgress) =>
      file.certificate(names, { timeout: options.timeout, onProgress }),
    );
    if ('script' in found) {
      writeOutput(options, found.script);
      const code = exitCodeOf([job]);
      if (code === ExitCode.failed) process.stderr.write('hdmas: a check fails, and the certificate proves that it does.\n');
      return code;
    }
    process.stderr.write(`hdmas: no certificate was written: ${printable(found.unknown)}\n`);
    return exitCodeOf([job]) === ExitCode.error ? ExitCode.error : ExitCode.undecided;
  });
}
