import { basename } from 'node:path';
import { htmlReport } from '#report/html-report';
import { exitCodeOf, type ExitCode } from '../exit.js';
import { writeOutput, type OutputOptions } from '../files.js';
import { Printer } from '../terminal/printer.js';
import { runChecks, type Request } from '../verify.js';
import { settingsNote, withModel } from './single-model.js';

/** A model with an error gets a page too, so that the page of an earlier run does not go on showing its verdicts. */
export function report(path: string, options: Request & OutputOptions): Promise<ExitCode> {
  return withModel(path, options, async (job, file) => {
    await runChecks(job, { ...options, explain: true, illustrate: true });
    const { checks, withheld } = job;
    const { diagnostics, model: outline } = file;
    const notes = settingsNote(options);
    writeOutput(
      options,
      await htmlReport({ title: basename(path), notes, diagnostics, outline, graph: file.graph(), checks, withheld }),
    );
    new Printer(process.stderr).summary([job]);
    return exitCodeOf([job]);
  });
}
