export { scriptOf } from './smtlib.js';
export { Z3Solver, type Z3Options } from './z3-solver.js';
