import { setFlagsFromString } from 'node:v8';

/**
 * With inlining, V8 takes longer to optimise the engine than most runs last, and a run of seconds is up to a fifth slower.
 * Bytecode loads only under the setting that it was saved with, Node's own too, so it is turned off as late as can be.
 */
export function setInlining(on: boolean): void {
  // Node loads its clock on first use, and every run reads it.
  performance.now();
  setFlagsFromString(on ? '--turbo-inlining' : '--no-turbo-inlining');
}
