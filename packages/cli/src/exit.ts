import { tally, type FileRun } from '#report/run';

export const ExitCode = { success: 0, failed: 1, error: 2, undecided: 3 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export function exitCodeOf(files: readonly FileRun[]): ExitCode {
  const { errors, fail, unknown } = tally(files);
  if (errors > 0) return ExitCode.error;
  if (fail > 0) return ExitCode.failed;
  const uncertified = files.some(({ checks }) => checks.some(({ result }) => result.certified === false));
  return unknown > 0 || uncertified ? ExitCode.undecided : ExitCode.success;
}

/** A reason why a command cannot do what it was asked. Its message is for the user. */
export class CallError extends Error {
  /** `code` is its diagnostic's, if it is about one file. */
  constructor(
    message: string,
    readonly code: 'input' | 'limit' = 'input',
  ) {
    super(message);
  }
}

/** Says why a command stopped. Anything but a `CallError` is a defect of ours, and HDMAS_DEBUG shows where. */
export function reportFailure(error: unknown): ExitCode {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof CallError) console.error(`hdmas: ${message}`);
  else if (process.env.HDMAS_DEBUG) console.error(error);
  else console.error(`hdmas: internal error: ${message}\nThis is a defect in hdmas. Set HDMAS_DEBUG=1 to see where it happened.`);
  return ExitCode.error;
}
