/** A cache that outlives one run over a file, so that an edit costs little, yet forgets what recent runs did not use. */

const RUNS_REMEMBERED = 6;
const SMALLEST_SWEEP = 500;

export class Memory<Value> {
  private readonly entries = new Map<string, { value: Value; used: number }>();
  private run = 0;

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry !== undefined) entry.used = this.run;
    return entry?.value;
  }

  set(key: string, value: Value): Value {
    this.entries.set(key, { value, used: this.run });
    return value;
  }

  startRun(): void {
    this.run++;
    if (this.entries.size < SMALLEST_SWEEP) return;
    for (const [key, { used }] of this.entries) if (this.run - used > RUNS_REMEMBERED) this.entries.delete(key);
  }
}
