/** For the build: runs the script of `check` on its arguments, and saves the bytecode of every function that this needed. */
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { setInlining } from './compiler.js';
import { bytecodeOf, compileScript, runScript } from './script.js';

const url = pathToFileURL('dist/check.cjs');
const script = compileScript(url);
process.on('exit', () => {
  setInlining(true);
  writeFileSync(bytecodeOf(url), script.createCachedData());
});
runScript(script, url);
