#!/usr/bin/env node
/**
 * The `hdmas` command. Compiling is much of a short run, so `check` has a script of its own, which the build has already run
 * once and saved as bytecode. Another version of Node rejects that, and compiles the script as usual.
 */
import { compileScript, runScript } from './script.js';

if (['check', '--version', '--help'].includes(process.argv[2]) && !process.env.HDMAS_DEBUG) {
  const url = new URL('check.cjs', import.meta.url);
  runScript(compileScript(url), url);
} else {
  void import(new URL('main.js', import.meta.url).href);
}
