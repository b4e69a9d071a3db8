/**
 * The process that holds Z3. Z3 works on a thread of its own, so this one stays free to interrupt it, and to end the
 * process as soon as the parent is gone.
 */
import { createRequire } from 'node:module';
import { init } from 'z3-solver/build/low-level/index.js';
import type { Order, Report } from './messages.js';
import { Z3Tasks } from './z3-tasks.js';

// An orderly exit would wait for Z3's threads.
const die = (): void => void process.kill(process.pid, 'SIGKILL');
process.on('disconnect', die);
if (!process.connected) die();

const { Z3 } = await init(createRequire(import.meta.url)('#dist/z3/wasm/z3-built.js'));
const tasks = new Z3Tasks(Z3, Z3.solver_check);

process.on('message', (order: Order) => (order === 'interrupt' ? tasks.interrupt() : void tasks.perform(order).then(report)));
report(await tasks.warmUp());

function report(message: Report): void {
  process.send?.(message, undefined, undefined, (error) => error && die());
}
