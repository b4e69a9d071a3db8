import { createReadStream, readFileSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { CallError } from './exit.js';
import { writeSafely } from './safe-write.js';

export const STANDARD_INPUT = '-';

export interface OutputOptions {
  output?: string;
}

/** Far past the language's own limit on text. It keeps memory bounded when the input has no end. */
const MOST_MEGABYTES = 64;

/** Reads a file, a pipe or standard input. Rejects with a `CallError` whose message leaves the path to the caller. */
export async function readInput(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD_INPUT ? process.stdin : chunksOf(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MOST_MEGABYTES * 1e6)
        throw new CallError(`The file is over ${MOST_MEGABYTES} MB, too long for a model.`, 'limit');
    }
  } catch (error) {
    if (error instanceof CallError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT')
      throw new CallError(`There is no such file.${/^\w+=-?\d+$/.test(path) ? ' Give each value its own --set.' : ''}`);
    if (code === 'EISDIR') throw new CallError('This is a folder. Only check and fmt take one, and it must hold a .hdmas file.');
    throw new CallError(`The file cannot be read: ${systemReason(error)}.`);
  }
  return Buffer.concat(chunks);
}

/** A stream takes longer to set up than a model takes to read. */
function chunksOf(path: string): Iterable<Buffer> | AsyncIterable<Buffer> {
  const stats = statSync(path);
  return stats.isFile() && stats.size > 0 && stats.size < 1e6 ? [readFileSync(path)] : createReadStream(path);
}

/** Refuses an output that would replace a model, as `-o *.hdmas` would. Call it before the work, so that none is wasted. */
export function guardOutput({ output }: OutputOptions, inputs: readonly string[]): void {
  if (output === undefined) return;
  if (output.toLowerCase().endsWith('.hdmas') || inputs.some((input) => isSameFile(input, output))) {
    throw new CallError(`--output ${output} names a model, which would be overwritten. Choose another file.`);
  }
}

export function writeOutput({ output }: OutputOptions, text: string): void {
  if (output === undefined || output === '-') {
    process.stdout.write(text);
    return;
  }
  try {
    writeSafely(output, Buffer.from(text));
  } catch (error) {
    throw new CallError(`cannot write ${output}: ${systemReason(error)}.`);
  }
}

/** Such as `permission denied`, without the system call's name. */
export function systemReason(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((path) => statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}
