/** One piece of work under a time limit. Whatever keeps it from an answer comes out as a reason, never as a verdict. */
import { Budget, Undecided, type Context, type Engine } from '#core';
import { debugging } from '#platform';
import type { Z3Solver } from '#solver';
import type { RunOptions, Unknown } from '#types';
import { InputError } from './errors.js';
import { statsOf } from './stats.js';

export const DEFAULT_TIMEOUT_SECONDS = 60;

export class Runner {
  constructor(
    readonly engine: Engine,
    readonly solver: Z3Solver,
  ) {}

  async run<T>(
    { timeout = DEFAULT_TIMEOUT_SECONDS, signal, onProgress, onStats }: RunOptions,
    work: (context: Context) => Promise<T>,
  ): Promise<T | Unknown> {
    if (!(timeout > 0)) throw new InputError(`The time limit must be a positive number of seconds, not ${timeout}.`);
    const { oracle } = this.engine;
    const [before, started] = [oracle.asked, performance.now()];
    const budget = Budget.of({ seconds: timeout, signal, onPause: () => onProgress?.(oracle.asked - before) });
    try {
      return await work({ solver: this.solver, budget });
    } catch (error) {
      if (error instanceof InputError) throw error;
      return error instanceof Undecided ? { unknown: error.message } : bugReport(error);
    } finally {
      onStats?.(statsOf(budget.tally, performance.now() - started));
    }
  }
}

function bugReport(error: unknown): Unknown {
  if (debugging()) console.error(error);
  const message = error instanceof Error ? error.message : String(error);
  return {
    unknown: `an internal error, which is a bug in HDMAS and not a time-out (${message}); HDMAS_DEBUG=1 shows where it happened`,
    internalError: true,
  };
}
