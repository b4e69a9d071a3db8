import type { CheckInfo, CheckResult } from '#types';

export interface Progress {
  done: number;
  total: number;
  /** Undefined while the model is being analysed. */
  current: string | undefined;
}

/** Checks of one revision, run one after another. More can be added until it has ended. */
export class Run {
  private readonly queue = new Map<string, CheckInfo>();
  private readonly controller = new AbortController();
  private draining: Promise<void> | undefined;
  private done = 0;
  /** The calls that are waiting for this run. */
  callers = 0;
  readonly signal = this.controller.signal;

  constructor(
    private readonly verify: (info: CheckInfo, signal: AbortSignal) => Promise<CheckResult>,
    private readonly onResult: (result: CheckResult) => void,
  ) {}

  get progress(): Progress {
    return { done: this.done, total: this.done + this.queue.size, current: this.queue.keys().next().value };
  }

  has(name: string): boolean {
    return this.queue.has(name);
  }

  /** Resolves when the queue is empty. */
  async add(checks: readonly CheckInfo[]): Promise<void> {
    for (const info of checks) this.queue.set(info.name, info);
    if (this.queue.size > 0) this.draining ??= this.drain();
    await this.draining;
  }

  /** Returns the checks that had not ended. No result is reported after this. */
  stop(): CheckInfo[] {
    const unfinished = [...this.queue.values()];
    this.queue.clear();
    this.controller.abort();
    return unfinished;
  }

  private async drain(): Promise<void> {
    for (const info of this.queue.values()) {
      const result = await this.verify(info, this.signal).catch((error: Error) => undecided(info, error.message));
      if (this.signal.aborted) return;
      this.queue.delete(info.name);
      this.done++;
      this.onResult(result);
    }
    this.draining = undefined;
  }
}

export function undecided({ name, normalForm }: CheckInfo, reason: string): CheckResult {
  return { name, status: 'unknown', normalForm, summary: reason };
}
