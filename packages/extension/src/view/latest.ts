import type { Unknown } from '#types';
import { messageOf, Superseded } from './backend.js';

/** Everything that an answer depends on. Two keys are the same if their entries are identical. */
type Key = readonly unknown[];

const RETRY_MS = 200;

/**
 * The answer to the latest question of one kind. An answer is handed out only for the key that it was asked with, which
 * is why a late or an old one can never be shown. A new key cancels the question before it.
 */
export class Latest<Answer> {
  private current?: { key: Key; abort: AbortController; answer?: Answer | Unknown };

  constructor(private readonly onArrival: () => void) {}

  /** Undefined until the answer has arrived. */
  get(key: Key, ask: (signal: AbortSignal) => Promise<Answer | Unknown>): Answer | Unknown | undefined {
    if (this.current && same(this.current.key, key)) return this.current.answer;
    this.clear();
    const abort = new AbortController();
    const { signal } = abort;
    this.current = { key, abort };
    const arrive = (answer: Answer | Unknown): void => {
      if (signal.aborted) return;
      this.current = { key, abort, answer };
      this.onArrival();
    };
    // An edit to a comment interrupts a question and keeps the revision, so the same question may have to be put again.
    const retry = (): void => {
      if (signal.aborted) return;
      this.clear();
      this.onArrival();
    };
    ask(signal).then(arrive, (error) =>
      error instanceof Superseded ? setTimeout(retry, RETRY_MS) : arrive({ unknown: messageOf(error) }),
    );
    return undefined;
  }

  clear(): undefined {
    this.current?.abort.abort();
    this.current = undefined;
  }
}

/** Remembers the last value, so that work which grows with the model is not repeated for each click. */
export class Memo<Value> {
  private last?: { key: Key; value: Value };

  get(key: Key, compute: () => Value): Value {
    if (!this.last || !same(this.last.key, key)) this.last = { key, value: compute() };
    return this.last.value;
  }
}

function same(a: Key, b: Key): boolean {
  return a.length === b.length && a.every((entry, place) => entry === b[place]);
}
