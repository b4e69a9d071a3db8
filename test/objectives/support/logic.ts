/** Random objectives, and their meaning worked out with none of the product's code. */
import fc from 'fast-check';

export const ATOMS = ['p', 'q', 'r'];

export function objectives({ atoms = 2, bounds = false, depth = 3 } = {}) {
  const atom = fc.nat(atoms - 1).map((place) => ({ kind: 'operand', place }));
  const bound = bounds
    ? fc.option(
        fc.nat(3).map((rounds) => ({ rounds: BigInt(rounds) })),
        { nil: undefined, freq: 2 },
      )
    : fc.constant(undefined);
  const temporal = (inner) =>
    fc.oneof(
      fc.tuple(fc.constantFrom('G', 'F'), inner, bound).map(([kind, part, limit]) => ({ kind, parts: [part], bound: limit })),
      fc.tuple(fc.constantFrom('G', 'F'), inner, bound).map(([kind, part, limit]) => ({ kind, parts: [part], bound: limit })),
      fc.tuple(inner, inner, bound).map(([left, right, limit]) => ({ kind: 'U', parts: [left, right], bound: limit })),
      inner.map((part) => ({ kind: 'X', parts: [part] })),
    );
  const boolean = (first, inner) =>
    fc.oneof(
      first.map((part) => ({ kind: 'not', parts: [part] })),
      fc
        .tuple(fc.constantFrom('and', 'and', 'or', 'or', 'implies', 'iff'), first, inner, fc.boolean())
        .map(([kind, a, b, swap]) => ({ kind, parts: swap ? [a, b] : [b, a] })),
    );
  let level = atom;
  for (let deep = 1; deep < depth; deep++)
    level = fc.oneof(
      { arbitrary: atom, weight: 1 },
      { arbitrary: temporal(level), weight: 4 },
      { arbitrary: boolean(level, level), weight: 2 },
    );
  return fc
    .noBias(fc.oneof(temporal(level), boolean(temporal(level), level)))
    .map((objective) => ({ ...objective, [fc.toStringMethod]: () => textOf(objective) }));
}

const SYMBOLS = { and: '&&', or: '||', implies: '=>', iff: '<=>', not: '!' };

export function textOf({ kind, place, parts, bound }) {
  if (kind === 'operand') return ATOMS[place];
  const operator = SYMBOLS[kind] ?? (bound ? `${kind}<=${bound.rounds}` : kind);
  return parts.length === 1 ? `(${operator} ${textOf(parts[0])})` : `(${parts.map(textOf).join(` ${operator} `)})`;
}

/** The same with each bounded operator written out in `X`. */
export function unrolled(objective) {
  if (objective.kind === 'operand') return objective;
  const { kind, bound } = objective;
  const parts = objective.parts.map(unrolled);
  if (bound === undefined) return { kind, parts };
  const now = parts.at(-1);
  let result = now;
  for (let round = 0; round < bound.rounds; round++) {
    const later = { kind: 'X', parts: [result] };
    result = {
      kind: kind === 'G' ? 'and' : 'or',
      parts: [now, kind === 'U' ? { kind: 'and', parts: [parts[0], later] } : later],
    };
  }
  return result;
}

function connective(kind, [a, b]) {
  return { not: !a, and: a && b, or: a || b, implies: !a || b, iff: a === b }[kind];
}

/** By the definition. `letters` goes on from `loop` after its end. */
export function holdsOnLasso(objective, letters, loop, time = 0) {
  const at = (part, later = 0) => {
    const moment = time + later;
    return holdsOnLasso(
      part,
      letters,
      loop,
      moment < letters.length ? moment : loop + ((moment - loop) % (letters.length - loop)),
    );
  };
  const { kind, place, parts, bound } = objective;
  const times = [...Array(bound ? Number(bound.rounds) + 1 : letters.length).keys()];
  if (kind === 'operand') return letters[time][place];
  if (kind === 'X') return at(parts[0], 1);
  if (kind === 'F') return times.some((later) => at(parts[0], later));
  if (kind === 'G') return times.every((later) => at(parts[0], later));
  if (kind === 'U')
    return times.some((later) => at(parts[1], later) && times.slice(0, later).every((before) => at(parts[0], before)));
  return connective(
    kind,
    parts.map((part) => at(part)),
  );
}

/**
 * Whether a side can make sure that the objective has the truth `wanted`, by bounded synthesis: no run of the tableau for the
 * opposite may complete its fairness conditions more than `most` times. True is a proof. False may mean that `most` is too small.
 * `forces(state, isGood)` says whether that side can force a good successor.
 */
export function canEnsure(objective, wanted, { letters, successors, forces }, start, most) {
  const temporal = [];
  (function collect(node) {
    node.parts?.forEach(collect);
    if ('XGFU'.includes(node.kind)) temporal.push(node);
  })(objective);
  // Bit `i` of a guess says that the `i`th temporal part holds at the next state, or for `X` that its operand does.
  const value = (node, state, guess) => {
    if (node.kind === 'operand') return letters[state][node.place];
    const [parts, later] = [node.parts.map((part) => value(part, state, guess)), ((guess >> temporal.indexOf(node)) & 1) === 1];
    if (!temporal.includes(node)) return connective(node.kind, parts);
    return { X: later, F: parts[0] || later, G: parts[0] && later, U: parts[1] || (parts[0] && later) }[node.kind];
  };
  const guesses = [...Array(2 ** temporal.length).keys()];
  const fair = temporal.filter(({ kind }) => kind !== 'X');
  const table = letters.map((_, state) =>
    guesses.map((guess) => ({
      previous: temporal.reduce(
        (bits, node, i) => bits | (Number(value(node.kind === 'X' ? node.parts[0] : node, state, guess)) << i),
        0,
      ),
      meets: fair.map(
        (node) =>
          value(node, state, guess) === (node.kind === 'G') || value(node.parts.at(-1), state, guess) !== (node.kind === 'G'),
      ),
    })),
  );
  // A run has one number: how many fairness conditions it has met in turn. Of two runs with one guess, the larger counts.
  const limit = (most + 1) * Math.max(fair.length, 1);
  const advance = (count, { meets }) => {
    if (count < 0 || fair.length === 0) return count < 0 ? count : count + 1;
    const before = count;
    while (count < before + fair.length && meets[count % fair.length]) count++;
    return count;
  };
  const positions = new Map();
  const visit = (state, counts) => {
    const key = counts.some((count) => count >= limit) ? 'lost' : `${state}:${counts}`;
    if (!positions.has(key)) positions.set(key, { state, counts, safe: key !== 'lost' });
    return positions.get(key);
  };
  const first = visit(
    start,
    guesses.map((guess) => (value(objective, start, guess) === wanted ? -1 : 0)),
  );
  for (const position of positions.values()) {
    if (!position.safe) continue;
    const after = (state) =>
      visit(
        state,
        table[state].map((entry) => advance(position.counts[entry.previous], entry)),
      );
    position.next = new Map(successors[position.state].map((state) => [state, after(state)]));
  }
  for (let changed = true; changed;) {
    changed = false;
    for (const position of positions.values())
      if (position.safe && !forces(position.state, (state) => position.next.get(state).safe))
        [position.safe, changed] = [false, true];
  }
  return first.safe;
}

export function temporalCount(node) {
  return (node.parts ?? []).reduce((count, part) => count + temporalCount(part), Number('XGFU'.includes(node.kind)));
}
