import assert from 'node:assert/strict';
import { Progress } from '../../packages/cli/src/terminal/progress.js';

describe('progress on a terminal', () => {
  it('appears while work holds the thread, and is erased at the end', async () => {
    const { isTTY, write } = process.stderr;
    const { env } = process;
    const written: string[] = [];
    Object.assign(process.stderr, { isTTY: true, write: (text: string) => written.push(text) });
    process.env = { ...env, TERM: 'xterm' };
    try {
      await Progress.during('[1/2] hard', async (onProgress) => {
        const giveUp = Date.now() + 60_000;
        while (written.length === 0 && Date.now() < giveUp) onProgress(7);
      });
    } finally {
      Object.assign(process.stderr, { isTTY, write });
      process.env = env;
    }
    assert.match(written[0], /\[1\/2\] hard: [\d.]+ s, 7 questions answered/);
    assert.deepEqual(written.slice(1), ['\r\x1b[2K']);
  });
});
