import { plural } from '#words';

const QUIET_MS = 400;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[2K';

/** One line on a terminal's standard error, which appears when a piece of work is slow and leaves no trace. */
export class Progress {
  static async during<T>(label: string, work: (onProgress?: (questions: number) => void) => Promise<T>): Promise<T> {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work();
    const progress = new Progress(label);
    // The timer runs while we wait for the solver, and the callback while the checker itself keeps the thread.
    const timer = setInterval(() => progress.draw(), REDRAW_MS);
    try {
      return await work((questions) => progress.draw(questions));
    } finally {
      clearInterval(timer);
      if (progress.drawnAt !== undefined) process.stderr.write(ERASE_LINE);
    }
  }

  private readonly startedAt = performance.now();
  private drawnAt: number | undefined;
  private questions = 0;

  private constructor(private readonly label: string) {}

  private draw(questions = this.questions): void {
    this.questions = questions;
    const now = performance.now();
    if (now - this.startedAt < QUIET_MS || now - (this.drawnAt ?? 0) < REDRAW_MS) return;
    this.drawnAt = now;
    const answered = questions > 0 ? `, ${plural(questions, 'question')} answered` : '';
    const line = `  ${this.label}: ${((now - this.startedAt) / 1000).toFixed(1)} s${answered}`;
    // Wrapping is off meanwhile, since only the cursor's own row can be erased.
    process.stderr.write(`${ERASE_LINE}\x1b[?7l${line}\x1b[?7h`);
  }
}
