/** A formula's values on a grid over one or two of its parameters. */
import {
  arithmetic,
  parametersOf,
  piecewise,
  valuationOf,
  withoutQuantifiers,
  type Answer,
  type Context,
  type Values,
} from '#core';
import type { FormulaPlot } from '#types';
import { exact } from '#words';
import { InputError } from './errors.js';
import { exactValues, valueOf } from './names.js';
import type { OpenCheck } from './open-check.js';

/** By the number of axes: the least extent of each, and the most steps along it. */
const GRIDS = [undefined, { reach: 20n, steps: 60n }, { reach: 12n, steps: 24n }] as const;

export async function plotOf(
  open: OpenCheck,
  values: Values,
  chosen: readonly string[] | undefined,
  context: Context,
): Promise<FormulaPlot> {
  const solved = await open.solve(context);
  const { amount } = solved.answer;
  const [holds, domain] = [
    await withoutQuantifiers(solved.answer.holds, context),
    await withoutQuantifiers(solved.domain, context),
  ];
  const occurring = amount
    ? [...piecewise.piecesVariables(amount)].flatMap((id) => (id.kind === 'parameter' ? [id.name] : []))
    : parametersOf(holds);
  const used = open.parameters.filter((name) => occurring.includes(name));
  const axes = chosen ?? used.slice(0, 2);
  if (
    chosen &&
    (GRIDS[chosen.length] === undefined || new Set(chosen).size < chosen.length || chosen.some((name) => !values.has(name)))
  )
    throw new InputError(`A plot has one or two different axes, chosen from ${open.parameters.join(', ')}.`);
  const grid = GRIDS[axes.length];
  const held = exactValues(new Map([...values].filter(([name]) => used.includes(name) && !axes.includes(name))));
  if (grid === undefined) return { axes: [], held, points: [] };

  const ticks = axes.map((name) => {
    const far = [grid.reach, 2n * (values.get(name) ?? 0n), (3n * largestBound({ holds, amount }, name)) / 2n].reduce((a, b) =>
      a > b ? a : b,
    );
    const step = (far + grid.steps - 1n) / grid.steps;
    // The ticks pass through the given value, so that a plot always has a point in the domain.
    return Array.from({ length: Number(far / step) + 1 }, (_, tick) => BigInt(tick) * step + ((values.get(name) ?? 0n) % step));
  });
  const places = ticks.reduce<bigint[][]>((rows, axis) => rows.flatMap((row) => axis.map((tick) => [...row, tick])), [[]]);
  const points = places.flatMap((at) => {
    const point = valuationOf(new Map([...values, ...axes.map((name, axis) => [name, at[axis]] as const)]));
    if (!arithmetic.holds(domain, point)) return [];
    return [{ at: at.map(exact), answer: amount ? valueOf(piecewise.amountAt(amount, point)) : arithmetic.holds(holds, point) }];
  });
  return { axes: [...axes], held, points };
}

/** About the largest value of a parameter at which the answer changes its form. */
function largestBound({ holds, amount = [] }: Answer, name: string): bigint {
  const corners = amount
    .flatMap(({ value }) => (typeof value === 'string' ? [] : arithmetic.factorsOf(value)))
    .flatMap((factor) =>
      factor.kind === 'max' ? factor.operands.slice(1).map((operand) => arithmetic.atMost(operand, factor.operands[0])) : [],
    );
  const atoms = [holds, ...amount.map(({ when }) => when), ...corners].flatMap(arithmetic.atomsOf);
  const bounds = atoms
    .filter((atom) => parametersOf(atom).includes(name))
    .map(({ bound, form }) => {
      const slope = form.summands.find(
        ({ factor }) => factor.kind === 'variable' && factor.variable === arithmetic.parameter(name),
      )?.coefficient;
      return bound / (slope ?? 1n);
    });
  return bounds.reduce((most, bound) => (bound > most ? bound : -bound > most ? -bound : most), 0n);
}
