/**
 * Random expressions, each with its text and a function that computes it directly. The text has only the parentheses
 * that the table of precedence calls for. It may use `x`, `y`, `i`, `K = 3`, `gap(a, b)` and `either(a, b)`.
 */
import fc from 'fast-check';

const [ATOM, PRODUCT, SUM, COMPARISON, NOT, AND, OR, IMPLIES, IFF, CONDITIONAL] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

const make = (level, text, at) => ({ level, text, at });
const within = (level, { level: own, text }) => (own > level ? `(${text})` : text);
const infix =
  (level, symbol, compute, toRight = false) =>
  ([a, b]) =>
    make(level, `${within(level - Number(toRight), a)} ${symbol} ${within(level - Number(!toRight), b)}`, (point) =>
      compute(a.at(point), b.at(point)),
    );
const call = (name, compute) => (parts) =>
  make(ATOM, `${name}(${parts.map(({ text }) => text).join(', ')})`, (point) => compute(...parts.map(({ at }) => at(point))));
const choice = ([c, a, b]) =>
  make(CONDITIONAL, `${within(IFF, c)} ? ${a.text} : ${b.text}`, (point) => (c.at(point) ? a : b).at(point));
const modulo = (a, m) => ((a % m) + m) % m;

/** `j` runs from 1 to `i`. Outside any aggregate, the whole condition binds it to 1. */
const aggregate = (name, combine) => (body) =>
  make(ATOM, `${name}(j in 1..i: ${body.text})`, (point) =>
    combine([1n, 2n].filter((j) => j <= point.i).map((j) => body.at({ ...point, j }))),
  );

const RELATIONS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const { condition } = fc.letrec((tie) => {
  const [number, truth] = [tie('number'), tie('condition')];
  const [numbers, truths] = [fc.tuple(number, number), fc.tuple(truth, truth)];
  const positive = fc.oneof(
    fc.bigInt(1n, 4n).map((value) => make(ATOM, String(value), () => value)),
    fc.constant(make(ATOM, 'K', () => 3n)),
  );
  const variable = fc.constantFrom('x', 'y', 'x', 'y', 'i', 'j').map((name) => make(ATOM, name, (point) => point[name]));
  const relation = fc.constantFrom(...Object.keys(RELATIONS));
  return {
    number: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'expression' },
      { weight: 6, arbitrary: fc.oneof(variable, variable, positive) },
      number.map((a) => make(ATOM, `-${within(ATOM, a)}`, (point) => -a.at(point))),
      numbers.map(infix(SUM, '+', (a, b) => a + b)),
      numbers.map(infix(SUM, '-', (a, b) => a - b)),
      fc.oneof(fc.tuple(positive, number), fc.tuple(number, positive)).map(infix(PRODUCT, '*', (a, b) => a * b)),
      fc.tuple(number, positive).map(infix(PRODUCT, '/', (a, m) => (a - modulo(a, m)) / m)),
      fc.tuple(number, positive).map(infix(PRODUCT, '%', modulo)),
      numbers.map(call('min', (a, b) => (a < b ? a : b))),
      numbers.map(call('max', (a, b) => (a > b ? a : b))),
      numbers.map(call('gap', (a, b) => a - b)),
      fc.tuple(number).map(call('abs', (a) => (a < 0n ? -a : a))),
      fc.tuple(truth, number, number).map(choice),
      number.map(aggregate('sum', (values) => values.reduce((a, b) => a + b, 0n))),
      truth.map(aggregate('count', (values) => BigInt(values.filter(Boolean).length))),
    ),
    condition: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'expression' },
      {
        weight: 6,
        arbitrary: fc
          .tuple(number, relation, number)
          .map(([a, symbol, b]) =>
            make(COMPARISON, `${within(SUM, a)} ${symbol} ${within(SUM, b)}`, (point) =>
              RELATIONS[symbol](a.at(point), b.at(point)),
            ),
          ),
      },
      fc
        .tuple(number, relation, number, relation, number)
        .map(([a, first, b, second, c]) =>
          make(
            COMPARISON,
            `${within(SUM, a)} ${first} ${within(SUM, b)} ${second} ${within(SUM, c)}`,
            (point) => RELATIONS[first](a.at(point), b.at(point)) && RELATIONS[second](b.at(point), c.at(point)),
          ),
        ),
      fc.boolean().map((value) => make(ATOM, String(value), () => value)),
      truth.map((a) => make(NOT, `!${within(NOT, a)}`, (point) => !a.at(point))),
      truths.map(infix(AND, '&&', (a, b) => a && b)),
      truths.map(infix(OR, '||', (a, b) => a || b)),
      truths.map(infix(IMPLIES, '=>', (a, b) => !a || b, true)),
      truths.map(infix(IFF, '<=>', (a, b) => a === b)),
      truths.map(call('either', (a, b) => a || b)),
      fc.tuple(truth, truth, truth).map(choice),
      truth.map(aggregate('all', (values) => values.every(Boolean))),
      truth.map(aggregate('any', (values) => values.some(Boolean))),
    ),
  };
});

export const conditions = condition.map(({ text, at }) => ({ text: `all(j in 1..1: ${text})`, at }));
