/** Runs a bundled CommonJS script, from saved bytecode if there is any. */
import type { Script } from 'node:vm';

/** The script is one function of `require` and its own URL. Importing a built-in module would load all that it exports. */
export function compileScript(url: URL): Script {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const bytecode = bytecodeOf(url);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new (process.getBuiltinModule('node:vm').Script)(readFileSync(url, 'latin1'), { filename: url.href, cachedData });
}

export function runScript(script: Script, url: URL): void {
  const main = script.runInThisContext() as (require: NodeJS.Require, url: string) => void;
  main(process.getBuiltinModule('node:module').createRequire(url), url.href);
}

export function bytecodeOf(url: URL): URL {
  return new URL(url.href.replace(/\.cjs$/, '.bytecode'));
}
