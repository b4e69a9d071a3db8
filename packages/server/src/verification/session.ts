import { ResponseError } from 'vscode-languageserver';
import { statusOf } from '#report/status';
import type { CheckInfo, CheckResult, Range } from '#types';
import type { Analysis } from '../authoring-context.js';
import { GROWING_FIELDS, type BriefResult, type CheckState, type VerificationState } from '../protocol.js';
import type { JobOptions, Pool } from '../workers/pool.js';
import type { Answer, Arguments, Lane, Source, Task } from '../workers/tasks.js';
import { Analyser, type Analysed } from './analyser.js';
import { rangeMover } from './moved-ranges.js';
import { Run, undecided, type Progress } from './run.js';

/** What all sessions share. */
export interface SessionServices {
  pool: Pool;
  fingerprint(text: string): string;
  timeout(): number | undefined;
  warn(message: string): void;
}

export interface Decided {
  info: CheckInfo;
  result: CheckResult;
}

let revisions = 0;

/**
 * All that is known about one open document.
 *
 * The `meaning` of a document is its tokens and the overrides in force. A result is kept with the meaning that it was
 * computed for, and is handed out only while that is the current one. That rule alone keeps stale verdicts off the screen.
 */
export class Session {
  readonly analyser = new Analyser(
    (source, signal) => this.analyse(source, signal),
    (analysed) => this.accept(analysed),
  );
  revision = 0;
  private version = 0;
  private source: Source;
  private meaning = '';
  private analysedMeaning = '';
  /** The first valid text with the current meaning. Checks use it, so that an edit to a comment reloads nothing. */
  private verified: Source | undefined;
  private readonly recorded = new Map<string, { meaning: string; result: CheckResult }>();
  private run: Run | undefined;
  private outdating = new AbortController();
  private closed = false;

  /** `onChange` is told whether the change must be shown at once. */
  constructor(
    readonly uri: string,
    private readonly services: SessionServices,
    private readonly onChange: (urgent: boolean) => void,
  ) {
    this.source = { uri, text: '', set: {} };
  }

  get overrides(): Readonly<Record<string, string>> {
    return this.source.set;
  }

  /** Aborted when the revision ends. */
  get outdated(): AbortSignal {
    return this.outdating.signal;
  }

  get progress(): Progress | undefined {
    return this.run?.progress;
  }

  edit(text: string, version: number): void {
    this.version = version;
    this.replace({ ...this.source, text });
  }

  override(set: Record<string, string>): void {
    this.replace({ ...this.source, set });
  }

  close(): void {
    this.closed = true;
    this.endRevision();
    this.analyser.dispose();
    this.services.pool.forget(this.uri);
    this.onChange(true);
  }

  /** Runs the checks that have no verdict. */
  checkAll(): Promise<void> {
    return this.check(({ checks }) => checks.filter(({ name }) => (this.result(name)?.status ?? 'unknown') === 'unknown'));
  }

  /** Resolves when the chosen checks have ended, or have been cancelled or overtaken by an edit. */
  async check(choose: (analysis: Analysis) => readonly CheckInfo[]): Promise<void> {
    if (this.analyser.current?.analysis.diagnostics.some(({ code }) => code === 'undecided')) this.analyser.start(this.source);
    const run = (this.run ??= new Run(
      ({ name }, signal) => this.solve(signal, 'check', name),
      (result) => this.record(result),
    ));
    run.callers++;
    try {
      if (this.analyser.pending) this.onChange(false);
      const analysis = (await this.analyser.wait(run.signal))?.analysis;
      if (!analysis?.model || run.signal.aborted) return;
      const ended = run.add(choose(analysis));
      this.onChange(true);
      await ended;
    } finally {
      if (--run.callers === 0 && this.run === run) {
        this.run = undefined;
        this.onChange(true);
      }
    }
  }

  /** Stops the checks, or if none has started, the analysis that they would wait for. */
  cancel(): void {
    const unfinished = this.stopRun();
    for (const info of unfinished) this.recorded.set(info.name, { meaning: this.meaning, result: undecided(info, 'cancelled') });
    if (unfinished.length === 0) this.analyser.cancel(this.source);
    this.onChange(true);
  }

  /** A quick question about the current text. */
  inspect<T extends Task>(signal: AbortSignal, task: T, ...args: Arguments<T>): Promise<Answer<T>> {
    return this.services.pool.run(this.source, this.options('typing', signal), task, ...args);
  }

