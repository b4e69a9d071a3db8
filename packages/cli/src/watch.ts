import { once } from 'node:events';
import { watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CallError } from './exit.js';
import { STANDARD_INPUT } from './files.js';

/**
 * The files are few, so they are polled. Unlike the system's notifications, that follows a path through editors that
 * save by renaming, folders that are deleted and made again, and shared drives.
 */
const POLL_MS = 150;

/** An editor may empty a file and then write it. */
const SETTLE_MS = 50;

/** Runs `verify` now and after every change, until the process is ended. A change cancels the run that it outdates. */
export async function watch(paths: readonly string[], verify: (signal: AbortSignal) => Promise<unknown>): Promise<never> {
  if (paths.includes(STANDARD_INPUT)) throw new CallError('--watch needs files; it cannot watch standard input.');
  let current = new AbortController();
  for (const path of paths) watchFile(path, { interval: POLL_MS }, () => current.abort());

  for (;;) {
    await sleep(SETTLE_MS);
    current = new AbortController();
    const { signal } = current;
    await verify(signal);
    if (!signal.aborted) {
      console.error('\nWatching for changes. Press Ctrl+C to stop.');
      await once(signal, 'abort');
    }
    if (process.stdout.isTTY) console.clear();
    console.error(`A file changed at ${new Date().toTimeString().slice(0, 8)}. Verifying again.\n`);
  }
}
