import { statSync } from 'node:fs';
import { format } from '#language';
import { textFile } from '../encoding.js';
import { CallError, ExitCode } from '../exit.js';
import { readInput, STANDARD_INPUT, systemReason } from '../files.js';
import { expandPaths } from '../patterns.js';
import { writeSafely } from '../safe-write.js';
import { Printer } from '../terminal/printer.js';
import { printable } from '../terminal/style.js';
import { diagnosticOf } from '../verify.js';

export interface FmtOptions {
  check?: boolean;
}

/** A file that cannot be formatted is left as it is, and does not stop the others. */
export async function fmt(paths: string[], options: FmtOptions): Promise<ExitCode> {
  let exitCode: ExitCode = ExitCode.success;
  for (const path of await expandPaths(paths)) {
    try {
      const changed = await formatFile(path, options);
      if (changed && options.check && exitCode === ExitCode.success) exitCode = ExitCode.failed;
    } catch (error) {
      await new Printer(process.stderr).diagnostics({ path, diagnostics: [diagnosticOf(error)] });
      exitCode = ExitCode.error;
    }
  }
  return exitCode;
}

async function formatFile(path: string, { check }: FmtOptions): Promise<boolean> {
  const before = await readInput(path);
  const file = textFile(before);
  const formatted = format(file.text);
  if ('error' in formatted) throw new CallError(formatted.error);
  const after = file.encode(formatted.text);
  const changed = !after.equals(before);
  if (path === STANDARD_INPUT && !check) {
    process.stdout.write(after);
  } else if (changed) {
    if (!check) replace(path, after);
    process.stdout.write(`${printable(path)}: ${check ? 'not formatted' : 'formatted'}\n`);
  }
  return changed;
}

function replace(path: string, bytes: Buffer): void {
  try {
    if (!statSync(path).isFile()) throw new Error('it is not a regular file');
    writeSafely(path, bytes);
  } catch (error) {
    throw new CallError(`The file cannot be written: ${systemReason(error)}.`);
  }
}
