/**
 * The one way in which a command writes a file: it ends up with all of the new bytes or all of the old, and keeps its
 * owner, permissions and links. `write-file-atomic` and `atomically` split hard links, and take a short write for a whole one.
 */

import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export function writeSafely(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A pipe or a device has no old bytes, and the file behind `/dev/stdout` is open already.
  if (old !== undefined && (!old.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(path))))
    return fs.writeFileSync(path, bytes);
  const target = old === undefined ? endOfLinks(path) : fs.realpathSync(path);
  if (old !== undefined) fs.accessSync(target, fs.constants.W_OK);
  holdingSignals(() => {
    if (old === undefined) return replace(target, bytes, undefined);
    if (old.nlink > 1) return overwrite(target, bytes);
    try {
      replace(target, bytes, old);
    } catch (error) {
      if (!CANNOT_REPLACE.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
      overwrite(target, bytes);
    }
  });
}

/** The folder is not ours to write, the owner not ours to give, or the file is mounted by itself, as in a container. */
const CANNOT_REPLACE = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP']);

/** Writes beside the file and then renames, which not even a crash can leave half done. */
function replace(target: string, bytes: Uint8Array, old: fs.Stats | undefined): void {
  const temporary = join(dirname(target), `.hdmas-${crypto.randomUUID()}.tmp`);
  const file = fs.openSync(temporary, 'wx', old === undefined ? 0o666 : 0o600);
  try {
    try {
      fs.writeFileSync(file, bytes);
      if (old !== undefined) {
        const { uid, gid } = fs.fstatSync(file);
        if (uid !== old.uid || gid !== old.gid) fs.fchownSync(file, old.uid, old.gid);
        fs.fchmodSync(file, old.mode);
      }
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Keeps the very file. What goes past its old end is written first, so that a full disk shows before any old byte changes. */
function overwrite(target: string, bytes: Uint8Array): void {
  const file = fs.openSync(target, 'r+');
  try {
    const old = fs.readFileSync(file);
    const put = (source: Uint8Array, from: number, to: number): void => {
      for (let at = from; at < to;) at += fs.writeSync(file, source, at, to - at, at);
    };
    const shared = Math.min(old.length, bytes.length);
    try {
      put(bytes, shared, bytes.length);
      put(bytes, 0, shared);
    } catch (error) {
      fs.ftruncateSync(file, old.length);
      put(old, 0, shared);
      throw error;
    }
    fs.ftruncateSync(file, bytes.length);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Where a path leads if it is a link to a file that does not exist yet. */
function endOfLinks(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? endOfLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let holds = 0;

/** A signal that has a listener waits for the event loop, so it ends the process only after the work. */
function holdingSignals(work: () => void): void {
  if (holds++ === 0) for (const signal of SIGNALS) process.on(signal, passOn);
  try {
    work();
  } finally {
    // The loop polls for signals between these two.
    setImmediate(() => setImmediate(() => --holds === 0 && release()));
  }
}

function passOn(signal: NodeJS.Signals): void {
  release();
  process.kill(process.pid, signal);
}

function release(): void {
  for (const signal of SIGNALS) process.off(signal, passOn);
}
