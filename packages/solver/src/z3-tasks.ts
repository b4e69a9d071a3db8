/**
 * Carries out tasks on Z3's WebAssembly build.
 *
 * It uses only the low-level API, and never `eval_smtlib2_string`: the high-level one frees terms while the solver
 * runs, and that call sometimes reads a garbled script.
 */
import { Z3_error_code, Z3_lbool, type Z3_context, type Z3_solver, type Z3LowLevel } from 'z3-solver/build/low-level/index.js';
import type { Report, Task } from './messages.js';

/** A context keeps some of what it has seen, so it is replaced now and then. */
const TASKS_PER_CONTEXT = 200;

type Api = Z3LowLevel['Z3'];

export class Z3Tasks {
  private context: Z3_context;
  private tasksLeft = TASKS_PER_CONTEXT;
  private checking = false;
  private interrupted = false;

  constructor(
    private readonly z3: Api,
    private readonly check: (context: Z3_context, solver: Z3_solver) => Z3_lbool | Promise<Z3_lbool>,
  ) {
    this.context = newContext(z3);
  }

  /** The first check compiles much of Z3's code, and cannot be interrupted meanwhile. That is start-up too. */
  async warmUp(): Promise<Report> {
    await this.attempt({ script: '(declare-const x Int) (assert (> x 0))', method: 'smt', names: [] });
    return { kind: 'ready' };
  }

  perform(task: Task): Promise<Report> {
    return this.attempt(task).catch((error: unknown) => ({ kind: 'error', message: String(error) }));
  }

  interrupt(): void {
    if (!this.checking) return;
    this.interrupted = true;
    this.z3.interrupt(this.context);
  }

  private async attempt({ script, method, names }: Task): Promise<Report> {
    const { z3 } = this;
    // An interrupted context may stay cancelled, so it is not used again.
    if (this.tasksLeft-- === 0 || this.interrupted) {
      z3.del_context(this.context);
      this.context = newContext(z3);
      this.tasksLeft = TASKS_PER_CONTEXT;
      this.interrupted = false;
    }
    const { context } = this;
    const solver = newSolver(z3, context, method);
    z3.solver_from_string(context, solver, script);
    const code = z3.get_error_code(context);
    if (code !== Z3_error_code.Z3_OK) return { kind: 'error', message: z3.get_error_msg(context, code) };

    this.checking = true;
    const result = await this.check(context, solver);
    this.checking = false;
    // What an interrupted run says is not trusted.
    const answer: Report =
      this.interrupted || result === Z3_lbool.Z3_L_UNDEF
        ? { kind: 'unknown' }
        : result === Z3_lbool.Z3_L_FALSE
          ? { kind: 'unsat' }
          : valuesOf(z3, context, solver, names);
    z3.solver_dec_ref(context, solver);
    return answer;
  }
}

function newContext(z3: Api): Z3_context {
  const config = z3.mk_config();
  const made = z3.mk_context_rc(config);
  z3.del_config(config);
  return made;
}

function newSolver(z3: Api, context: Z3_context, method: Task['method']): Z3_solver {
  const tactic = method === 'qsat' ? z3.mk_tactic(context, 'qsat') : undefined;
  if (tactic !== undefined) z3.tactic_inc_ref(context, tactic);
  const solver =
    method === 'default'
      ? z3.mk_solver(context)
      : tactic === undefined
        ? z3.mk_simple_solver(context)
        : z3.mk_solver_from_tactic(context, tactic);
  z3.solver_inc_ref(context, solver);
  if (tactic !== undefined) z3.tactic_dec_ref(context, tactic);
  return solver;
}

function valuesOf(z3: Api, context: Z3_context, solver: Z3_solver, names: readonly string[]): Report {
  const model = z3.solver_get_model(context, solver);
  z3.model_inc_ref(context, model);
  const values = names.map((name) => {
    const constant = z3.mk_const(context, z3.mk_string_symbol(context, name), z3.mk_int_sort(context));
    z3.inc_ref(context, constant);
    const value = z3.model_eval(context, model, constant, true);
    const text = value === null ? '' : z3.get_numeral_string(context, value);
    z3.dec_ref(context, constant);
    return text;
  });
  z3.model_dec_ref(context, model);
  return values.every((value) => /^-?\d+$/.test(value)) ? { kind: 'sat', values } : { kind: 'unknown' };
}
