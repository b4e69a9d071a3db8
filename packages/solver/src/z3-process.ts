/**
 * The process that holds Z3. Z3 works on a thread of its own, so this one stays free to interrupt it, and to end the
 * process as soon as the parent is gone.
 *
 * It uses only the low-level API, and never `eval_smtlib2_string`: the high-level one frees terms while the solver
 * runs, and that call sometimes reads a garbled script.
 */
import { createRequire } from 'node:module';
import { Z3_error_code, Z3_lbool, init, type Z3_context, type Z3_solver } from 'z3-solver/build/low-level/index.js';
import type { Order, Report, Task } from './messages.js';

/** A context keeps some of what it has seen, so it is replaced now and then. */
const TASKS_PER_CONTEXT = 200;

// An orderly exit would wait for Z3's threads.
const die = (): void => void process.kill(process.pid, 'SIGKILL');
process.on('disconnect', die);
if (!process.connected) die();

const { Z3 } = await init(createRequire(import.meta.url)('#dist/z3/wasm/z3-built.js'));
let context = newContext();
let tasksLeft = TASKS_PER_CONTEXT;
let checking = false;
let interrupted = false;

process.on('message', (order: Order) => {
  if (order !== 'interrupt') {
    perform(order).then(report, (error: unknown) => report({ kind: 'error', message: String(error) }));
  } else if (checking) {
    // An interrupted context may stay cancelled, so it is not used again.
    interrupted = true;
    Z3.interrupt(context);
  }
});
// The first check starts Z3's thread and compiles much of its code, and cannot be interrupted meanwhile. That is start-up too.
await perform({ script: '(declare-const x Int) (assert (> x 0))', method: 'smt', names: [] });
report({ kind: 'ready' });

function report(message: Report): void {
  process.send?.(message, undefined, undefined, (error) => error && die());
}

function newContext(): Z3_context {
  const config = Z3.mk_config();
  const made = Z3.mk_context_rc(config);
  Z3.del_config(config);
  return made;
}

async function perform({ script, method, names }: Task): Promise<Report> {
  if (tasksLeft-- === 0 || interrupted) {
    Z3.del_context(context);
    context = newContext();
    tasksLeft = TASKS_PER_CONTEXT;
    interrupted = false;
  }
  const solver = newSolver(method);
  Z3.solver_from_string(context, solver, script);
  const code = Z3.get_error_code(context);
  if (code !== Z3_error_code.Z3_OK) return { kind: 'error', message: Z3.get_error_msg(context, code) };

  checking = true;
  const result = await Z3.solver_check(context, solver);
  checking = false;
  // What an interrupted run says is not trusted.
  const answer: Report =
    interrupted || result === Z3_lbool.Z3_L_UNDEF
      ? { kind: 'unknown' }
      : result === Z3_lbool.Z3_L_FALSE
        ? { kind: 'unsat' }
        : valuesOf(solver, names);
  Z3.solver_dec_ref(context, solver);
  return answer;
}

function newSolver(method: Task['method']): Z3_solver {
  const tactic = method === 'qsat' ? Z3.mk_tactic(context, 'qsat') : undefined;
  if (tactic !== undefined) Z3.tactic_inc_ref(context, tactic);
  const solver =
    method === 'default'
      ? Z3.mk_solver(context)
      : tactic === undefined
        ? Z3.mk_simple_solver(context)
        : Z3.mk_solver_from_tactic(context, tactic);
  Z3.solver_inc_ref(context, solver);
  if (tactic !== undefined) Z3.tactic_dec_ref(context, tactic);
  return solver;
}

function valuesOf(solver: Z3_solver, names: readonly string[]): Report {
  const model = Z3.solver_get_model(context, solver);
  Z3.model_inc_ref(context, model);
  const values = names.map((name) => {
    const constant = Z3.mk_const(context, Z3.mk_string_symbol(context, name), Z3.mk_int_sort(context));
    Z3.inc_ref(context, constant);
    const value = Z3.model_eval(context, model, constant, true);
    const text = value === null ? '' : Z3.get_numeral_string(context, value);
    Z3.dec_ref(context, constant);
    return text;
  });
  Z3.model_dec_ref(context, model);
  return values.every((value) => /^-?\d+$/.test(value)) ? { kind: 'sat', values } : { kind: 'unknown' };
}
