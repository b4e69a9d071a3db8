import { pause } from '../pause.js';
import { Deferred } from 'langium';
import { ResponseError } from 'vscode-languageserver';
import type { Analysis } from '../authoring-context.js';
import type { Source } from '../workers/tasks.js';

/** The pause in typing after which a text is analysed. */
const PAUSE_MS = 150;

export interface Analysed {
  source: Source;
  analysis: Analysis;
}

/** Keeps the analysis of a changing text. An answer for a text that has been replaced is dropped. */
export class Analyser {
  /** The last analysis that ended. It is of an earlier text while `pending`. */
  latest: Analysed | undefined;
  private attempt: { hurry: AbortController; stop: AbortController } | undefined;
  private settled = new Deferred();

  constructor(
    private readonly analyse: (source: Source, signal: AbortSignal) => Promise<Analysis>,
    private readonly onAnalysed: (analysed: Analysed) => void,
  ) {}

  get pending(): boolean {
    return this.attempt !== undefined;
  }

  get current(): Analysed | undefined {
    return this.pending ? undefined : this.latest;
  }

  start(source: Source): void {
    this.attempt?.stop.abort();
    this.attempt = { hurry: new AbortController(), stop: new AbortController() };
    void this.run(source, this.attempt.hurry.signal, this.attempt.stop.signal);
  }

  /** The analysis of whatever the text is by the time one ends. Undefined if `signal` is aborted first. */
  async wait(signal: AbortSignal): Promise<Analysed | undefined> {
    const aborted = new Deferred();
    const abort = (): void => void aborted.resolve();
    signal.addEventListener('abort', abort);
    while (this.attempt && !signal.aborted) {
      this.attempt.hurry.abort();
      await Promise.race([this.settled.promise, aborted.promise]);
    }
    signal.removeEventListener('abort', abort);
    return signal.aborted ? undefined : this.latest;
  }

  cancel(source: Source): void {
    if (!this.attempt) return;
    this.attempt.stop.abort();
    this.finish({ source, analysis: failure(new Error('cancelled')) });
  }

  dispose(): void {
    this.attempt?.stop.abort();
    this.settle(undefined);
  }

  private async run(source: Source, hurry: AbortSignal, stop: AbortSignal): Promise<void> {
    await pause(PAUSE_MS, hurry);
    const analysis = await this.analyse(source, stop).catch((error: Error) => failure(error));
    if (!stop.aborted) this.finish({ source, analysis });
  }

  private finish(analysed: Analysed): void {
    this.settle(analysed);
    this.onAnalysed(analysed);
  }

  private settle(analysed: Analysed | undefined): void {
    this.latest = analysed;
    this.attempt = undefined;
    this.settled.resolve();
    this.settled = new Deferred();
  }
}

/** A text that could not be analysed has an error, so that it never looks clean. */
function failure(error: Error): Analysis {
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  const mistake = error instanceof ResponseError;
  const message = mistake ? error.message : `The model could not be analysed: ${error.message}. Save it to try again.`;
  const diagnostics = [{ severity: 'error', code: mistake ? 'syntax' : 'undecided', message, range }] as const;
  return { diagnostics, model: undefined, checks: [], withheld: [] };
}
