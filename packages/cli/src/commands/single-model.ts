import type { LoadedFile } from '#types';
import { ExitCode } from '../exit.js';
import { guardOutput, type OutputOptions } from '../files.js';
import { Printer } from '../terminal/printer.js';
import { loadJobs, withVerifier, type Job, type Request } from '../verify.js';

/** How the commands that export one model begin. Its errors go to standard error, and a wrong call exports nothing. */
export function withModel(
  path: string,
  options: Request & OutputOptions,
  exportModel: (job: Job, file: LoadedFile) => Promise<ExitCode>,
): Promise<ExitCode> {
  guardOutput(options, [path]);
  return withVerifier(async (verifier) => {
    const [job] = await loadJobs(verifier, [path], options);
    await new Printer(process.stderr).diagnostics(job, 'error');
    return !job.file || job.diagnostics.some(({ code }) => code === 'input') ? ExitCode.error : exportModel(job, job.file);
  });
}

/** The `--set` values, which an export must state if its reader is to reproduce it. */
export function settingsNote({ set = {} }: Request): string[] {
  const settings = Object.entries(set).map(([name, value]) => `${name} = ${value}`);
  return settings.length > 0 ? [`With ${settings.join(', ')}`] : [];
}
