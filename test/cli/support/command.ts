import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.cjs');

/** The caller's colour settings must not reach the command. */
export const ENVIRONMENT = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined };

/** Runs the built command to its end. */
export function hdmas(args: string[], { cwd = ROOT, env = {}, input }: { cwd?: string; env?: object; input?: string } = {}) {
  const options = {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    input,
    encoding: 'utf8' as const,
    timeout: 110_000,
    maxBuffer: 2 ** 28,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr, output: stdout + stderr };
}

/** Starts a command that keeps running. `until` waits for output that comes after what it last matched. */
export function start(command: string, args: string[], cwd: string) {
  const child = spawn(command, args, { cwd, env: ENVIRONMENT });
  const closed = new Promise<number | null>((resolve) => child.once('close', resolve));
  let unread = '';
  let wake = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      unread += text;
      wake();
    });
  }
  async function until(pattern: RegExp) {
    for (;;) {
      const match = pattern.exec(unread);
      if (match) {
        const read = unread.slice(0, match.index + match[0].length);
        unread = unread.slice(read.length);
        return read;
      }
      const ended = await Promise.race([closed.then(() => true), new Promise((resolve) => (wake = () => resolve(false)))]);
      if (ended && !pattern.test(unread)) throw new Error(`The command ended without printing ${pattern}:\n${unread}`);
    }
  }
  return { child, closed, until };
}

/** Call it in a `describe`. It gives a function that makes a folder of files, all of which are removed after the suite. */
export function scratchFolders() {
  const made: string[] = [];
  after(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return (files: Record<string, string | Uint8Array> = {}) => {
    const folder = mkdtempSync(join(tmpdir(), 'hdmas test '));
    made.push(folder);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}