  /** A question that may be hard. Its answer must not mention a place in the text. */
  solve<T extends Task>(signal: AbortSignal, task: T, ...args: Arguments<T>): Promise<Answer<T>> {
    const source = this.verified ?? this.source;
    return this.services.pool.run(source, this.options('verifying', signal), task, ...args);
  }

  /** The current results by name, in the order of the checks. */
  results(): Map<string, CheckResult> {
    const results = (this.analyser.latest?.analysis.checks ?? []).flatMap(({ name }) => this.result(name) ?? []);
    return new Map(results.map((result) => [result.name, result]));
  }

  /** The checks that have passed or failed. */
  decided(): Decided[] {
    return (this.analyser.latest?.analysis.checks ?? []).flatMap((info) => {
      const result = this.result(info.name);
      return result && result.status !== 'unknown' ? { info, result } : [];
    });
  }

  /** Takes a range of the latest analysis to its place in the current text. */
  rangeMover(): (range: Range) => Range {
    return rangeMover(this.analyser.latest?.source.text ?? this.source.text, this.source.text);
  }

  state(): VerificationState {
    const analysis = this.analyser.latest?.analysis;
    const move = this.rangeMover();
    return {
      uri: this.uri,
      version: this.version,
      revision: this.revision,
      phase: this.closed ? 'closed' : this.analyser.pending ? 'analysing' : analysis?.model ? 'ready' : 'invalid',
      checks: (analysis?.checks ?? []).map((info) =>
        this.stateOf({ ...info, range: move(info.range), nameRange: move(info.nameRange) }),
      ),
      withheld: [...(analysis?.withheld ?? [])],
      overrides: this.source.set,
    };
  }

  private options(lane: Lane, signal: AbortSignal): JobOptions {
    return { lane, signal, timeout: this.services.timeout() };
  }

  private stateOf(info: CheckInfo): CheckState {
    const result = this.result(info.name);
    if (result) return { info, status: statusOf(result), result: brief(result) };
    return { info, status: this.run?.has(info.name) ? 'running' : this.recorded.has(info.name) ? 'outdated' : 'unchecked' };
  }

  private result(name: string): CheckResult | undefined {
    const entry = this.recorded.get(name);
    const current = entry?.meaning === this.meaning && this.analysedMeaning === this.meaning;
    return current && !this.run?.has(name) ? entry.result : undefined;
  }

  private replace(source: Source): void {
    const meaning = JSON.stringify([this.services.fingerprint(source.text), Object.entries(source.set).sort()]);
    if (meaning !== this.meaning) {
      this.endRevision();
      this.meaning = meaning;
    }
    this.source = source;
    this.analyser.start(source);
    this.onChange(true);
  }

  private endRevision(): void {
    this.stopRun();
    this.outdating.abort();
    this.outdating = new AbortController();
    this.verified = undefined;
    this.revision = ++revisions;
  }

  private stopRun(): CheckInfo[] {
    const run = this.run;
    this.run = undefined;
    return run?.stop() ?? [];
  }

  private async analyse(source: Source, signal: AbortSignal): Promise<Analysis> {
    try {
      return await this.services.pool.run(source, this.options('typing', signal), 'analyse');
    } catch (error) {
      // An edit has removed a parameter that was being tried.
      if (error instanceof ResponseError && !signal.aborted && Object.keys(source.set).length > 0) {
        this.services.warn(`The written values are in force again. ${error.message}`);
        this.override({});
      }
      throw error;
    }
  }

  private accept({ source, analysis }: Analysed): void {
    this.analysedMeaning = this.meaning;
    if (analysis.model) this.verified ??= source;
    if (analysis.model && analysis.withheld.length === 0) {
      const names = new Set(analysis.checks.map((info) => info.name));
      for (const name of this.recorded.keys()) if (!names.has(name)) this.recorded.delete(name);
    }
    this.onChange(true);
  }

  private record(result: CheckResult): void {
    this.recorded.set(result.name, { meaning: this.meaning, result });
    this.onChange(false);
  }
}

function brief(result: CheckResult): BriefResult {
  return Object.fromEntries(
    Object.entries(result).filter(([field]) => !GROWING_FIELDS.some((each) => each === field)),
  ) as BriefResult;
}
