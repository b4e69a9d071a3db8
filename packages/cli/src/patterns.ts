/** Turns folders and patterns into the files that they stand for. The shells of Windows leave that to the program. */
import { statSync, type Stats } from 'node:fs';
import { STANDARD_INPUT } from './files.js';

const WILDCARD = /[*?[{]/;

/** An argument that stands for no file is kept, so that reading it says what is wrong. */
export async function expandPaths(given: readonly string[], windows = process.platform === 'win32'): Promise<string[]> {
  const paths: string[][] = [];
  for (const argument of given) {
    const found = argument === STANDARD_INPUT ? [] : await filesOf(windows ? argument.replaceAll('\\', '/') : argument);
    paths.push(found.length > 0 ? found : [argument]);
  }
  return paths.flat();
}

async function filesOf(path: string): Promise<string[]> {
  const existing = statOf(path);
  if (existing) return existing.isDirectory() ? search(path.replace(/\/?$/, '/'), '**/*.hdmas') : [];
  // A folder that exists is meant as it is written, even if its name has brackets.
  const parts = path.split('/');
  const first = parts.findIndex((part, place) => WILDCARD.test(part) && !statOf(parts.slice(0, place + 1).join('/')));
  if (first < 0) return [];
  const pattern = parts.slice(first).join('/');
  // As in a shell, parentheses and a leading ! are ordinary characters.
  return search(path.slice(0, -pattern.length), pattern.replace(/(?<!\\)[()]|^!/g, '\\$&'));
}

/** `folder` is empty or ends in a slash. */
async function search(folder: string, pattern: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const found = await glob(pattern, {
    cwd: folder || '.',
    expandDirectories: false,
    ignore: pattern.includes('**') && !pattern.includes('node_modules') ? ['**/node_modules/**'] : [],
  });
  return found.sort().map((path) => folder + path);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
