/**
 * Random guards. Each comes with `test`, its meaning as plain JavaScript, which shares no code with the product, and
 * with `text`, which a failing property prints.
 */
import fc from 'fast-check';
import { arithmetic as a } from '#core';

const named = (text, rest) => ({ ...rest, text, [fc.toStringMethod]: () => text });
const RELATIONS = {
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
  '==': (x, y) => x === y,
  '!=': (x, y) => x !== y,
};

export function linear(coefficients, constant = 0) {
  const text = [...coefficients.flatMap((c, i) => (c === 0 ? [] : [`${c} * x${i}`])), constant].join(' + ');
  return named(`(${text})`, {
    term: a.sum([a.constant(BigInt(constant)), ...coefficients.map((c, i) => a.scale(BigInt(c), a.variable(a.counter(i))))]),
    value: (x) => coefficients.reduce((sum, c, i) => sum + c * x[i], constant),
  });
}

export function comparison(left, relation, right) {
  return named(`${left.text} ${relation} ${right.text}`, {
    condition: a.compare(left.term, relation, right.term),
    test: (x) => RELATIONS[relation](left.value(x), right.value(x)),
  });
}

export const negation = (g) => named(`!(${g.text})`, { condition: a.not(g.condition), test: (x) => !g.test(x) });

export const all = (parts) =>
  named(`(${parts.map((g) => g.text).join(' && ')})`, {
    condition: a.and(parts.map((g) => g.condition)),
    test: (x) => parts.every((g) => g.test(x)),
  });

export const any = (parts) =>
  named(`(${parts.map((g) => g.text).join(' || ')})`, {
    condition: a.or(parts.map((g) => g.condition)),
    test: (x) => parts.some((g) => g.test(x)),
  });

const choice = (g, yes, no) =>
  named(`(${g.text} ? ${yes.text} : ${no.text})`, {
    term: a.choice(g.condition, yes.term, no.term),
    value: (x) => (g.test(x) ? yes : no).value(x),
  });

export const plus = (terms) =>
  named(`(${terms.map((t) => t.text).join(' + ')})`, {
    term: a.sum(terms.map((t) => t.term)),
    value: (x) => terms.reduce((sum, t) => sum + t.value(x), 0),
  });

export const atLeast = (bound, parts, weights = parts.map(() => 1)) =>
  comparison(plus(parts.map((g, i) => choice(g, linear([], weights[i]), linear([], 0)))), '>=', linear([], bound));

export const remainder = (t, m) =>
  named(`(${t.text} % ${m})`, { term: a.remainder(t.term, BigInt(m)), value: (x) => ((t.value(x) % m) + m) % m });

export const quotient = (t, m) =>
  named(`(${t.text} / ${m})`, { term: a.quotient(t.term, BigInt(m)), value: (x) => Math.floor(t.value(x) / m) + 0 });

export const extreme = (name, terms) =>
  named(`${name}(${terms.map((t) => t.text)})`, {
    term: a[name === 'max' ? 'maximum' : 'minimum'](terms.map((t) => t.term)),
    value: (x) => Math[name](...terms.map((t) => t.value(x))),
  });

/** `exists v (v <= bound && t + step * v REL u)`, or its dual. The bound lets `test` try every `v`. */
function quantified(universal, bound, t, step, relation, u) {
  const v = a.variable(a.boundVariable(0));
  const [inRange, body] = [a.atMost(v, bound.term), a.compare(a.add(t.term, a.scale(BigInt(step), v)), relation, u.term)];
  const comparisonText = `${t.text} + ${step} * v ${relation} ${u.text}`;
  return named(
    universal ? `forall v (v <= ${bound.text} => ${comparisonText})` : `exists v (v <= ${bound.text} && ${comparisonText})`,
    {
      condition: universal
        ? a.forall(a.boundVariable(0), a.implies(inRange, body))
        : a.exists(a.boundVariable(0), a.and([inRange, body])),
      test: (x) =>
        Array.from({ length: Math.max(0, bound.value(x) + 1) }, (_, n) => n)[universal ? 'every' : 'some']((n) =>
          RELATIONS[relation](t.value(x) + step * n, u.value(x)),
        ),
    },
  );
}

const relation = fc.constantFrom('<', '<=', '>', '>=', '<', '>=', '==', '!=');

/** Terms over the counters in `over`, with coefficients up to `size`. Each is near 0 at some small point, so that it matters. */
export function linearTerms(over, size) {
  const coefficient = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -2, max: 2 }),
    fc.integer({ min: -size, max: size }),
    fc.integer({ min: -size, max: size }),
  );
  const each = (arbitrary) => fc.tuple(...over.map(() => arbitrary));
  return fc
    .tuple(each(coefficient), each(fc.integer({ min: 0, max: 3 })), fc.integer({ min: -2, max: 2 }))
    .map(([given, near, off]) =>
      linear(
        Array.from({ length: Math.max(...over) + 1 }, (_, i) => given[over.indexOf(i)] ?? 0),
        given.reduce((sum, c, i) => sum - c * near[i], off),
      ),
    );
}

/** With `presburger`, guards also use `/`, `%`, `min`, `max`, `?:` and quantifiers. */
export function guards(over, { size = 7, presburger = false, depth = 2 } = {}) {
  const plain = linearTerms(over, size);
  const zero = linear([], 0);
  const atom = fc.tuple(plain, relation).map(([t, r]) => comparison(t, r, zero));
  const divisor = fc.integer({ min: 2, max: 5 });
  const small = fc.integer({ min: 0, max: 3 }).map((n) => linear([], n));
  const curved = fc.oneof(
    fc.tuple(plain, divisor).map(([t, m]) => quotient(t, m)),
    fc.tuple(plain, divisor).map(([t, m]) => remainder(t, m)),
    fc.tuple(fc.constantFrom('min', 'max'), plain, plain).map(([name, t, u]) => extreme(name, [t, u])),
    fc.tuple(atom, plain, plain).map(([g, t, u]) => choice(g, t, u)),
  );
  const rich = fc.oneof(
    atom,
    fc.tuple(plain, divisor, relation, small).map(([t, m, r, n]) => comparison(remainder(t, m), r, n)),
    fc
      .tuple(fc.array(curved, { minLength: 1, maxLength: 2 }), relation, fc.oneof(plain, small))
      .map(([ts, r, u]) => comparison(plus(ts), r, u)),
    fc
      .tuple(fc.boolean(), linearTerms(over, 2), plain, fc.integer({ min: 1, max: 4 }), relation)
      .map(([q, b, t, s, r]) => quantified(q, b, t, s, r, zero)),
  );
  let guard = presburger ? rich : atom;
  for (let level = 0; level < depth; level++) {
    const parts = fc.array(guard, { minLength: 2, maxLength: level === 0 ? 3 : 2 });
    const counted = fc.tuple(
      fc.integer({ min: 1, max: 4 }),
      fc.tuple(guard, atom, atom),
      fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -1, max: 3 }))),
    );
    guard = fc.oneof(
      { arbitrary: guard, weight: 2 },
      { arbitrary: parts.map(all), weight: 2 },
      { arbitrary: parts.map(any), weight: 3 },
      guard.map(negation),
      counted.map((args) => atLeast(...args)),
    );
  }
  return guard;
}
