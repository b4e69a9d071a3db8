/** A cache that outlives one run over a file, so that an edit costs little, yet forgets what recent runs did not use. */

const RUNS_REMEMBERED = 6;
const SMALLEST_SWEEP = 500;

export class RunCache<Value> {
  private readonly entries = new Map<string, { value: Value; used: number }>();
  private run = 0;
  private used = false;

  get(key: string): Value | undefined {
    this.used = true;
    const entry = this.entries.get(key);
    if (entry !== undefined) entry.used = this.run;
    return entry?.value;
  }

  /** Gets an entry and removes it. */
  take(key: string): Value | undefined {
    const value = this.get(key);
    this.entries.delete(key);
    return value;
  }

  set(key: string, value: Value): Value {
    this.entries.set(key, { value, used: this.run });
    return value;
  }

  /** A run that asked for nothing does not count: the editor loads many texts for each one that it verifies. */
  startRun(): void {
    if (!this.used) return;
    this.used = false;
    this.run++;
    if (this.entries.size < SMALLEST_SWEEP) return;
    for (const [key, { used }] of this.entries) if (this.run - used > RUNS_REMEMBERED) this.entries.delete(key);
  }
}
