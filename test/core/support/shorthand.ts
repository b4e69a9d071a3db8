/** Short names for small terms, points and generators. */
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { comparison, guards, linear } from './guards.js';

export const between = (min, max) => fc.integer({ min, max });
export const number = (n) => linear([], n);
export const only = (action, times = 1) => linear([...Array(action).fill(0), times]);
export const pointOf = (x) => new Map(x.map((value, action) => [a.counter(action), BigInt(value)]));
export const vectorOf = (solution, width) =>
  Array.from({ length: width }, (_, action) => Number(solution.get(a.counter(action)) ?? 0n));
export const atMostInAll = (most, width) => comparison(linear(Array(width).fill(1)), '<=', number(most));
export const relation = fc.constantFrom('<=', '>=', '==', '!=');
export const quantifierFree = (over, options) =>
  guards(over, { presburger: true, ...options }).filter((g) => !a.hasQuantifier(g.condition));
