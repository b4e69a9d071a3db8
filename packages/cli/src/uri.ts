import { posix, win32 } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A path as a URI reference. A relative one stays relative, which is how a code scanner finds the file in a repository. */
export function uriOf(path: string, windows = process.platform === 'win32'): string {
  const { parse, normalize, sep } = windows ? win32 : posix;
  if (parse(path).root !== '') return pathToFileURL(path, { windows }).href;
  return normalize(path).split(sep).map(encodeURIComponent).join('/');
}
