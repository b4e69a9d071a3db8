/** The web worker that holds Z3. Without shared memory Z3 has no thread of its own, so only ending the worker stops it. */
import { init } from 'z3-solver/build/low-level/index.js';
import { addressOf, serve } from '#platform/browser';
import type { Order, Report } from './messages.js';
import { Z3Tasks } from './z3-tasks.js';

declare function importScripts(address: string): void;
declare function initZ3(options: object): Promise<unknown>;

serve<Order, Report>(async (report) => {
  importScripts(addressOf('z3/wasm/z3-built.js'));
  const { Z3, em } = await init(() => initZ3({ locateFile: (file: string) => addressOf(`z3/wasm/${file}`) }));
  const tasks = new Z3Tasks(Z3, em._Z3_solver_check);
  report(await tasks.warmUp());
  return async (order) => order !== 'interrupt' && report(await tasks.perform(order));
});
