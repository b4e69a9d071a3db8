/** One piece of work under a time limit. Whatever keeps it from an answer comes out as a reason, never as a verdict. */
import { Budget, Undecided, type Context, type Engine, type Solver } from '#core';
import { InputError } from './errors.js';
import type { RunOptions, Unknown } from './types.js';

export const DEFAULT_TIMEOUT_SECONDS = 60;

export class Runner {
  constructor(
    private readonly engine: Engine,
    private readonly solver: Solver,
  ) {}

  async run<T>(
    { timeout = DEFAULT_TIMEOUT_SECONDS, signal, onProgress }: RunOptions,
    work: (context: Context) => Promise<T>,
  ): Promise<T | Unknown> {
    if (!(timeout > 0)) throw new InputError(`The time limit must be a positive number of seconds, not ${timeout}.`);
    const { oracle } = this.engine;
    const before = oracle.asked;
    const budget = Budget.of({ seconds: timeout, signal, onPause: () => onProgress?.(oracle.asked - before) });
    try {
      return await work({ solver: this.solver, budget });
    } catch (error) {
      if (error instanceof InputError) throw error;
      return {
        unknown: error instanceof Undecided ? error.message : `an internal error, which is a bug in HDMAS (${String(error)})`,
      };
    }
  }
}
