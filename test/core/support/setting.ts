/** What the engine's tests share: a solver, seeded properties, and short ways to write formulas and questions. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Budget, arithmetic, plainObjective } from '#core';
import { Z3Solver } from '#solver';

export const solver = new Z3Solver();
export const context = () => ({ solver, budget: Budget.of({ seconds: Number(process.env.HDMAS_SECONDS ?? 100) }) });

/** HDMAS_RUNS multiplies the number of runs and HDMAS_SEED changes the seed, for a longer search than CI's. */
export function forAll(runs, ...args) {
  const numRuns = Math.ceil(runs * Number(process.env.HDMAS_RUNS ?? 1));
  return fc.assert(fc.asyncProperty(...args), {
    seed: Number(process.env.HDMAS_SEED ?? 2020),
    numRuns,
    unbiased: true,
    endOnFailure: true,
    includeErrorInReport: true,
  });
}

/** Whether Z3 finds a condition satisfiable, or undefined if it stalls. */
export async function z3Says(condition, milliseconds, method = 'qsat') {
  const { kind } = await solver.solve({ condition, method, milliseconds, abandoned: () => false });
  return kind === 'sat' ? true : kind === 'unsat' ? false : undefined;
}

/**
 * Comparisons with an oracle that may stall. Those that do are tried again for longer, until nine in ten have been made,
 * so a busy machine makes the test slower and not weaker.
 */
export class Comparisons {
  count = 0;
  stalled = [];

  /** `pair` gives the two answers within some milliseconds. One that is missing is undefined. */
  async add(pair) {
    this.count++;
    if (!(await made(pair, 150))) this.stalled.push(pair);
  }

  async finish() {
    for (let milliseconds = 600; this.stalled.length > this.count / 10; milliseconds *= 4) {
      assert.ok(milliseconds < 60_000, `${this.stalled.length} of ${this.count} were not compared`);
      for (const pair of this.stalled) {
        if (this.stalled.length > this.count / 10 && (await made(pair, milliseconds)))
          this.stalled = this.stalled.filter((other) => other !== pair);
      }
    }
  }
}

async function made(pair, milliseconds) {
  const [actual, expected] = await pair(milliseconds);
  if (actual === undefined || expected === undefined) return false;
  assert.deepEqual(actual, expected);
  return true;
}

/** A count: a number, a variable's name, or `[scale, name, shift]`. */
export function count(given) {
  if (typeof given === 'object' && !Array.isArray(given)) return given;
  const [scale, name, shift] = typeof given === 'string' ? [1, given, 0] : Array.isArray(given) ? given : [0, '', given];
  const multiple = arithmetic.scale(BigInt(scale), arithmetic.variable(arithmetic.parameter(name)));
  return { term: arithmetic.add(multiple, arithmetic.constant(BigInt(shift))), variables: scale === 0 ? [] : [name] };
}

export const sumOf = (...parts) => ({
  term: arithmetic.sum(parts.map((part) => count(part).term)),
  variables: parts.flatMap((part) => count(part).variables),
});

export const prop = (name, index = 0) => ({ kind: 'proposition', name, index });
export const not = (operand) => ({ kind: 'not', operand });
export const exists = (variable, body) => ({ kind: 'exists', variable, body });
export const forall = (variable, body) => ({ kind: 'forall', variable, body });
export const can = (ours, theirs, temporal, ...operands) => ({
  kind: 'strategic',
  ours: [count(ours)],
  theirs: [count(theirs)],
  temporal,
  objective: plainObjective(temporal),
  operands,
});

/** A question. Each size is a number of agents, or `{ place }` for the place of its quantifier in the prefix. */
export function question(guard, available, ours, theirs) {
  const groups = (sizes) =>
    sizes.map((size, type) => ({ actions: available[type], size: size.place ?? size.term ?? arithmetic.constant(BigInt(size)) }));
  return { guard: guard.condition, ours: groups(ours), theirs: groups(theirs) };
}
