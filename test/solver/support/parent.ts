// Prints the id of its solver's process once that is at work on a question that it will not finish.
import { Z3Solver } from '#solver';
import { easy, pigeons } from './conditions.js';

let pid;
const solver = new Z3Solver({ onProcess: (id) => (pid = id) });
const ask = (condition) => solver.solve({ condition, method: 'smt', milliseconds: Infinity, abandoned: () => false });
await ask(easy);
setTimeout(() => process.stdout.write(String(pid)), 300);
await ask(pigeons);
