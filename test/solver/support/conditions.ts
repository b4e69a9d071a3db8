import { arithmetic as a } from '#core';

export const easy = a.compare(a.variable(a.counter(0)), '==', a.constant(10n ** 20n));

const birds = Array.from({ length: 30 }, (_, id) => a.variable(a.counter(id)));

/** Thirty different numbers below 29. There are none, and a solver that learns clauses needs ages to see it. */
export const pigeons = a.and(
  birds.flatMap((x, i) => [a.compare(x, '<', a.constant(29n)), ...birds.slice(0, i).map((y) => a.compare(x, '!=', y))]),
);
